using System.Runtime.InteropServices;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Nlns.Formats;

/// <summary>A parsed JSON document whose values know their lines.</summary>
internal sealed class JsonText
{
    private readonly byte[] bytes;
    private readonly int[] lineEnds;

    public JsonText(string text)
    {
        bytes = Encoding.UTF8.GetBytes(text);
        lineEnds = [.. Enumerable.Range(0, bytes.Length).Where(at => bytes[at] == '\n')];
        try
        {
            Root = JsonDocument.Parse(bytes, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, AllowDuplicateProperties = false }).RootElement;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            string cause = $"not valid JSON: {error.Message.Split(" LineNumber:")[0]}";
            throw error is JsonException { LineNumber: { } line } ? InputException.At((int)line + 1, cause) : new InputException(cause, error);
        }
    }

    public JsonElement Root { get; }

    /// <summary>A string's content, nothing for null, and any other value as it is written.</summary>
    public Line Cell(JsonElement value)
    {
        bytes.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(value), out int offset);
        int line = ~Array.BinarySearch(lineEnds, offset) + 1;
        try
        {
            return new(line, value.ValueKind switch { JsonValueKind.String => value.GetString()!, JsonValueKind.Null => "", _ => value.GetRawText() });
        }
        catch (InvalidOperationException)
        {
            throw InputException.At(line, "a string holds half of a surrogate pair");
        }
    }

    public JsonElement[] Items(JsonElement value, string what) =>
        value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : throw Cell(value).Error($"{what} must be an array");

    public JsonProperty[] Fields(JsonElement value, string what) =>
        value.ValueKind == JsonValueKind.Object ? [.. value.EnumerateObject().Where(field => field.Value.ValueKind != JsonValueKind.Null)] : throw Cell(value).Error($"{what} must be an object");

    /// <summary>One object on one line.</summary>
    public static string Object(Action<Utf8JsonWriter> writeFields)
    {
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            writer.WriteStartObject();
            writeFields(writer);
            writer.WriteEndObject();
        }
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
