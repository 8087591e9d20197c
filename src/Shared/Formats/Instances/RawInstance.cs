using System.Numerics.Tensors;
using Nlns.Formats.Input;
using Nlns.Formats.RoadData;
using Nlns.Model;

namespace Nlns.Formats.Instances;

/// <summary>What a file says, in its own order and before the user's options apply. Every reader ends in one.</summary>
internal sealed record RawInstance(decimal[] Demands, Point[]? Points, Metric Metric)
{
    public decimal? Capacity { get; init; }

    /// <summary>The file's own matrix row by row, with NaN for an empty cell.</summary>
    public double[]? Matrix { get; init; }

    public string[]? Names { get; init; }
    public string[]? Ids { get; init; }
    public IReadOnlyList<InputColumn> OwnColumns { get; init; } = [];

    /// <summary>The depots' rows, rising.</summary>
    public int[] Depots { get; init; } = [0];

    /// <summary>Whether plans number the nodes as the file does. Otherwise they count the customers from 1.</summary>
    public bool KeepsNumbers { get; init; }

    public bool Split { get; init; }
    public bool FewestVehiclesFirst { get; init; }
    public int? Vehicles { get; init; }
    public double? MaxRouteLength { get; init; }
    public double ServiceTime { get; init; }

    /// <summary>The file's own traffic, as <see cref="ReadOptions.Traffic"/> would have it.</summary>
    public string? Traffic { get; init; }

    /// <summary>With its stops and matrices in the file's order. It replaces the capacity and the two above.</summary>
    public Fleet? Fleet { get; init; }

    public BenchmarkLayout Benchmark { get; init; } = new();

    /// <summary>Whether the file is a planner's table or JSON, and not a benchmark's.</summary>
    public bool IsPlannersOwn { get; init; }

    /// <summary>The headings of the load's dimensions, where a table has them.</summary>
    public IReadOnlyList<string> LoadNames { get; init; } = [];

    public Instance ToInstance(string name, ReadOptions options, InputReport report)
    {
        Limits.RequireCustomers(Demands.Length - Depots.Length);
        decimal? capacity = options.Capacity ?? Capacity;
        if (capacity is null && Fleet is null)
            throw new InputException($"no vehicle capacity is given; pass {OptionNames.Capacity}");
        if (Fleet is null)
            report.Unused.AddRange(FleetTravel.OptionsIn(options));

        var (matrix, roadMinutes) = options.RoadSource(report) is { } roads
            ? OnRoads(roads, options, report)
            : (null, null);
        MatrixFile? given = options.MatrixFile is null ? null : ReadMatrix(options.MatrixFile, options, report);
        bool isInSeconds = given?.IsInSeconds == true;
        matrix ??= given?.Cells ?? Matrix;
        if (matrix != Matrix && Matrix is not null)
            report.Unused.Add("the instance's own matrix");
        if (matrix is not null)
            Arrange(matrix, report);
        if (roadMinutes is not null)
            Arrange(roadMinutes, new InputReport());

        Fleet? fleet = Fleet is null
            ? null
            : FleetTravel.Complete(
                this,
                matrix is null ? null : new MatrixFile(matrix, isInSeconds),
                roadMinutes,
                options,
                report
            );
        matrix ??= Points is null ? fleet?.Travel.Durations : null;
        if (matrix is null && Points is null)
            throw new InputException($"the stops have no coordinates; pass {OptionNames.Matrix}");
        Loads loads = fleet is null ? Loads.From(DepotsFirst(Demands)!, capacity!.Value) : Instance.LoadsOf(fleet);
        Metric metric = MetricFor(options, hasMatrix: matrix is not null);
        var instance = new Instance(loads, metric, DepotsFirst(Points), matrix)
        {
            Name = name,
            Names = DepotsFirst(Names),
            Ids = DepotsFirst(Ids),
            OwnColumns = [.. OwnColumns.Select(column => column with { Cells = DepotsFirst(column.Cells)! })],
            IsOnEarth = Metric == Metric.GreatCircle && Points is not null,
            RoadMinutes = fleet is null ? roadMinutes : null,
            DepotNumber = KeepsNumbers ? Depots[0] : 0,
            NumberShift = KeepsNumbers ? 0 : Depots.Length - 1,
            Split = Split || options.Split,
            Vehicles = options.Vehicles ?? Vehicles,
            FewestVehiclesFirst = FewestVehiclesFirst || options.FewestVehiclesFirst,
            MaxRouteLength = fleet is null ? MaxRouteLength : null,
            ServiceTime = fleet is null ? ServiceTime : 0,
            LoadNames = LoadNames,
            FormatDetails = new FileDetails(report) { IsPlannersOwn = IsPlannersOwn, Benchmark = Benchmark },
        };
        instance = fleet is null ? instance : instance.With(fleet);
        instance = instance with
        {
            Units = InputUnits.Of(instance, options, hasRoads: roadMinutes is not null, isInSeconds),
        };
        instance = DayOptions.Apply(instance, options with { Traffic = options.Traffic ?? Traffic }, report);
        return instance with { Warnings = report.Finish(options.NamesOfOptions, options.Strict) };
    }

