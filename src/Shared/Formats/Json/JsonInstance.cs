using Nlns.Formats.Cells;
using Nlns.Formats.Columns;
using Nlns.Formats.Grids;
using Nlns.Formats.Input;
using Nlns.Formats.Instances;
using Nlns.Formats.Tables;

namespace Nlns.Formats.Json;

/// <summary>Our own JSON: an array of stops, or an object that holds one beside the fleet's limits.</summary>
internal static class JsonInstance
{
    private const string Stops = "stops";
    private const string Matrix = "matrix";

    private static readonly HashSet<string> Settings = Words.Set(
        "depot depots capacity vehicles maxroutelength servicetime split durations speed backhauls shipments traffic"
    );

    public static bool HoldsMatrix(string field) => KeyOf(field) is Matrix or "durations";

    public static bool HasStops(JsonNode root) =>
        root.FieldsOrNull?.Any(field => KeyOf(field.Name) is Stops or "depot" or "depots") != false;

    public static RawInstance Read(JsonNode root, ReadOptions options, InputReport report)
    {
        Dictionary<string, JsonNode> fields = root.ItemsOrNull is null
            ? KnownFields(root, report)
            : new() { [Stops] = root };
        JsonNode? shipments = fields.GetValueOrDefault("shipments");
        if ((fields.GetValueOrDefault(Stops) ?? shipments) is not { } listed)
        {
            string found = report.Unused.Count == 0 ? "" : $"; the fields are {Messages.QuoteAll(report.Unused)}";
            throw new InputException($"there is no 'customers' array{found}");
        }

        List<JsonNode> depots = [.. fields.GetValueOrDefault("depots")?.Items("the depots") ?? []];
        if (fields.TryGetValue("depot", out JsonNode? depot))
            depots.Insert(0, depot);
        List<JsonNode> items =
        [
            .. depots,
            .. fields.GetValueOrDefault(Stops)?.Items("the customers") ?? [],
            .. JsonShipments.StopsOf(shipments),
        ];
        Limits.RequireCustomers(items.Count - 1);
        Token[] headings = HeadingsOf(items);
        if (headings.Length == 0)
            throw listed.Token.Error("the stops have no fields");
        var grid = new Grid(
            headings,
            items.Select(item => Array.ConvertAll(headings, heading => CellOf(item, heading.Text)))
        );
        foreach (GridRow row in grid.Rows.Take(depots.Count))
            row.IsDeclaredDepot = true;
        StopTable stops = StopPreparation.Prepare(
            grid,
            VehiclesOf(fields, options, report),
            depotSheet: null,
            options,
            report
        );

        JsonNode? matrix = fields.GetValueOrDefault(Matrix);
        RawInstance instance = new StopReader(stops, report).Read(
            options,
            hasMatrix: matrix is not null || options.MatrixFile is not null,
            SettingsOf(fields, stops.Count, stops.Numerals)
        );

        if (instance.Fleet is null)
            report.Unused.AddRange(fields.Keys.Where(key => key is "durations" or "speed" or "backhauls"));
        return instance with
        {
            Split = IsTrue(fields, "split"),
            Traffic = fields.TryGetValue("traffic", out JsonNode? traffic) ? TrafficOf(traffic) : null,
            Matrix = matrix is null ? null : JsonMatrix.CellsOf(matrix, stops.Count),
        };
    }

    private static VehicleTable? VehiclesOf(
        Dictionary<string, JsonNode> fields,
        ReadOptions options,
        InputReport report
    )
    {
        JsonNode? own = fields.GetValueOrDefault("vehicles") is { ItemsOrNull: not null } listed ? listed : null;
        if (options.FleetFile is null)
            return own is null ? null : VehicleTable.FromJson(own, options, report);
        if (own is not null)
            report.Unused.Add("the instance's own vehicles");
        return VehicleTable.ReadFile(options.FleetFile, options, report);
    }

