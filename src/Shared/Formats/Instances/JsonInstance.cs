using Nlns.Formats.Input;
using Nlns.Problem;

namespace Nlns.Formats.Instances;

/// <summary>Our own JSON: an array of stops, or an object that holds one beside the fleet's limits.</summary>
internal static class JsonInstance
{
    private const string Stops = "stops";
    private const string Matrix = "matrix";

    private static readonly HashSet<string> Settings = Words.Set(
        "depot capacity vehicles maxroutelength servicetime split"
    );

    public static RawInstance Read(InputFile file, ReadOptions options, InputReport report)
    {
        JsonNode root = JsonParser.Parse(file, isMatrix: name => KeyOf(name) == Matrix);
        Dictionary<string, JsonNode> fields = root.ItemsOrNull is null
            ? KnownFields(root, report)
            : new() { [Stops] = root };
        if (!fields.TryGetValue(Stops, out JsonNode? listed))
        {
            string found = report.Unused.Count == 0 ? "" : $"; the fields are {Messages.QuoteAll(report.Unused)}";
            throw new InputException($"there is no 'customers' array{found}");
        }

        JsonNode? depot = fields.GetValueOrDefault("depot");
        List<JsonNode> customers = listed.Items("the customers");
        List<JsonNode> items = depot is null ? customers : [depot, .. customers];
        Limits.RequireCustomers(items.Count - 1);
        Token[] headings = HeadingsOf(items);
        if (headings.Length == 0)
            throw listed.Token.Error("the stops have no fields");
        var stops = new StopTable(new ColumnChoice(headings, options)) { DeclaredDepot = depot is null ? null : 0 };
        foreach (JsonNode item in items)
            stops.Add(item.Token.Line, column => CellOf(item, headings[column].Text));

        JsonNode? matrix = fields.GetValueOrDefault(Matrix);
        RawInstance instance = new StopReader(stops, report).Read(
            options,
            hasMatrix: matrix is not null || options.MatrixFile is not null
        );
        HashSet<int> used = [.. stops.Columns.Roles.Select(stops.Columns.ColumnOf)];
        report.Unused.AddRange(headings.Where((_, column) => !used.Contains(column)).Select(heading => heading.Text));
        return instance with
        {
            Capacity = Setting("capacity")?.Amount("the capacity") ?? instance.Capacity,
            Vehicles = Setting("vehicles")?.Count("the number of vehicles"),
            MaxRouteLength = Setting("maxroutelength")?.NonNegative("the route length limit"),
            ServiceTime = Setting("servicetime")?.NonNegative("the service time") ?? 0,
            Split = Setting("split") is { } split && IsTrue(split),
            Matrix = matrix is null ? null : JsonMatrix.CellsOf(matrix, items.Count),
        };

        Token? Setting(string key) => fields.GetValueOrDefault(key)?.Token;
    }

    private static string KeyOf(string name) =>
        Words.Key(name) switch
        {
            "customers" or "stops" or "nodes" or "locations" => Stops,
            "matrix" or "distances" or "distancematrix" => Matrix,
            var other => other,
        };

    private static bool IsTrue(Token split) =>
        split.Text is "true" or "false" ? split.Text == "true" : throw split.Error("split must be true or false");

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
        if (item[heading] is { } value)
            return value.Token;
        if (SureRoleOf(heading) is not { } role || !Headings.IsNumeric(role))
            return new Token(item.Token.Line, "");
        return item.Fields("a stop").Find(field => SureRoleOf(field.Name) == role).Value?.Token
            ?? new Token(item.Token.Line, "");
    }
}
