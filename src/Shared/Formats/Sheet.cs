using Nlns.Problem;

namespace Nlns.Formats;

/// <summary>What a file says, in its own order and before the user's options apply. Every reader ends in one.</summary>
internal sealed record Sheet(decimal[] Demands, Point[]? Points, Metric Metric)
{
    public decimal? Capacity { get; init; }
    public double[]? Matrix { get; init; }
    public string[]? Names { get; init; }
    public int Depot { get; init; }

    /// <summary>Whether plans number the nodes as the file does. Else they count the customers from 1.</summary>
    public bool KeepsNumbers { get; init; }

    public bool Split { get; init; }
    public int? Vehicles { get; init; }
    public double? MaxRouteLength { get; init; }
    public double ServiceTime { get; init; }

    public Instance ToInstance(string name, ReadOptions options)
    {
        Limits.RequireCustomers(Demands.Length - 1);
        decimal capacity = options.Capacity ?? Capacity ?? throw new InputException("no vehicle capacity is given; pass --capacity");
        double[]? matrix = options.MatrixFile is { } file ? InputException.Naming(file, () => MatrixTable.Parse(Files.ReadText(file), Demands.Length, Names)) : Matrix;
        Metric metric = matrix is not null ? Metric.Matrix : options.Rounding ?? Metric;
        if (options.Rounding is not null && (matrix is not null || Metric is not (Metric.Rounded or Metric.Exact or Metric.Ceiling)))
            throw new InputException($"--rounding applies to Euclidean distances, and these are {(matrix is null ? Metric : metric).Describe()}");

        int[] order = [Depot, .. Enumerable.Range(0, Demands.Length).Where(row => row != Depot)];
        return new Instance(Cargo.From(DepotFirst(Demands)!, capacity), metric, DepotFirst(Points),
            matrix is null || Depot == 0 ? matrix : [.. order.SelectMany(from => order.Select(to => matrix[from * order.Length + to]))])
        {
            Name = name,
            Names = DepotFirst(Names),
            DepotNumber = KeepsNumbers ? Depot : 0,
            Split = Split || options.Split,
            Vehicles = options.Vehicles ?? Vehicles,
            MaxRouteLength = MaxRouteLength,
            ServiceTime = ServiceTime,
        };

        T[]? DepotFirst<T>(T[]? column) => column is null ? null : Array.ConvertAll(order, row => column[row]);
    }
}