    private static FleetSettings SettingsOf(Dictionary<string, JsonNode> fields, int count, Numerals numerals)
    {
        Token capacity = JsonCells.Of(fields.GetValueOrDefault("capacity"), line: 1, isWindow: false);
        bool listsVehicles = fields.GetValueOrDefault("vehicles")?.ItemsOrNull is not null;
        return new FleetSettings
        {
            Capacities = FleetCells.Amounts(capacity, numerals, "the capacity"),
            Durations = fields.TryGetValue("durations", out JsonNode? node) ? JsonMatrix.CellsOf(node, count) : null,
            Speed = Setting("speed")?.NonNegative("the speed"),
            Backhauls = IsTrue(fields, "backhauls"),
            Vehicles = listsVehicles ? null : Setting("vehicles")?.Count("the number of vehicles"),
            MaxRouteLength = Setting("maxroutelength")?.NonNegative("the route length limit"),
            ServiceTime = Setting("servicetime")?.NonNegative("the service time") ?? 0,
        };

        Token? Setting(string key) => fields.GetValueOrDefault(key)?.Token;
    }

    /// <summary>
    /// Traffic is a text as the option takes it, or a list of objects with a from, a to and a factor.
    /// </summary>
    private static string TrafficOf(JsonNode traffic)
    {
        return traffic.ItemsOrNull is { } spans ? string.Join(';', spans.Select(TextOf)) : traffic.Token.Text;

        static string TextOf(JsonNode span) =>
            (span["from"], span["to"], span["factor"]) switch
            {
                ({ } from, { } to, { } factor) => $"{from.Token.Text}-{to.Token.Text}={factor.Token.Text}",
                _ when span.FieldsOrNull is null => span.Token.Text,
                _ => throw span.Token.Error("a span of traffic needs 'from', 'to' and 'factor'"),
            };
    }

    private static string KeyOf(string name) =>
        Words.Key(name) switch
        {
            "customers" or "stops" or "nodes" or "locations" => Stops,
            "matrix" or "distances" or "distancematrix" => Matrix,
            var other => other,
        };

    private static bool IsTrue(Dictionary<string, JsonNode> fields, string key) =>
        fields.GetValueOrDefault(key)?.Token switch
        {
            null or { Text: "false" } => false,
            { Text: "true" } => true,
            { } other => throw other.Error($"{key} must be true or false"),
        };

    private static Dictionary<string, JsonNode> KnownFields(JsonNode root, InputReport report)
    {
        Dictionary<string, JsonNode> fields = [];
        foreach (var (name, value) in root.Fields("the instance"))
        {
            string key = KeyOf(name);

            if (key is not (Stops or Matrix) && !Settings.Contains(key))
                report.Unused.Add(name);
            else if (!fields.TryAdd(key, value))
                throw value.Token.Error($"the field {Messages.Quote(name)} repeats an earlier one");
        }
        return fields;
    }

    /// <summary>
    /// The fields of all stops. Sure synonyms count as one, since the stops may each spell a field their own way.
    /// </summary>
    private static Token[] HeadingsOf(List<JsonNode> items)
    {
        IEnumerable<Token> names = items
            .SelectMany(item => item.Fields("a stop"))
            .Select(field => new Token(field.Value.Token.Line, field.Name));
        return
        [
            .. names
                .DistinctBy(name => name.Text)
                .DistinctBy(name =>
                    SureRoleOf(name.Text) is { } role && Headings.IsNumeric(role) ? $"\0{role}" : name.Text
                ),
        ];
    }

    private static Role? SureRoleOf(string name) =>
        Headings.Match(name) is { Rank: <= Headings.LastSureRank } match ? match.Role : null;

    private static Token CellOf(JsonNode item, string heading)
    {
        JsonNode? value = item[heading];
        if (value is null && SureRoleOf(heading) is { } role && Headings.IsNumeric(role))
            value = item.Fields("a stop").Find(field => SureRoleOf(field.Name) == role).Value;
        bool isList = value is { ItemsOrNull: not null } or { FieldsOrNull: not null };
        return JsonCells.Of(value, item.Token.Line, isWindow: isList && Headings.Match(heading)?.Role == Role.Window);
    }
}
