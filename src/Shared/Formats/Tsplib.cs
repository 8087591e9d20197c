using System.Text;
using System.Text.RegularExpressions;
using Nlns.Problem;
using static Nlns.Formats.TsplibDocument;

namespace Nlns.Formats;

/// <summary>CVRPLIB's instances.</summary>
internal static partial class Tsplib
{
    public static Sheet Parse(string text)
    {
        var document = new TsplibDocument(text);
        if (document.Value("TYPE") is { Text: not ("CVRP" or "DCVRP" or "ACVRP" or "SDVRP" or "VRP") } type)
            throw type.Error($"the problem type {Text.Quote(type.Text)} is not supported{(type.Text.EndsWith("TW", StringComparison.Ordinal) ? ": it has time windows" : "")}");
        Line dimension = document.Value("DIMENSION") ?? throw new InputException("there is no DIMENSION");
        int count = dimension.Count("DIMENSION");
        dimension.Blame(() => Limits.RequireCustomers(dimension.Whole("DIMENSION") - 1));

        bool isExplicit = document.Value("EDGE_WEIGHT_TYPE") is { } weights ? weights.Text == "EXPLICIT" : document.Find("EDGE_WEIGHT_SECTION") is not null;
        if (isExplicit) dimension.Blame(() => Limits.RequireMatrix(count));
        else if (document.Find("EDGE_WEIGHT_SECTION") is { } unused) throw unused.Title.Error("a matrix needs EDGE_WEIGHT_TYPE : EXPLICIT");
        Section? places = isExplicit ? document.Find("NODE_COORD_SECTION") ?? document.Find("DISPLAY_DATA_SECTION") : document.Require("NODE_COORD_SECTION");
        int firstId = (places ?? document.Require("DEMAND_SECTION")).Lines is [var first, ..] && first.Words()[0].Text == "0" ? 0 : 1;
        Point[]? points = places is null ? null : ByNode(places, count, firstId, 3, words => new Point(words[1].Real("the coordinate"), words[2].Real("the coordinate")));
        double[]? matrix = isExplicit ? TsplibMatrix.Parse(document.Require("EDGE_WEIGHT_SECTION"), document.Value("EDGE_WEIGHT_FORMAT"), count) : null;
        decimal[] demands = ByNode(document.Require("DEMAND_SECTION"), count, firstId, 2, words => words[1].Amount("the demand"));
        if (document.Value("CAPACITY") is { } capacity && capacity.Amount("CAPACITY") == 0) throw capacity.Error("CAPACITY must be above zero");

        return new(demands, points, isExplicit ? Metric.Matrix : MetricOf(document, points!))
        {
            Matrix = matrix,
            Capacity = document.Value("CAPACITY")?.Amount("CAPACITY"),
            Depot = DepotOf(document.Find("DEPOT_SECTION"), count, firstId),
            KeepsNumbers = true,
            Split = document.Value("TYPE")?.Text == "SDVRP",
            Vehicles = document.Value("VEHICLES")?.Count("VEHICLES"),
            MaxRouteLength = document.Value("DISTANCE")?.NonNegative("DISTANCE") is > 0 and var limit ? limit : null,
            ServiceTime = document.Value("SERVICE_TIME")?.NonNegative("SERVICE_TIME") ?? 0,
        };
    }

    /// <summary>For the generator's instances, which have coordinates and no limits.</summary>
    public static string Write(Instance instance)
    {
        var text = new StringBuilder($"NAME : {instance.Name}\nTYPE : {(instance.Split ? "SDVRP" : "CVRP")}\nDIMENSION : {instance.NodeCount}\n");
        text.Append(null, $"EDGE_WEIGHT_TYPE : {(instance.Matrix is not null ? "EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX" : instance.Metric == Metric.Exact ? "EXACT_2D" : "EUC_2D")}\nCAPACITY : {instance.Cargo.Capacity}\nNODE_COORD_SECTION\n");
        foreach (var (node, point) in instance.Points!.Index()) text.Append(null, $"{node + 1} {point.X} {point.Y}\n");
        if (instance.Matrix is { } matrix) text.Append("EDGE_WEIGHT_SECTION\n").AppendJoin("", matrix.Chunk(instance.NodeCount).Select(row => string.Join(' ', row) + "\n"));
        text.Append("DEMAND_SECTION\n");
        foreach (var (node, demand) in instance.Cargo.Demands.Index()) text.Append(null, $"{node + 1} {demand}\n");
        return text.Append("DEPOT_SECTION\n1\n-1\nEOF\n").ToString();
    }

    private static T[] ByNode<T>(Section section, int count, int firstId, int width, Func<Line[], T> parse)
    {
        if (section.Lines.Count != count) throw section.Title.Error($"{section.Title.Text} has {section.Lines.Count} nodes, but DIMENSION is {count}");
        var values = new T[count];
        var seen = new bool[count];
        foreach (Line line in section.Lines)
        {
            Line[] words = line.Words();
            if (words.Length != width) throw line.Error($"a line of {section.Title.Text} needs {width} values, not {words.Length}");
            int node = NodeOf(words[0], count, firstId);
            if (seen[node]) throw line.Error($"duplicate node id {node + firstId}");
            (values[node], seen[node]) = (parse(words), true);
        }
        return values;
    }

    private static int NodeOf(Line id, int count, int firstId) =>
        id.Whole("the node id") - firstId is >= 0 and var node && node < count ? (int)node : throw id.Error($"the node id {id.Text} is not between {firstId} and {count - 1 + firstId}");

    private static int DepotOf(Section? section, int count, int firstId) => section?.Lines.SelectMany(line => line.Words()).Where(word => word.Text != "-1").ToArray() switch
    {
        null or [] => 0,
        [var depot] => NodeOf(depot, count, firstId),
        var depots => throw depots[1].Error("several depots are not supported"),
    };

    private static Metric MetricOf(TsplibDocument document, Point[] points) => document.Value("EDGE_WEIGHT_TYPE") switch
    {
        null or { Text: "EUC_2D" } => IsRounded(document.Comments, points) ? Metric.Rounded : Metric.Exact,
        { Text: "EXACT_2D" } => Metric.Exact,
        { Text: "CEIL_2D" } => Metric.Ceiling,
        { Text: "MAN_2D" } => Metric.Manhattan,
        { Text: "ATT" } => Metric.Att,
        { Text: "GEO" } => Metric.Geo,
        { } other => throw other.Error($"the EDGE_WEIGHT_TYPE {Text.Quote(other.Text)} is not supported"),
    };

    // No field says whether EUC_2D is rounded, but the best cost in a comment gives it away.
    private static bool IsRounded(List<string> comments, Point[] points) => !comments.Any(BareDecimal().IsMatch)
        && (comments.Any(WholeBestValue().IsMatch) || points.All(point => double.IsInteger(point.X) && double.IsInteger(point.Y)));

    [GeneratedRegex(@"^\d+\.\d+$")]
    private static partial Regex BareDecimal();

    [GeneratedRegex(@"(optimal|best) value\s*:?\s*\d+(?!\.?\d)", RegexOptions.IgnoreCase)]
    private static partial Regex WholeBestValue();
}