    /// <summary>Reads a matrix, in the order that the instance's file has the stops.</summary>
    public MatrixFile ReadMatrix(string path, ReadOptions options, InputReport report) =>
        InputException.Naming(path, () =>
        {
            using InputFile file = options.OpenSideFile(path, report);
            return MatrixTable.Read(file, this, report);
        });

    /// <summary>
    /// Completes a matrix and moves the depots first, in place, since a copy would double the memory.
    /// </summary>
    public void Arrange(double[] matrix, InputReport report)
    {
        int count = Demands.Length;
        MatrixReview.Complete(matrix, count, report);
        foreach (var (node, depot) in Depots.Index().Where(depot => depot.Index != depot.Item))
        {
            int moved = depot - node + 1;
            for (int row = 0; row < count; row++)
                RotateRight(matrix.AsSpan(row * count + node, moved), 1);
            RotateRight(matrix.AsSpan(node * count, moved * count), count);
        }

        static void RotateRight(Span<double> cells, int places)
        {
            double[] last = cells[^places..].ToArray();
            cells[..^places].CopyTo(cells[places..]);
            last.CopyTo(cells);
        }
    }

    public T[]? DepotsFirst<T>(T[]? column) =>
        column is null
            ? null
            : [.. Depots.Select(row => column[row]), .. column.Where((_, row) => !Depots.Contains(row))];

    private (double[]? Kilometres, double[]? Minutes) OnRoads(
        IRoadSource roads,
        ReadOptions options,
        InputReport report
    )
    {
        if (Metric != Metric.GreatCircle || Points is null)
            throw new InputException("roads need the stops' latitudes and longitudes");
        if (options.MatrixFile is not null || options.DurationsFile is not null)
        {
            throw new InputException(
                "the roads give the distances and the travel times; "
                    + $"drop {OptionNames.Matrix} and {OptionNames.Durations}"
            );
        }
        var (metres, seconds) = RoadMatrices.For(Points, roads, Describe, report);
        TensorPrimitives.Divide(metres, RoadMatrices.MetresPerKilometre, metres);
        TensorPrimitives.Divide(seconds, RoadMatrices.SecondsPerMinute, seconds);
        return (metres, seconds);

        string Describe(int row) => Names?[row] is [_, ..] name ? Messages.Quote(name) : $"stop {row + 1} of the file";
    }

    private Metric MetricFor(ReadOptions options, bool hasMatrix)
    {
        Metric own = hasMatrix ? Metric.Matrix : Metric;
        if (options.Rounded is not { } rounded)
            return own;
        if (own is not (Metric.Rounded or Metric.Exact or Metric.Ceiling or Metric.Tenths or Metric.Thousandths))
        {
            throw new InputException(
                $"{OptionNames.Rounding} applies to Euclidean distances, and these are {own.Describe()}"
            );
        }
        return rounded ? Metric.Rounded : Metric.Exact;
    }
}
