using System.Text.RegularExpressions;
using Nlns.Formats.Input;
using Nlns.Problem;
using static Nlns.Formats.Instances.TsplibDocument;

namespace Nlns.Formats.Instances;

/// <summary>CVRPLIB's instances, in the format of TSPLIB (Reinelt, 1991).</summary>
internal sealed partial class Tsplib
{
    private readonly TsplibDocument document;
    private readonly int count;
    private readonly bool hasMatrix;
    private readonly Section? places;

    /// <summary>1, or 0 in a file that counts from there.</summary>
    private readonly int firstId;

    private Tsplib(TsplibDocument document)
    {
        this.document = document;
        RequireKnownType();
        Token dimension = document.Value("DIMENSION") ?? throw new InputException("there is no DIMENSION");
        count = dimension.Count("DIMENSION");
        dimension.Require(() => Limits.RequireCustomers(dimension.Whole("DIMENSION") - 1));

        Section? matrix = document.Find(MatrixSection);
        hasMatrix = document.Value("EDGE_WEIGHT_TYPE") is { } type ? type.Text == "EXPLICIT" : matrix is not null;
        if (hasMatrix)
            dimension.Require(() => Limits.RequireMatrix(count));
        else if (matrix is not null)
            throw matrix.Title.Error("a matrix needs EDGE_WEIGHT_TYPE : EXPLICIT");

        places = hasMatrix
            ? document.Find("NODE_COORD_SECTION") ?? document.Find("DISPLAY_DATA_SECTION")
            : document.Require("NODE_COORD_SECTION");
        IEnumerable<Token> nodeLines = document.LinesOf(places ?? document.Require("DEMAND_SECTION"));
        firstId = nodeLines.Take(1).Any(line => line.Words()[0].Text == "0") ? 0 : 1;
    }

    public static RawInstance Read(InputFile file, InputReport report)
    {
        var reader = new Tsplib(new TsplibDocument(file));
        RawInstance instance = reader.ToInstance();
        report.Depot = $"node {instance.Depot + reader.firstId}";
        return instance;
    }

    [GeneratedRegex(@"^\d+\.\d+$")]
    private static partial Regex BareDecimal();

    [GeneratedRegex(@"(optimal|best) value\s*:?\s*\d+(?!\.?\d)", RegexOptions.IgnoreCase)]
    private static partial Regex WholeBestValue();

    private static Point ToPoint(Token[] words) =>
        new(words[1].Real("the coordinate"), words[2].Real("the coordinate"));

    private void RequireKnownType()
    {
        if (document.Value("TYPE") is not { Text: not ("CVRP" or "DCVRP" or "ACVRP" or "SDVRP" or "VRP") } type)
            return;
        string reason = type.Text.EndsWith("TW", StringComparison.Ordinal) ? ": it has time windows" : "";
        throw type.Error($"the problem type {Messages.Quote(type.Text)} is not supported{reason}");
    }

    private RawInstance ToInstance()
    {
        Point[]? points = places is null ? null : ByNode(places, width: 3, ToPoint);
        double[]? matrix = hasMatrix ? TsplibMatrix.Read(document, count) : null;
        decimal[] demands = ByNode(document.Require("DEMAND_SECTION"), width: 2, words =>
            words[1].Amount("the demand")
        );
        Token? capacity = document.Value("CAPACITY");
        if (capacity?.Amount("CAPACITY") == 0)
            throw capacity.Value.Error("CAPACITY must be above zero");
        double? routeLimit = document.Value("DISTANCE")?.NonNegative("DISTANCE");

        return new RawInstance(demands, points, hasMatrix ? Metric.Matrix : MetricOf(points!))
        {
            Matrix = matrix,
            Capacity = capacity?.Amount("CAPACITY"),
            Depot = Depot(),
            KeepsNumbers = true,
            Split = document.Value("TYPE")?.Text == "SDVRP",
            Vehicles = document.Value("VEHICLES")?.Count("VEHICLES"),
            MaxRouteLength = routeLimit > 0 ? routeLimit : null,
            ServiceTime = document.Value("SERVICE_TIME")?.NonNegative("SERVICE_TIME") ?? 0,
        };
    }

    /// <summary>A section with a line for each node, which starts with its id.</summary>
    private T[] ByNode<T>(Section section, int width, Func<Token[], T> parse)
    {
        string title = section.Title.Text;
        if (section.LineCount != count)
            throw section.Title.Error($"{title} has {section.LineCount} nodes, but DIMENSION is {count}");
        var values = new T[count];
        var seen = new bool[count];
        foreach (Token line in document.LinesOf(section))
        {
            Token[] words = line.Words();
            if (words.Length != width)
                throw line.Error($"a line of {title} needs {width} values, not {words.Length}");
            int node = NodeOf(words[0]);
            if (seen[node])
                throw line.Error($"duplicate node id {node + firstId}");
            seen[node] = true;
            values[node] = parse(words);
        }
        return values;
    }

    private int NodeOf(Token id)
    {
        long node = id.Whole("the node id") - firstId;
        if (node >= 0 && node < count)
            return (int)node;
        throw id.Error($"the node id {id.Text} is not between {firstId} and {count - 1 + firstId}");
    }

    private int Depot()
    {
        if (document.Find("DEPOT_SECTION") is not { } section)
            return 0;
        Token[] ids =
        [
            .. document.LinesOf(section).SelectMany(line => line.Words()).Where(word => word.Text != "-1").Take(2),
        ];
        if (ids.Length > 1)
            throw ids[1].Error("several depots are not supported");
        return ids.Length == 0 ? 0 : NodeOf(ids[0]);
    }

    private Metric MetricOf(Point[] points) =>
        document.Value("EDGE_WEIGHT_TYPE") switch
        {
            null or { Text: "EUC_2D" } => IsRounded(points) ? Metric.Rounded : Metric.Exact,
            { Text: "EXACT_2D" } => Metric.Exact,
            { Text: "CEIL_2D" } => Metric.Ceiling,
            { Text: "MAN_2D" } => Metric.Manhattan,
            { Text: "ATT" } => Metric.Att,
            { Text: "GEO" } => Metric.Geo,
            { } other => throw other.Error($"the EDGE_WEIGHT_TYPE {Messages.Quote(other.Text)} is not supported"),
        };

    // No field says whether EUC_2D is rounded, but the best cost in a comment gives it away.
    private bool IsRounded(Point[] points)
    {
        if (document.Comments.Any(BareDecimal().IsMatch))
            return false;
        if (document.Comments.Any(WholeBestValue().IsMatch))
            return true;
        return points.All(point => double.IsInteger(point.X) && double.IsInteger(point.Y));
    }
}
