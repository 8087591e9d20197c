using Nlns.Formats.Cells;
using Nlns.Formats.Columns;
using Nlns.Formats.Grids;
using Nlns.Formats.Input;
using Nlns.Formats.Instances;
using Nlns.Model;

namespace Nlns.Formats.Tables;

/// <summary>Turns the rows of a <see cref="VehicleTable"/> into vehicles.</summary>
internal sealed class VehicleReader(VehicleTable table, StopTable stops)
{
    private static readonly HashSet<string> Unlimited = Words.Set("unlimited any many inf unbegrenzt illimite");
    private static readonly HashSet<string> OpenWords = Words.Set("open none anywhere firststop laststop offen");

    private readonly Dictionary<string, double[]> matrices = [];
    private readonly BreakCells breaks = new(table);

    public IEnumerable<TimeRange> Ranges => table.Rows.SelectMany(row => RangesOf(row).Concat(breaks.RangesOf(row)));

    /// <summary>Whether a cell says that a route begins or ends at a customer.</summary>
    public static bool SaysOpen(string text) => text == "-" || OpenWords.Contains(Words.Key(text));

    /// <summary>The rows of the stops at which vehicles start, end or reload.</summary>
    public int[] DepotRows() => InputException.Naming(table.Source, () =>
        {
            IEnumerable<Token> cells = table.Rows.SelectMany(row =>
                (Token[])[table.Cell(row, VehicleRole.Start), table.Cell(row, VehicleRole.End), .. ReloadCells(row)]
            );
            return cells.Select(RowOf).OfType<int>().Distinct().ToArray();
        });

