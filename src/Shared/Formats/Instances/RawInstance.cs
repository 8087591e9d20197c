using Nlns.Formats.Input;
using Nlns.Problem;

namespace Nlns.Formats.Instances;

/// <summary>What a file says, in its own order and before the user's options apply. Every reader ends in one.</summary>
internal sealed record RawInstance(decimal[] Demands, Point[]? Points, Metric Metric)
{
    public decimal? Capacity { get; init; }

    /// <summary>Row by row, with NaN for an empty cell.</summary>
    public double[]? Matrix { get; init; }

    public string[]? Names { get; init; }
    public string[]? Ids { get; init; }

    /// <summary>The depot's row.</summary>
    public int Depot { get; init; }

    /// <summary>Whether plans number the nodes as the file does. Otherwise they count the customers from 1.</summary>
    public bool KeepsNumbers { get; init; }

    public bool Split { get; init; }
    public int? Vehicles { get; init; }
    public double? MaxRouteLength { get; init; }
    public double ServiceTime { get; init; }

    public Instance ToInstance(string name, ReadOptions options, InputReport report)
    {
        Limits.RequireCustomers(Demands.Length - 1);
        decimal capacity = options.Capacity
            ?? Capacity
            ?? throw new InputException("no vehicle capacity is given; pass --capacity");
        double[]? matrix = options.MatrixFile is null
            ? Matrix
            : ReadMatrix(options.MatrixFile, options.Encoding, report);
        if (matrix is not null)
        {
            MatrixReview.Complete(matrix, Demands.Length, report);
            MoveDepotFirst(matrix);
        }

        Loads loads = Loads.From(DepotFirst(Demands)!, capacity);
        return new Instance(loads, MetricFor(options, hasMatrix: matrix is not null), DepotFirst(Points), matrix)
        {
            Name = name,
            Names = DepotFirst(Names),
            Ids = DepotFirst(Ids),
            DepotNumber = KeepsNumbers ? Depot : 0,
            Split = Split || options.Split,
            Vehicles = options.Vehicles ?? Vehicles,
            MaxRouteLength = MaxRouteLength,
            ServiceTime = ServiceTime,
            Report = report,
        };
    }

    private double[] ReadMatrix(string path, string? encoding, InputReport report) => InputException.Naming(path, () =>
        {
            using InputFile file = InputFile.Open(path, encoding);
            report.Hash += $"+{file.Hash()}";
            if (Matrix is not null)
                report.Unused.Add("the instance's own matrix");
            return MatrixTable.Read(file, this, report);
        });

    private Metric MetricFor(ReadOptions options, bool hasMatrix)
    {
        Metric own = hasMatrix ? Metric.Matrix : Metric;
        if (options.Rounded is not { } rounded)
            return own;
        if (own is not (Metric.Rounded or Metric.Exact or Metric.Ceiling))
            throw new InputException($"--rounding applies to Euclidean distances, and these are {own.Describe()}");
        return rounded ? Metric.Rounded : Metric.Exact;
    }

    private T[]? DepotFirst<T>(T[]? column) =>
        column is null ? null : [column[Depot], .. column.AsSpan(..Depot), .. column.AsSpan((Depot + 1)..)];

    // In place, since a copy of a large matrix would double the memory.
    private void MoveDepotFirst(double[] matrix)
    {
        if (Depot == 0)
            return;
        int count = Demands.Length;
        for (int row = 0; row < count; row++)
            RotateRight(matrix.AsSpan(row * count, Depot + 1), 1);
        RotateRight(matrix.AsSpan(0, (Depot + 1) * count), count);

        static void RotateRight(Span<double> cells, int places)
        {
            double[] last = cells[^places..].ToArray();
            cells[..^places].CopyTo(cells[places..]);
            last.CopyTo(cells);
        }
    }
}
