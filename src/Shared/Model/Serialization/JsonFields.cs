using System.Globalization;
using System.Text.Json;

namespace Nlns.Model.Serialization;

/// <summary>Reads the fields of a small JSON object for the converters, in any letter case.</summary>
internal readonly struct JsonFields
{
    private readonly JsonElement element;
    private readonly string what;

    /// <param name="reader">The reader, at the start of the object.</param>
    /// <param name="what">What messages call the object.</param>
    /// <param name="known">
    /// The names of all its fields. Any other is refused, since it would be lost in silence.
    /// </param>
    public JsonFields(ref Utf8JsonReader reader, string what, params string[] known)
    {
        element = JsonElement.ParseValue(ref reader);
        this.what = what;
        if (element.ValueKind != JsonValueKind.Object)
            throw new JsonException($"{what} must be an object, such as one with {Messages.QuoteAll(known[..2])}");
        foreach (JsonProperty field in element.EnumerateObject())
        {
            if (!known.Contains(field.Name, StringComparer.OrdinalIgnoreCase))
                throw new JsonException($"{what} has no field {Messages.Quote(field.Name)}");
        }
    }

    /// <summary>Returns a field's name as the caller's naming policy spells it.</summary>
    public static string Spelt(string name, JsonSerializerOptions options) =>
        options.PropertyNamingPolicy?.ConvertName(name) ?? name;

    /// <summary>Returns the first of the fields that is present and not null.</summary>
    public JsonElement? Find(params string[] names)
    {
        foreach (JsonProperty field in element.EnumerateObject())
        {
            if (
                names.Contains(field.Name, StringComparer.OrdinalIgnoreCase)
                && field.Value.ValueKind != JsonValueKind.Null
            )
            {
                return field.Value;
            }
        }
        return null;
    }

    public double? Number(params string[] names) =>
        Find(names) switch
        {
            null => null,
            { ValueKind: JsonValueKind.Number } number => number.GetDouble(),
            { ValueKind: JsonValueKind.String } text
                when double.TryParse(
                    text.GetString(),
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out double value
                ) => value,
            _ => throw new JsonException($"'{names[0]}' of {what} must be a number"),
        };

    public double RequiredNumber(params string[] names) =>
        Number(names) ?? throw new JsonException($"{what} lacks '{names[0]}'");
}