    /// <param name="raw">The stops, with their depots.</param>
    /// <param name="windows">Has learnt all times.</param>
    /// <param name="options">The options, which open the matrix files that cells name.</param>
    /// <param name="report">Takes what was understood.</param>
    public Vehicle[] Read(RawInstance raw, WindowCells windows, ReadOptions options, InputReport report)
    {
        IEnumerable<int> capacities = stops.Dimensions.Select(dimension => dimension.Capacity);
        report.VehicleColumns.AddRange(
            table
                .Roles.Where(column => !Grid.IsAdded(column.Heading))
                .Select(column => (VehicleHeadings.NameOf(column.Role), column.Heading))
        );
        report.VehicleColumns.AddRange(capacities.Select(column => ("capacity", table.Grid.Headings[column].Text)));
        report.Capacities.AddRange(
            stops
                .Dimensions.Where(dimension => DeliveriesOf(dimension) is not null)
                .Select(dimension =>
                    (
                        table.Grid.Headings[dimension.Capacity].Text,
                        stops.Columns.HeadingAt(DeliveriesOf(dimension)!.Value)
                    )
                )
        );
        UnusedColumns.Report(
            table.Grid,
            table.UsedColumns.Concat(capacities),
            withoutEffect: [],
            vehicles: null,
            report
        );
        foreach (var (limit, amounts) in report.Capacities)
            WarnOfUnlikeMeasures(limit, amounts, report);
        if (table.IsGuess(VehicleRole.Count))
        {
            report.Warnings.Add(
                $"the column {Messages.Quote(table.HeadingOf(VehicleRole.Count))} was taken for how many vehicles "
                    + "of each type there are"
            );
        }

        // Coordinates on the plane and a matrix do not say what their distances are in.
        bool isInKilometres =
            raw.Metric == Metric.GreatCircle && options.MatrixFile is null && !table.Has(VehicleRole.Matrix);
        List<Token> rates = table.Rows.ConvertAll(row => table.Cell(row, VehicleRole.CostPerDistance));
        if (rates.Any(rate => rate.IsEmpty) && !rates.All(rate => rate.IsEmpty))
            report.Warnings.Add("some vehicles have no cost for a unit of distance, which was taken to be 1");
        return InputException.Naming(table.Source, () =>
        {
            foreach (int column in capacities)
                CellUnits.Unify(table.Grid, column);
            foreach (Token cell in table.UsedColumns.Concat(capacities).SelectMany(table.Grid.FilledCells))
                CellWords.RequireNoError(cell);
            return table
                .Rows.Select(row => WithReloads(WithBreaks(ToVehicle(row), row, windows), row, raw, report))
                .ToArray();
        });

        double KilometresIn(VehicleRole role) =>
            isInKilometres && Measure.In(table.HeadingOf(role)) is { Kind: Measure.Distance } unit
                ? (double)unit.Size
                : 1;

        Vehicle ToVehicle(GridRow row)
        {
            Token start = table.Cell(row, VehicleRole.Start);
            Token end = table.Cell(row, VehicleRole.End);
            double perTime = Number(row, VehicleRole.CostPerTime, "the cost of time") ?? 0;
            return new Vehicle
            {
                Name = table.Cell(row, VehicleRole.Name) is { IsEmpty: false } name ? name.Text : null,
                Count = CountOf(row),
                Capacities = CapacitiesOf(row),
                FixedCost = Number(row, VehicleRole.FixedCost, "the fixed cost") ?? 0,
                CostPerDistance =
                    Number(row, VehicleRole.CostPerDistance, "the cost of distance")
                        / KilometresIn(VehicleRole.CostPerDistance)
                    ?? 1,
                CostPerTime = perTime / MinutesInCostUnit(),
                Depot = Array.IndexOf(raw.Depots, RowOf(start) ?? raw.Depots[0]),
                EndDepot = RowOf(end) is { } last ? Array.IndexOf(raw.Depots, last) : null,
                OpenStart = !start.IsEmpty && RowOf(start) is null,
                OpenEnd = !end.IsEmpty && RowOf(end) is null,
                Hours = HoursOf(row, windows),
                MaxDuration = FleetCells.Length(
                    table.Cell(row, VehicleRole.MaxDuration),
                    table.HeadingOf(VehicleRole.MaxDuration),
                    table.Numerals,
                    "the longest duration"
                ),
                MaxDistance =
                    Number(row, VehicleRole.MaxDistance, "the longest distance")
                    * KilometresIn(VehicleRole.MaxDistance),
                MaxStops = Whole(table.Cell(row, VehicleRole.MaxStops), "the most stops"),
                Skills = FleetCells.Skills(table.Cell(row, VehicleRole.Skills)),
                Travel = TravelOf(row, raw, options, report, KilometresIn(VehicleRole.Speed)),
                PaidTime = FleetCells.Length(
                    table.Cell(row, VehicleRole.PaidHours),
                    table.HeadingOf(VehicleRole.PaidHours),
                    table.Numerals,
                    "the paid hours"
                ),
                OvertimeCost =
                    Number(row, VehicleRole.OvertimeCost, "the overtime cost")
                    / (TimeText.UnitIn(table.HeadingOf(VehicleRole.OvertimeCost)) ?? Times.MinutesPerHour),
                NowAt = PresentPlaceOf(row),
                OwnCells = OwnCellsOf(row, capacities),
            };
        }
    }

    private static void WarnOfUnlikeMeasures(string limit, string amounts, InputReport report)
    {
        if (Measure.KindIn(limit) is { } limited && Measure.KindIn(amounts) is { } carried && limited != carried)
        {
            report.Warnings.Add(
                $"the vehicles' {Messages.Quote(limit)} is a {limited}, but was taken to limit "
                    + $"{Messages.Quote(amounts)}, which is a {carried}; "
                    + $"name the right column with {OptionNames.Columns} demand=HEADING"
            );
        }
    }

    private (string Heading, string Text)[] OwnCellsOf(GridRow row, IEnumerable<int> capacities) =>
        [
            .. table
                .Grid.Columns.Except([.. table.UsedColumns, .. capacities])
                .Where(column => !row[column].IsEmpty)
                .Select(column => (table.Grid.NameOf(column), row[column].Text)),
        ];

