using Nlns.Formats.Input;

namespace Nlns.Formats.Json;

/// <summary>Turns the shipments of our JSON into the stops that a table would have for them.</summary>
internal static class JsonShipments
{
    private static readonly string[] Halves = ["pickup", "delivery"];

    /// <summary>Returns the two stops of each shipment. Each has its own fields and those of the whole.</summary>
    public static IEnumerable<JsonNode> StopsOf(JsonNode? shipments) =>
        (shipments?.Items("the shipments") ?? []).SelectMany(
            (shipment, index) => Halves.Select(half => StopOf(shipment, half, index))
        );

    private static JsonNode StopOf(JsonNode shipment, string half, int index)
    {
        List<(string Name, JsonNode Value)> fields = shipment.Fields("a shipment");
        JsonNode stop = shipment[half] ?? throw shipment.Token.Error($"a shipment has no '{half}'");
        string key = (shipment["id"] ?? shipment["name"])?.Token.Text ?? $"{index + 1}";
        var shared = fields
            .Where(field => !Halves.Contains(field.Name) && field.Name != "id")
            .Select(field => (field.Name == "amount" ? "demand" : field.Name, field.Value));
        return new JsonNode(stop.Token)
        {
            FieldsOrNull = [("shipment", Text(key)), ("type", Text(half)), .. stop.Fields($"a {half}"), .. shared],
        };

        JsonNode Text(string text) => new(new Token(stop.Token.Line, text));
    }
}
