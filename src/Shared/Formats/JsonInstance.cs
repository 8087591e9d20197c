using System.Text.Json;
using Nlns.Problem;

namespace Nlns.Formats;

/// <summary>An array of stops, or an object that holds one beside the fleet's limits.</summary>
internal static class JsonInstance
{
    public static Sheet Parse(string text, ReadOptions options)
    {
        var json = new JsonText(text);
        Dictionary<string, JsonElement> fields = json.Root.ValueKind == JsonValueKind.Array ? new() { ["stops"] = json.Root } : FieldsOf(json);
        if (!fields.TryGetValue("stops", out JsonElement listed)) throw new InputException("there is no 'customers' array");
        List<Stop> stops = [.. json.Items(listed, "the customers").Select(item => StopOf(json, item))];
        if (fields.TryGetValue("depot", out JsonElement depot))
        {
            stops.Insert(0, StopOf(json, depot));
            stops[0][Column.Depot] = json.Cell(depot) with { Text = "depot" };
        }

        Sheet sheet = Stops.ToSheet(stops, fields.ContainsKey("matrix") || options.MatrixFile is not null);
        return sheet with
        {
            Capacity = Value("capacity")?.Amount("the capacity") ?? sheet.Capacity,
            Vehicles = Value("vehicles")?.Count("the number of vehicles"),
            MaxRouteLength = Value("maxroutelength")?.NonNegative("the route length limit"),
            ServiceTime = Value("servicetime")?.NonNegative("the service time") ?? 0,
            Split = Value("split") switch { null or { Text: "false" } => false, { Text: "true" } => true, { } other => throw other.Error("split must be true or false") },
            Matrix = fields.TryGetValue("matrix", out JsonElement matrix) ? MatrixOf(json, matrix, stops.Count) : null,
        };

        Line? Value(string key) => fields.TryGetValue(key, out JsonElement value) ? json.Cell(value) : null;
    }

    // An unknown field may be a constraint, or a misspelt one.
    private static Dictionary<string, JsonElement> FieldsOf(JsonText json)
    {
        Dictionary<string, JsonElement> fields = [];
        foreach (JsonProperty field in json.Fields(json.Root, "the instance"))
        {
            string key = Columns.Key(field.Name) switch
            {
                "customers" or "stops" or "nodes" or "locations" => "stops",
                "matrix" or "distances" or "distancematrix" => "matrix",
                ("depot" or "capacity" or "vehicles" or "maxroutelength" or "servicetime" or "split" or "name" or "comment" or "description") and var known => known,
                _ => throw json.Cell(field.Value).Error($"the field {Text.Quote(field.Name)} is not supported"),
            };
            if (!fields.TryAdd(key, field.Value)) throw json.Cell(field.Value).Error($"the field {Text.Quote(field.Name)} repeats an earlier one");
        }
        return fields;
    }

    private static Stop StopOf(JsonText json, JsonElement item)
    {
        var stop = new Stop(json.Cell(item).Number);
        foreach (JsonProperty field in json.Fields(item, "a stop"))
        {
            Column column = Columns.Of(field.Name);
            Line cell = json.Cell(field.Value);
            if (column == Column.Unsupported) throw cell.Error($"the field {Text.Quote(field.Name)} is a constraint that is not supported (time windows, pickups and the like)");
            if (stop.Has(column) && Stops.Numeric.Contains(column)) throw cell.Error($"the field {Text.Quote(field.Name)} repeats an earlier one");
            if (!stop.Has(column) || field.Name.EndsWith($"{column}", StringComparison.OrdinalIgnoreCase)) stop[column] = cell;
        }
        return stop;
    }

    private static double[] MatrixOf(JsonText json, JsonElement matrix, int count)
    {
        Limits.RequireMatrix(count);
        return MatrixCells.ResolveEmpty([.. Sized(matrix).SelectMany((row, from) => Sized(row).Select((cell, to) => from == to ? 0 : MatrixCells.Parse(json.Cell(cell))))], count);

        JsonElement[] Sized(JsonElement array) => json.Items(array, "the matrix and each of its rows") is var items && items.Length == count ? items
            : throw json.Cell(array).Error($"{count} stops need a {count} by {count} matrix, but here are {items.Length} entries");
    }
}