    private static int? Whole(Token cell, string what) => cell.IsEmpty ? null : int.CreateSaturating(cell.Whole(what));

    private Vehicle WithBreaks(Vehicle vehicle, GridRow row, WindowCells windows)
    {
        TimeWindow hours = vehicle.Hours ?? TimeWindow.Always;
        Vehicle resting = vehicle with { Breaks = breaks.Read(row, windows, hours) };
        if (FleetValidation.FaultOfBreaks(resting, hours) is { } fault)
        {
            throw InputException.At(
                row.Line,
                $"{(vehicle.Name is null ? "the vehicle" : Messages.Quote(vehicle.Name))} {fault}"
            );
        }
        return resting;
    }

    private Vehicle WithReloads(Vehicle vehicle, GridRow row, RawInstance raw, InputReport report)
    {
        const string NoTime =
            "some vehicles may make several trips but have no reload time, so reloading was taken to need none";
        double? time = FleetCells.Length(
            table.Cell(row, VehicleRole.ReloadTime),
            table.HeadingOf(VehicleRole.ReloadTime),
            table.Numerals,
            "the reload time"
        );
        Token trips = table.Cell(row, VehicleRole.MaxTrips);
        bool isUnlimited = Unlimited.Contains(Words.Key(trips.Text));
        int? maxTrips =
            trips.IsEmpty || isUnlimited
                ? Whole(table.Cell(row, VehicleRole.MaxReloads), "the most reloads") + 1
                : trips.Count("the most trips");
        int[] depots =
        [
            .. ReloadCells(row).Select(RowOf).OfType<int>().Select(stop => Array.IndexOf(raw.Depots, stop)),
        ];
        if (time is null && (depots.Length > 0 || maxTrips > 1 || isUnlimited))
        {
            time = 0;
            if (!report.Warnings.Contains(NoTime))
                report.Warnings.Add(NoTime);
        }
        return vehicle with { ReloadTime = time, ReloadAt = depots, MaxTrips = maxTrips };
    }

    /// <summary>
    /// A depot's name may hold a comma, so a cell is taken for a list only if it names no stop as a whole.
    /// </summary>
    private IEnumerable<Token> ReloadCells(GridRow row)
    {
        Token cell = table.Cell(row, VehicleRole.ReloadAt);
        return stops.Find(cell.Text).Length > 0
            ? [cell]
            : FleetCells.Skills(cell).Select(name => cell with { Text = name });
    }

    private Stop? PresentPlaceOf(GridRow row)
    {
        if (table.Cell(row, VehicleRole.NowAt) is { IsEmpty: false } place)
            return new Stop { Name = place.Text };
        if (Pair(VehicleRole.NowLat, VehicleRole.NowLon) is { } location)
            return new Stop { Location = location };
        return Pair(VehicleRole.NowX, VehicleRole.NowY) is { } coordinates
            ? new Stop { Coordinates = coordinates }
            : null;

        (double, double)? Pair(VehicleRole one, VehicleRole other) =>
            table.Cell(row, one).IsEmpty && table.Cell(row, other).IsEmpty
                ? null
                : (Coordinate(one), Coordinate(other));

        double Coordinate(VehicleRole role) =>
            table.Numerals.Plain(table.Cell(row, role)).Real(Messages.Quote(table.HeadingOf(role)));
    }

    private double MinutesInCostUnit()
    {
        string heading = table.HeadingOf(VehicleRole.CostPerTime);
        bool isHourly = Words.Of(heading).Any(word => word is "hourly" or "stundensatz");
        return isHourly ? Times.MinutesPerHour : TimeText.UnitIn(heading) ?? 1;
    }

    private double? Number(GridRow row, VehicleRole role, string what) =>
        table.Cell(row, role) is { IsEmpty: false } cell ? table.Numerals.Plain(cell).NonNegative(what) : null;

