using Nlns.Formats;
using Nlns.Problem;

namespace Nlns;

/// <summary>A vehicle routing problem: one depot, customers with demands, and vehicles of one capacity.</summary>
public sealed record Instance
{
    internal Instance(Cargo cargo, Metric metric, Point[]? points, double[]? matrix = null)
    {
        Limits.RequireCustomers(cargo.Demands.Length - 1);
        if (points?.Any(point => !(Math.Abs(point.X) <= Limits.Magnitude && Math.Abs(point.Y) <= Limits.Magnitude)) == true)
            throw new InputException($"a coordinate is not a number within ±{Limits.Magnitude:0e0}");
        for (int cell = 0; cell < matrix?.Length; cell++)
        {
            if (matrix[cell] is not ((>= 0 and <= Limits.Magnitude) or Roads.Missing))
                throw new InputException($"the distance {matrix[cell]} in row {cell / cargo.Demands.Length + 1} of the matrix is not between 0 and {Limits.Magnitude:0e0}");
        }
        (Cargo, Metric, Points, Matrix) = (cargo, metric, points, matrix);
    }

    /// <summary>The name that results carry.</summary>
    public string Name { get; init; } = "instance";

    /// <summary>Whether several vehicles may share a customer's demand.</summary>
    public bool Split { get; init; }

    /// <summary>The most routes that a plan may have, or null for no limit.</summary>
    public int? Vehicles { get; init; }

    /// <summary>The most that a route's travel and service times may add up to, or null for no limit.</summary>
    public double? MaxRouteLength { get; init; }

    /// <summary>What each visit adds towards <see cref="MaxRouteLength"/>. It is no part of the cost.</summary>
    public double ServiceTime { get; init; }

    /// <summary>The number of customers.</summary>
    public int CustomerCount => NodeCount - 1;

    internal int NodeCount => Cargo.Demands.Length;
    internal Cargo Cargo { get; init; }
    internal Metric Metric { get; init; }
    internal Point[]? Points { get; }
    internal double[]? Matrix { get; }
    internal string[]? Names { get; init; }

    /// <summary>Where the depot stood in its file. It is node 0 here, while plans keep the file's numbering.</summary>
    internal int DepotNumber { get; init; }

    /// <summary>Reads a CVRPLIB, DIMACS, CSV or JSON file, told apart by content.</summary>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    public static Instance Read(string path) => InstanceReader.ReadOne(path, new ReadOptions());

    /// <summary>An instance with exact Euclidean distances. Customers are numbered from 1 in the order given.</summary>
    /// <exception cref="InputException">A value is out of range.</exception>
    public static Instance FromCoordinates((double X, double Y) depot, IReadOnlyList<(double X, double Y, decimal Demand)> customers, decimal capacity) =>
        new(Cargo.From([0, .. customers.Select(customer => customer.Demand)], capacity), Metric.Exact,
            [new(depot.X, depot.Y), .. customers.Select(customer => new Point(customer.X, customer.Y))]);

    /// <summary>An instance whose costs are given, from row to column. Row 0 is the depot; <paramref name="demands"/> lists the customers only. An infinite or negative distance means that there is no road.</summary>
    /// <exception cref="InputException">The sizes disagree or a value is out of range.</exception>
    public static Instance FromMatrix(double[,] distances, IReadOnlyList<decimal> demands, decimal capacity)
    {
        int nodes = demands.Count + 1;
        Limits.RequireMatrix(nodes);
        if (distances.GetLength(0) != nodes || distances.GetLength(1) != nodes)
            throw new InputException($"{demands.Count} customers and the depot need a {nodes} by {nodes} matrix");
        var cells = new double[nodes * nodes];
        for (int from = 0; from < nodes; from++)
            for (int to = 0; to < nodes; to++)
                if (from != to) cells[from * nodes + to] = Roads.MeansMissing(distances[from, to]) ? Roads.Missing : distances[from, to];
        return new(Cargo.From([0, .. demands], capacity), Metric.Matrix, null, cells);
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal double Distance(int from, int to) =>
        from == to ? 0 : Matrix is { } matrix ? matrix[from * NodeCount + to] : Metric.Distance(Points![from], Points[to]);

    internal int NumberOf(int node) => node == 0 ? DepotNumber : node <= DepotNumber ? node - 1 : node;

    internal int NodeOf(int number) => number == DepotNumber ? 0 : number < DepotNumber ? number + 1 : number;

    internal string Describe(int node) => node == 0 ? "the depot" : Names is null ? $"customer {NumberOf(node)}" : $"customer {NumberOf(node)} ({Names[node]})";
}
