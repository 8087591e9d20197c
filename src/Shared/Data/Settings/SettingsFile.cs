using System.Text;
using System.Text.Json;

namespace Nlns.Data.Settings;

/// <summary>
/// The file of a set that lists its operators and holds its search settings. docs/tuning.md describes it.
/// </summary>
/// <param name="Operators">The names of the operators that the set has to have.</param>
/// <param name="ByKind">The settings for the kinds of instance that it has any for.</param>
internal sealed record SettingsFile(string[] Operators, IReadOnlyDictionary<DayKind, KindSettings> ByKind)
{
    public const string Name = "settings.json";
    private const int FormatVersion = 1;
    private const string SharesField = "shares";

    public static SettingsFile None { get; } = new([], new Dictionary<DayKind, KindSettings>());

    /// <summary>
    /// The settings that are compiled into the library. They stand in for whatever a set does not give.
    /// </summary>
    public static SettingsFile Shipped => field ??= ReadShipped();

    /// <exception cref="InputException">The file is malformed, or a value is out of range.</exception>
    public static SettingsFile Parse(byte[] bytes)
    {
        try
        {
            var options = new JsonDocumentOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                AllowDuplicateProperties = false,
            };
            using var document = JsonDocument.Parse(Encoding.UTF8.GetString(bytes).TrimStart('\uFEFF'), options);
            return FromJson(document.RootElement);
        }
        catch (JsonException error)
        {
            throw new InputException($"not valid JSON: {error.Message}", error);
        }
    }

    public SearchSettings ApplyTo(SearchSettings settings) =>
        ByKind.GetValueOrDefault(settings.Kind)?.ApplyTo(settings) ?? settings;

    public byte[] ToBytes()
    {
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteNumber("format", FormatVersion);
            json.WriteArray("operators", Operators, json.WriteStringValue);
            foreach (var (kind, settings) in ByKind.OrderBy(entry => entry.Key))
            {
                json.WriteStartObject(NameOf(kind));
                foreach (var (name, value) in settings.Values)
                    json.WriteNumber(name, value);
                json.WriteStartObject(SharesField);
                foreach (var (name, share) in settings.Shares)
                    json.WriteNumber(name, share);
                json.WriteEndObject();
                json.WriteEndObject();
            }
            json.WriteEndObject();
        }
        return [.. stream.ToArray(), (byte)'\n'];
    }

    public static string NameOf(DayKind kind) => kind.ToString().ToLowerInvariant();

    private static SettingsFile ReadShipped()
    {
        using Stream stream = typeof(SettingsFile).Assembly.GetManifestResourceStream(Name)!;
        return Parse(Files.Copy(stream).ToArray());
    }

    private static SettingsFile FromJson(JsonElement root)
    {
        Dictionary<string, JsonElement> fields = FieldsOf(root, "the file");
        if (!fields.Remove("format", out JsonElement format))
            throw new InputException("there is no 'format'");
        double version = NumberIn(format, "format", 1, int.MaxValue);
        if (version > FormatVersion)
            throw new InputException($"its format {version} is newer than this program's {FormatVersion}; update Nlns");

        string[] operators = [];
        if (fields.Remove("operators", out JsonElement listed))
        {
            bool areNames =
                listed.ValueKind == JsonValueKind.Array
                && listed.EnumerateArray().All(name => name.ValueKind == JsonValueKind.String);
            operators = areNames
                ? [.. listed.EnumerateArray().Select(name => name.GetString()!)]
                : throw new InputException("'operators' must be a list of names");
        }

        return new SettingsFile(
            operators,
            fields.ToDictionary(field => KindNamed(field.Key), field => KindFromJson(KindNamed(field.Key), field.Value))
        );
    }

    private static DayKind KindNamed(string name)
    {
        DayKind[] kinds = Enum.GetValues<DayKind>();
        return Array.FindIndex(kinds, kind => NameOf(kind) == name) is >= 0 and var index
            ? kinds[index]
            : throw new InputException(
                $"{Messages.Quote(name)} is no kind of instance; "
                    + $"the kinds are {Messages.QuoteAll(kinds.Select(NameOf))}"
            );
    }

    private static KindSettings KindFromJson(DayKind kind, JsonElement element)
    {
        string owner = NameOf(kind);
        Dictionary<string, JsonElement> fields = FieldsOf(element, $"'{owner}'");
        Dictionary<string, double> shares = fields.Remove(SharesField, out JsonElement listed)
            ? FieldsOf(listed, $"'{owner}.{SharesField}'")
                .ToDictionary(
                    field => field.Key,
                    field =>
                        NumberIn(field.Value, $"{owner}.{SharesField}.{field.Key}", 0, KindSettings.MostLearnedShare)
                )
            : [];
        if (shares.Values.Sum() > KindSettings.MostLearnedShare + 1e-9)
            throw new InputException($"'{owner}.{SharesField}' add up to more than {KindSettings.MostLearnedShare}");
        return new KindSettings(
            fields.ToDictionary(field => field.Key, field => ValueOf(field.Key, field.Value)),
            shares
        );

        double ValueOf(string name, JsonElement value) =>
            Array.Find(Tunable.For(kind), tunable => tunable.Name == name) is { } known
                ? NumberIn(value, $"{owner}.{name}", known.Least, known.Most)
                : throw new InputException($"'{owner}' has no setting {Messages.Quote(name)}");
    }

    private static Dictionary<string, JsonElement> FieldsOf(JsonElement element, string what) =>
        element.ValueKind == JsonValueKind.Object
            ? element.EnumerateObject().ToDictionary(field => field.Name, field => field.Value)
            : throw new InputException($"{what} must be an object");

    private static double NumberIn(JsonElement element, string name, double least, double most) =>
        element.ValueKind == JsonValueKind.Number
        && element.TryGetDouble(out double value)
        && value >= least
        && value <= most
            ? value
            : throw new InputException(
                $"'{Messages.Printable(name)}' must be a number from {least} to {most}, "
                    + $"not {Messages.Quote(element.GetRawText())}"
            );
}