    private int? CountOf(GridRow row)
    {
        Token cell = table.Cell(row, VehicleRole.Count);
        if (!cell.IsNumber && CellWords.Truth(cell) is { } isAvailable)
            return isAvailable ? 1 : 0;
        return Unlimited.Contains(Words.Key(cell.Text)) ? null : Whole(cell, "the count") ?? 1;
    }

    private int? DeliveriesOf(LoadColumns dimension) => dimension.Delivery ?? stops.Columns.Find(Role.Demand);

    /// <summary>Returns the capacities in the units of the stops' amounts.</summary>
    private decimal[] CapacitiesOf(GridRow row)
    {
        return [.. stops.Dimensions.SelectMany(CapacitiesFor)];

        IEnumerable<decimal> CapacitiesFor(LoadColumns dimension)
        {
            Token cell = row[dimension.Capacity];
            if (cell.IsEmpty)
                throw cell.Error($"{Messages.Quote(table.Grid.Headings[dimension.Capacity].Text)} is missing");

            decimal factor = Measure.Factor(
                table.Grid.UnitOf(dimension.Capacity),
                DeliveriesOf(dimension) is { } column ? stops.Grid.UnitOf(column) : null
            );
            return FleetCells
                .Amounts(cell, table.Numerals, "the capacity")
                .Select(amount => FleetCells.Rounded(factor * amount));
        }
    }

    private List<TimeRange> RangesOf(GridRow row) =>
        WindowCells.RangesIn(
            table.Cell(row, VehicleRole.Hours),
            table.Cell(row, VehicleRole.Opens),
            table.Cell(row, VehicleRole.Closes)
        );

    private TimeWindow? HoursOf(GridRow row, WindowCells windows) =>
        RangesOf(row) switch
        {
            [] => null,
            [var range] when range.Opens != range.Closes || DatedTime.OfTamed(range.Opens) is { Minutes: null or 0 } =>
                windows.ToWindow(range),
            [var range] => throw range.OpensCell.Error(
                "working hours are a span such as 8:00-17:00; a length goes under 'max duration'"
            ),
            var ranges => throw ranges[1]
                .OpensCell.Error(
                    "a vehicle has one span of working hours; give a pause between two under 'break' and 'break window'"
                ),
        };

    /// <summary>Null if the cell is empty, or says that the route is open.</summary>
    private int? RowOf(Token cell)
    {
        int[] rows = stops.Find(cell.Text);
        if (rows.Length == 1)
            return rows[0];
        if (rows.Length == 0 && (cell.IsEmpty || SaysOpen(cell.Text)))
            return null;
        string how = rows.Length == 0 ? "no stop" : "several stops";
        throw cell.Error($"{Messages.Quote(cell.Text)} is the id or name of {how}; name a depot, or write 'open'");
    }

    private Travel? TravelOf(GridRow row, RawInstance raw, ReadOptions options, InputReport report, double speedUnit)
    {
        double[]? distances = MatrixIn(VehicleRole.Matrix, path => raw.ReadMatrix(path, options, report).Cells);
        double[]? durations = MatrixIn(VehicleRole.Durations, path =>
            FleetTravel.ReadDurations(raw, path, options, report)
        );
        double? speed = Number(row, VehicleRole.Speed, "the speed") * speedUnit / Times.MinutesPerHour;
        return distances is null && durations is null && speed is null ? null : new Travel(distances, durations, speed);

        double[]? MatrixIn(VehicleRole role, Func<string, double[]> read)
        {
            if (table.Cell(row, role) is not { IsEmpty: false } cell)
                return null;
            string path = Path.Combine(table.Folder, cell.Text);
            string key = $"{role} {path}";
            if (!matrices.ContainsKey(key))
                matrices[key] = read(path);
            return matrices[key];
        }
    }
}
