using Nlns.Formats.Input;

namespace Nlns.Formats.Cells;

/// <summary>Writes a JSON value as a spreadsheet's cell would hold it, so that one reader serves both.</summary>
internal static class JsonCells
{
    /// <param name="value">The field's value, or null if the field is missing.</param>
    /// <param name="line">The line of the object that has the field.</param>
    /// <param name="isWindow">Whether a flat pair is one window, and not a list of two.</param>
    public static Token Of(JsonNode? value, int line, bool isWindow)
    {
        if (value is null)
            return new Token(line, "");
        List<JsonNode>? parts = PartsOf(value);
        if (parts is null)
            return value.Token;
        bool isPair = isWindow && parts.Count == 2 && parts.All(IsMoment);
        string text = isPair ? Pair(parts) : string.Join(';', parts.Select(ItemText));
        return new Token(value.Token.Line, text, IsTyped: true);
    }

    private static List<JsonNode>? PartsOf(JsonNode value) =>
        value.ItemsOrNull ?? value.FieldsOrNull?.ConvertAll(field => field.Value);

    private static bool IsMoment(JsonNode value) =>
        PartsOf(value) is null && (value.Token.IsNumber || DatedTime.Parse(value.Token.Text) is not null);

    private static string ItemText(JsonNode item) => PartsOf(item) is { } parts ? Pair(parts) : item.Token.Text;

    private static string Pair(List<JsonNode> parts) => string.Join(" - ", parts.Select(part => part.Token.Text));
}
