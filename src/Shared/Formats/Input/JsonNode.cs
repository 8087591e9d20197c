namespace Nlns.Formats.Input;

/// <summary>A value of a JSON file, with the line that it starts on.</summary>
/// <param name="token">A string's content, nothing for null, and any other plain value as it is written.</param>
internal sealed class JsonNode(Token token)
{
    public Token Token => token;
    public bool IsNull { get; init; }

    /// <summary>If it is an array.</summary>
    public List<JsonNode>? ItemsOrNull { get; init; }

    /// <summary>If it is an object. Those that are null are left out.</summary>
    public List<(string Name, JsonNode Value)>? FieldsOrNull { get; init; }

    /// <summary>If it was read as a square matrix, its cells row by row.</summary>
    public double[]? Matrix { get; init; }

    public JsonNode? this[string name] => FieldsOrNull?.Find(field => field.Name == name).Value;

    public List<JsonNode> Items(string what) => ItemsOrNull ?? throw token.Error($"{what} must be an array");

    public List<(string Name, JsonNode Value)> Fields(string what) =>
        FieldsOrNull ?? throw token.Error($"{what} must be an object");
}
