using Nlns.Formats.Cells;
using Nlns.Formats.Columns;
using Nlns.Formats.Grids;
using Nlns.Formats.Input;
using Nlns.Formats.Instances;
using Nlns.Model;

namespace Nlns.Formats.Tables;

/// <summary>Turns a planner's stops into an instance, and reports what it made of their columns.</summary>
internal sealed class StopReader(StopTable stops, InputReport report)
{
    private readonly ColumnChoice columns = stops.Columns;

    public RawInstance Read(ReadOptions options, bool hasMatrix, FleetSettings settings)
    {
        IEnumerable<Token> sureNumbers = columns
            .Roles.Where(role => Headings.IsNumeric(role) && !columns.IsGuess(role))
            .Select(columns.ColumnOf)
            .SelectMany(stops.Grid.FilledCells);
        foreach (Token cell in sureNumbers)
        {
            CellWords.RequireNoError(cell);
        }

        var details = new StopDetails(stops);

        // Visits that bring nothing, as a technician's, need no demands.
        bool needsNoLoad = options.Capacity is null && settings.Capacities.Length == 0 && stops.Dimensions.Count == 0;
        bool isForVisits = needsNoLoad && (details.HasWindows || details.Shipments.Any || stops.Vehicles is not null);
        if (
            isForVisits
            && !columns.Has(Role.Capacity)
            && (columns.ClosenessOf(Role.Demand) > Closeness.Exact || !stops.IsFilled(Role.Demand))
        )
        {
            columns.Drop(Role.Demand);
        }
        if (!columns.Has(Role.Demand) && !columns.Has(Role.Pickup) && !isForVisits)
            throw stops.Grid.Lacking("'demand' column", $"{OptionNames.Columns} demand=HEADING");
        Limits.RequireCustomers(stops.Count - 1);
        RequireUniqueIds();

        int[] ofVehicles = stops.Vehicles is null ? [] : new VehicleReader(stops.Vehicles, stops).DepotRows();
        int[] depots = new DepotChoice(stops, details.Shipments, report).Choose(
            stops.Grid.Rows[0].IsAddedDepot && stops.Find(options.Depot ?? "").Length == 0 ? null : options.Depot,
            ofVehicles
        );
        decimal[] demands =
        [
            .. stops.Rows.Select(row =>
                depots.Contains(row) || details.Shipments.Of(row) is not null ? 0 : DemandOf(row)
            ),
        ];

        bool hasDurations = options.DurationsFile is not null || settings.Durations is not null;
        var (points, metric) = ReadPlaces(hasMatrix || hasDurations);
        if (points is not null)
            report.Warnings.AddRange(StrayPlaces.Warnings(points, metric == Metric.GreatCircle, stops.Describe));
        var instance = new RawInstance(demands, points, metric)
        {
            Depots = depots,
            Capacity = settings.Capacities.Length > 0 ? settings.Capacities[0] : ReadCapacity(),
            Vehicles = settings.Vehicles,
            MaxRouteLength = settings.MaxRouteLength,
            ServiceTime = settings.ServiceTime,
            Names = stops.IsFilled(Role.Name) || stops.IsFilled(Role.Id) ? [.. stops.Rows.Select(stops.Label)] : null,
            Ids = stops.IsFilled(Role.Id) ? [.. stops.Rows.Select(row => stops[row, Role.Id].Text)] : null,
        };

        instance = new FleetReader(stops, details, options, report).Complete(instance, settings);

        // A column of types has told nothing unless it singles out the depots, or some pickups.
        foreach (Role role in (Role[])[Role.Depot, Role.Type])
        {
            string own = stops[depots[0], role].Text;
            bool marksDepots = own.Length > 0 && stops.Rows.Except(depots).All(row => stops[row, role].Text != own);
            if (!marksDepots && !(role == Role.Type && stops.Rows.Any(details.IsPickup)))
                columns.Drop(role);
        }
        IEnumerable<Role> fromTheFile = columns.Roles.Where(role => !Grid.IsAdded(columns.HeadingOf(role)));
        report.Columns.AddRange(fromTheFile.Select(role => (Headings.NameOf(role), columns.HeadingOf(role))));
        report.Columns.AddRange(
            stops.ExtraColumns.Select((column, index) => ($"amount {index + 2}", columns.HeadingAt(column)))
        );
        foreach (Role role in columns.Roles.Where(role => columns.ClosenessOf(role) == Closeness.Prefixed))
        {
            report.Warnings.Add(
                $"the column {Messages.Quote(columns.HeadingOf(role))} was taken for '{Headings.NameOf(role)}'; "
                    + $"confirm that with {OptionNames.Columns}, or leave it out with {OptionNames.Ignore}"
            );
        }
        UnusedColumns.Report(
            stops.Grid,
            stops.UsedColumns,
            columns.Idle,
            stops.Vehicles?.OwnWords ?? VehicleWords.None,
            report
        );
        return instance with { OwnColumns = stops.OwnColumns(), LoadNames = [.. LoadNames()], IsPlannersOwn = true };
    }

    private IEnumerable<string> LoadNames()
    {
        if (!columns.Has(Role.Demand))
            return [];
        IEnumerable<int> further = stops.Dimensions.Skip(1).Select(dimension => dimension.Delivery).OfType<int>();
        return further.Select(columns.HeadingAt).Prepend(columns.HeadingOf(Role.Demand));
    }

    private static double Degrees(Token cell, string what, int most)
    {
        double degrees = cell.Real(what);
        if (Math.Abs(degrees) <= most)
            return degrees;
        string hint = Math.Abs(degrees) <= 180 ? "; are latitude and longitude swapped?" : "";
        throw cell.Error($"{what} {cell.Text} is not between -{most} and {most}{hint}");
    }

