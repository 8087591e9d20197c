using System.Text.RegularExpressions;
using Nlns.Formats.Input;
using Nlns.Formats.Instances;
using Nlns.Model;
using static Nlns.Formats.Benchmarks.TsplibDocument;

namespace Nlns.Formats.Benchmarks;

/// <summary>CVRPLIB's instances, in the format of TSPLIB (Reinelt, 1991).</summary>
internal sealed partial class Tsplib
{
    private readonly TsplibDocument document;
    private readonly int count;
    private readonly bool hasMatrix;
    private readonly Section? places;
    private readonly TsplibNodes nodes;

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
        int firstId = nodeLines.Take(1).Any(line => line.Words()[0].Text == "0") ? 0 : 1;
        nodes = new TsplibNodes(document, count, firstId);
    }

    public static RawInstance Read(InputFile file, ReadOptions options, InputReport report)
    {
        var reader = new Tsplib(new TsplibDocument(file));
        RawInstance instance = reader.ToInstance(options);
        report.Depot = instance.Fleet is { DepotCount: > 1 } fleet
            ? $"the first {fleet.DepotCount} nodes"
            : $"node {reader.nodes.IdOf(instance.Depots[0])}";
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
        if (TsplibFleet.IsFamily(type.Text))
            return;
        string reason = type.Text.StartsWith("PDP", StringComparison.Ordinal)
            ? " in this layout; give shipments in a sheet, in JSON, or in Li and Lim's text"
            : "";
        throw type.Error($"the problem type {Messages.Quote(type.Text)} is not supported{reason}");
    }

    private RawInstance ToInstance(ReadOptions options)
    {
        Point[]? points = places is null ? null : nodes.Read(places, width: 3, ToPoint);
        double[]? matrix = hasMatrix ? TsplibMatrix.Read(document, count) : null;
        decimal[] demands = nodes.Read(document.Require("DEMAND_SECTION"), width: 2, words =>
            words[1].Amount("the demand")
        );
        Token? capacity = document.Value("CAPACITY");
        if (capacity?.Amount("CAPACITY") == 0)
            throw capacity.Value.Error("CAPACITY must be above zero");
        double? routeLimit = document.Value("DISTANCE")?.NonNegative("DISTANCE");

        int[] depots = Depots();
        var fleet = new TsplibFleet(document, nodes);
        return new RawInstance(demands, points, hasMatrix ? Metric.Matrix : MetricOf(points!, fleet))
        {
            Matrix = matrix,
            Capacity = capacity?.Amount("CAPACITY"),
            Depots = [.. depots.Order()],
            Fleet = fleet.Read(demands, depots, options.Capacity ?? capacity?.Amount("CAPACITY")),
            Benchmark = fleet.Layout,
            KeepsNumbers = true,
            Split = document.Value("TYPE")?.Text == "SDVRP",
            Vehicles = document.Value("VEHICLES")?.Count("VEHICLES"),
            MaxRouteLength = routeLimit > 0 ? routeLimit : null,
            ServiceTime = document.Value("SERVICE_TIME")?.NonNegative("SERVICE_TIME") ?? 0,
        };
    }

    private int[] Depots()
    {
        IEnumerable<Token> lines = document.Find("DEPOT_SECTION") is { } section ? document.LinesOf(section) : [];
        IEnumerable<Token> ids = lines.SelectMany(line => line.Words()).Where(word => word.Text != "-1");
        return [.. ids.Select(nodes.NodeOf).Distinct().DefaultIfEmpty(0)];
    }

    private Metric MetricOf(Point[] points, TsplibFleet fleet) =>
        document.Value("EDGE_WEIGHT_TYPE") switch
        {
            null or { Text: "EUC_2D" } => fleet.EuclideanMetric ?? (IsRounded(points) ? Metric.Rounded : Metric.Exact),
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
