using Nlns.Formats.Cells;
using Nlns.Formats.Columns;
using Nlns.Formats.Input;
using Nlns.Formats.Instances;
using Nlns.Model;

namespace Nlns.Formats.Tables;

/// <summary>
/// Puts a planner's stops and vehicles together as a fleet, if they have anything that calls for one.
/// </summary>
internal sealed class FleetReader(StopTable stops, StopDetails details, ReadOptions options, InputReport report)
{
    private readonly ColumnChoice columns = stops.Columns;

    /// <summary>
    /// The instance with its fleet, or as it is, with the columns that then mean nothing left unused.
    /// </summary>
    public RawInstance Complete(RawInstance raw, FleetSettings settings)
    {
        // Without vehicles, none has a skill and nothing says which would.
        if (stops.Vehicles is null)
        {
            foreach (Role role in (Role[])[Role.Skills, Role.Vehicle, Role.PreferredVehicle, Role.PreferenceCost])
                columns.Drop(role);
        }
        if (!CallsForAFleet(raw, settings))
        {
            foreach (Role role in Headings.FleetRoles)
                columns.DropAsIdle(role);
            return raw;
        }

        var dispatch = new DispatchCells(stops);
        VehicleReader? listed = stops.Vehicles is null ? null : new VehicleReader(stops.Vehicles, stops);
        IEnumerable<Token> usedCells = stops
            .UsedColumns.Except([columns.Find(Role.Name) ?? -1])
            .SelectMany(stops.Grid.FilledCells);
        foreach (Token cell in usedCells)
        {
            CellWords.RequireNoError(cell);
        }

        var windows = new WindowCells(
            [.. details.Ranges, .. listed?.Ranges ?? []],
            stops.Numerals,
            isOnEarth: raw.Metric == Metric.GreatCircle,
            options,
            report
        );
        var priorities = new PriorityCells(stops, raw.Depots, report);
        Stop[] read = [.. stops.Rows.Select(ReadStop)];
        Vehicle[] vehicles = listed?.Read(raw, windows, options, report) ?? OneTypeAtEachDepot(raw);
        vehicles = Array.ConvertAll(vehicles, vehicle => WithDefaults(vehicle, raw, settings));
        if (vehicles.All(vehicle => vehicle.Count == 0))
            throw new InputException("every vehicle has a count of 0");
        RequireCapacities(read, vehicles);

        var travel = new Travel(null, settings.Durations, settings.Speed / Times.MinutesPerHour);
        var fleet = new Fleet(read, raw.Depots.Length, vehicles, travel)
        {
            UsesClock = windows.UsesClock,
            PickupOrder = settings.Backhauls ? PickupOrder.Last : PickupOrder.Anywhere,
        };
        Warn(fleet, raw, windows);
        return raw with
        {
            Fleet = windows.UsesClock
                ? AcrossMidnight(
                    fleet,
                    raw.Depots,
                    details.Ranges.Any(range => DatedTime.OfTamed(range.Closes)?.HasDate == true)
                        && fleet.Stops.Any(stop => stop.Due is > Times.MinutesPerDay and < double.PositiveInfinity)
                )
                : fleet,
        };

        Stop ReadStop(int row)
        {
            Stop stop = details.Read(row, windows, raw.ServiceTime);
            return raw.Depots.Contains(row)
                ? stop
                : priorities.Complete(dispatch.Complete(stop, row, windows, options), row);
        }
    }

    private static Vehicle[] OneTypeAtEachDepot(RawInstance raw) =>
        [
            .. raw.Depots.Select(
                (row, depot) => new Vehicle { Name = raw.Depots.Length > 1 ? raw.Names?[row] : null, Depot = depot }
            ),
        ];