    private decimal DemandOf(int row)
    {
        if (stops.Amounts(row, Role.Demand) is [decimal first, ..])
            return first;
        bool mayBeEmpty =
            !columns.Has(Role.Demand)
            || stops[row, Role.Type].Text is "T" or "t"
            || !stops[row, Role.Pickup].IsEmpty
            || stops.Dimensions.Count > 1;
        return mayBeEmpty ? 0 : throw stops[row, Role.Demand].Error("the demand is missing");
    }

    private void RequireUniqueIds()
    {
        HashSet<string> seen = [];
        foreach (Token id in stops.Rows.Select(row => stops[row, Role.Id]).Where(id => !id.IsEmpty))
        {
            if (seen.Add(id.Text))
                continue;
            if (
                !columns.IsGuess(Role.Id)
                && !(
                    columns.IsNamedByUser(Role.Id)
                    && Headings.MatchByWords(columns.HeadingOf(Role.Id))?.Rank > Headings.LastSureRank
                )
            )
            {
                throw id.Error($"duplicate id {Messages.Quote(id.Text)}");
            }
            columns.Drop(Role.Id);
            return;
        }
    }

    private (Point[]? Points, Metric Metric) ReadPlaces(bool hasMatrix)
    {
        RequireOwnCoordinates(Role.Lat, "latitude and longitude", $"lat=HEADING {OptionNames.Columns} lon=HEADING");
        RequireOwnCoordinates(Role.X, "x and y", $"x=HEADING {OptionNames.Columns} y=HEADING");
        int earth = Certainty(Role.Lat, Role.Lon);
        int plane = Certainty(Role.X, Role.Y);
        if (earth > 0 && earth == plane)
        {
            throw new InputException(
                "both x and y and latitude and longitude are given; choose a pair, "
                    + $"as with {OptionNames.Columns} lat=HEADING"
            );
        }

        if (earth <= plane)
            DropPair(Role.Lat, Role.Lon);
        if (plane <= earth)
            DropPair(Role.X, Role.Y);
        if (earth == plane)
        {
            const string Advice =
                $"{OptionNames.Columns} lat=HEADING {OptionNames.Columns} lon=HEADING, or x and y likewise, "
                + $"or pass {OptionNames.Places}, {OptionNames.Geocoder} or {OptionNames.Matrix}";
            return hasMatrix
                ? (null, Metric.Exact)
                : throw stops.Grid.Lacking("x and y, and no latitude and longitude", Advice);
        }
        return earth > plane
            ? ([.. stops.Rows.Select(OnEarth)], Metric.GreatCircle)
            : ([.. stops.Rows.Select(OnPlane)], Metric.Exact);

        // 3 if the user named the pair, 2 if a heading is sure, 1 for a guess that the values bear out, and else 0.
        int Certainty(Role one, Role other)
        {
            Role[] filled = Array.FindAll([one, other], stops.IsFilled);
            if (filled.Any(columns.IsNamedByUser))
                return 3;
            if (filled.Any(role => !columns.IsGuess(role)))
                return 2;
            bool areNumbers = !hasMatrix || stops.Rows.All(row => IsCoordinate(row, one) && IsCoordinate(row, other));
            return filled.Length == 2 && areNumbers ? 1 : 0;
        }
    }

    /// <summary>
    /// A depot from elsewhere brings columns for its coordinates, which the stops may lack altogether.
    /// </summary>
    private void RequireOwnCoordinates(Role role, string what, string example)
    {
        bool isOnlyForDepots =
            Grid.IsAdded(columns.HeadingOf(role))
            && stops.IsFilled(role)
            && stops.Rows.All(row => stops.Grid.Rows[row].IsAddedDepot || stops[row, role].IsEmpty);
        if (isOnlyForDepots && stops.Grid.Rows.Exists(row => !row.IsAddedDepot))
        {
            throw stops.Grid.Lacking(
                $"{what}, which the depot has",
                $"{OptionNames.Columns} {example}, or pass {OptionNames.Places} or {OptionNames.Geocoder}"
            );
        }
    }

    private bool IsCoordinate(int row, Role role) =>
        Token.TryParse(stops[row, role].Text, out double value)
        && Math.Abs(value)
            <= role switch
            {
                Role.Lat => 90,
                Role.Lon => 180,
                _ => Limits.Magnitude,
            };

    private void DropPair(Role one, Role other)
    {
        columns.DropAsIdle(one);
        columns.DropAsIdle(other);
    }

    private Point OnEarth(int row) =>
        new(Degrees(stops[row, Role.Lon], "the longitude", 180), Degrees(stops[row, Role.Lat], "the latitude", 90));

    private Point OnPlane(int row) => new(stops[row, Role.X].Real("x"), stops[row, Role.Y].Real("y"));

    private decimal? ReadCapacity()
    {
        IEnumerable<Token> filled = stops.Rows.Select(row => stops[row, Role.Capacity]).Where(cell => !cell.IsEmpty);
        Token[] distinct = [.. filled.DistinctBy(cell => cell.Amount("the capacity"))];
        if (distinct.Length == 0)
            return null;
        if (distinct.Length > 1)
        {
            throw distinct[1]
                .Error(
                    $"the capacities differ; list the vehicles in a table for {OptionNames.Fleet}, "
                        + $"or pass {OptionNames.Capacity}"
                );
        }

        Measure? unit = columns.Find(Role.Demand) is { } demands ? stops.Grid.UnitOf(demands) : null;
        return FleetCells.Rounded(
            distinct[0].Amount("the capacity")
                * Measure.Factor(stops.Grid.UnitOf(columns.ColumnOf(Role.Capacity)), unit)
        );
    }
}