    /// <summary>
    /// Where a shift goes on past midnight, a window in the early hours is open the next morning too, unless dates say
    /// which morning is meant.
    /// </summary>
    private static Fleet AcrossMidnight(Fleet fleet, int[] depots, bool hasDates)
    {
        IEnumerable<TimeWindow> shifts = fleet
            .Types.Select(vehicle => vehicle.Hours)
            .OfType<TimeWindow>()
            .Concat(depots.SelectMany(row => fleet.Stops[row].Windows));
        double lastEnd = shifts.Select(shift => shift.Closes).Where(double.IsFinite).DefaultIfEmpty().Max();
        if (lastEnd <= Times.MinutesPerDay || hasDates)
            return fleet;
        return fleet with { Stops = [.. fleet.Stops.Select((stop, row) => depots.Contains(row) ? stop : Twice(stop))] };

        Stop Twice(Stop stop)
        {
            IEnumerable<TimeWindow> nextDay = stop.Windows.Select(window => new TimeWindow(
                window.Opens + Times.MinutesPerDay,
                window.Closes + Times.MinutesPerDay
            ));
            return stop with { Windows = [.. stop.Windows, .. nextDay.Where(window => window.Opens <= lastEnd)] };
        }
    }

    private bool CallsForAFleet(RawInstance raw, FleetSettings settings)
    {
        bool hasOwnTimes =
            details.HasWork
            || settings.Durations is not null
            || options.DurationsFile is not null
            || options.RoadSource(report) is not null
            || (settings.Speed ?? options.Speed) is not null;
        return stops.Vehicles is not null
            || raw.Depots.Length > 1
            || details.HasWindows
            || details.HasPickups
            || details.Shipments.Any
            || columns.Has(Role.Release)
            || columns.Has(Role.Prize)
            || columns.Has(Role.Position)
            || options.Balance is not null
            || options.Traffic is not null
            || settings.Capacities.Length > 1
            || (columns.Has(Role.Priority) && (options.Vehicles ?? raw.Vehicles) is not null)
            || (hasOwnTimes && raw.MaxRouteLength is not null);
    }

    private Vehicle WithDefaults(Vehicle vehicle, RawInstance raw, FleetSettings settings)
    {
        decimal[] usual = raw.Capacity is { } capacity ? [capacity, .. settings.Capacities.Skip(1)] : [];
        IReadOnlyList<decimal> capacities = vehicle.Capacities.Count > 0 ? vehicle.Capacities : usual;
        return vehicle with
        {
            Capacities = options.Capacity is { } given ? [given, .. capacities.Skip(1)] : capacities,
            MaxDuration = vehicle.MaxDuration ?? raw.MaxRouteLength,
        };
    }

    private void RequireCapacities(Stop[] read, Vehicle[] vehicles)
    {
        int bounded = vehicles.Max(vehicle => vehicle.Capacities.Count);
        if (!read.Any(stop => stop.Delivery.Skip(bounded).Concat(stop.Pickup.Skip(bounded)).Any(amount => amount > 0)))
            return;
        if (bounded == 0 && stops.Vehicles is null)
            throw new InputException($"no vehicle capacity is given; pass {OptionNames.Capacity}");
        string which = bounded == 0 ? "the demands" : $"the amounts after the first {bounded} of each stop";
        report.Warnings.Add($"no vehicle has a capacity for {which}, so nothing limits them");
    }

    private void Warn(Fleet fleet, RawInstance raw, WindowCells windows)
    {
        if (windows.TakesNumbersForHours)
            report.Warnings.Add("bare numbers among the times were taken for hours of the day; write 8:30 to be sure");
        if (windows.TakesNumbersForMinutes)
            report.Warnings.Add("the times are bare numbers, and were taken for minutes from midnight");

        if (details.HasWork && raw.Depots.Any(row => stops[row, Role.Service].Text is not ("" or "0")))
            report.Warnings.Add("a depot's service time is not used; start the working hours later instead");
        bool hasHours =
            fleet.Types.Any(vehicle => vehicle.Hours is not null)
            || raw.Depots.Any(row => fleet.Stops[row].Windows.Count > 0);
        if (windows.UsesClock && details.HasWindows && !hasHours)
        {
            report.Warnings.Add(
                "vehicles may leave at any time from 0:00; give the depot a window, or the vehicles hours"
            );
        }
    }
}
