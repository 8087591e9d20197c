using Nlns.Distances;
using Nlns.Model;
using Nlns.Plans.Scheduling;

namespace Nlns.Data;

/// <summary>
/// Turns a fleet's vehicles into the search's types. Vehicles that differ only in name make one type, since the search
/// slows with their number, and those that share a matrix share its copy.
/// </summary>
internal sealed class VehicleTypeBuilder(
    Instance instance,
    DistanceData distances,
    LoadDimension[] dimensions,
    StopTimes[] times,
    double timeOrigin
)
{
    /// <summary>In longest roads. The search avoids a missing road at this price, and never commits one.</summary>
    private const double MissingRoadFactor = 20;

    /// <summary>More than any load, and far from overflow.</summary>
    private const decimal MostUnits = 2e18m;

    private readonly Fleet fleet = instance.Fleet;
    private readonly bool hasReloads = instance.Fleet.HasReloads;
    private readonly string[] calledNames = [.. instance.Fleet.CalledNames];
    private readonly Dictionary<double[], DistanceMatrix> matrices = [];
    private readonly Dictionary<double[], bool> gaps = [];
    private readonly Dictionary<(string? Kind, double? ReloadTime), StopTimes[]> ownTimes = new()
    {
        [(null, null)] = times,
    };

    public VehicleType[] Build()
    {
        IEnumerable<int> vehicles = Enumerable.Range(0, fleet.Types.Length);
        return [.. vehicles.GroupBy(KeyOf).Select((members, index) => ToType([.. members], index))];
    }

    private static DistanceMatrix InSlots(double[] cells, int[] slots)
    {
        double missingPrice = MissingRoadFactor * Math.Max(1, cells.Where(double.IsFinite).Max());
        return new DistanceMatrix(slots, (from, to) => Math.Min(cells[from * slots.Length + to], missingPrice));
    }

    /// <summary>Equal for vehicles that may stand in for each other.</summary>
    private object KeyOf(int index)
    {
        Vehicle vehicle = fleet.Types[index];
        if (fleet.EarlierVehicles?.HasStops(index) == true || vehicle.IsUnderWay)
            return index;
        Vehicle limits = vehicle with
        {
            Name = null,
            Id = null,
            Count = null,
            Capacities = [],
            Skills = [],
            Breaks = [],
            ReloadAt = [],
            Travel = null,
            Aliases = null,
            NowAt = null,
        };
        string capacities = string.Join(' ', vehicle.Capacities);
        string skills = string.Join('\n', vehicle.Skills.Order(StringComparer.Ordinal));
        string breaks = string.Join(
            '\n',
            vehicle.Breaks.Select(rest =>
                $"{rest.Duration} {string.Join(' ', rest.Windows)} {string.Join(' ', rest.MaxLoad)}"
            )
        );
        string depots = string.Join(' ', vehicle.ReloadDepots);
        string names = string.Join('\n', NamesOf(index));
        Travel? travel = vehicle.Travel;
        return (
            limits,
            capacities,
            skills,
            breaks,
            depots,
            names,
            travel?.Distances,
            travel?.Durations,
            travel?.Costs,
            travel?.Speed
        );
    }

    /// <summary>Returns the names by which stops call a vehicle.</summary>
    private IEnumerable<string> NamesOf(int index) =>
        calledNames.Where(name => fleet.AnswersTo(new VehicleKey(index, 1), name));

    private bool[] AllowedFor(int index)
    {
        Vehicle vehicle = fleet.Types[index];
        HashSet<string> names = [.. NamesOf(index)];
        bool cannotLoad = vehicle.IsUnderWay && vehicle.ReloadDepots.Count == 0;
        bool[] allowed = Array.ConvertAll(fleet.Stops, stop =>
            vehicle.HasSkillsFor(stop)
            && (stop.OwnVehicle is null || names.Contains(stop.OwnVehicle))
            && !(cannotLoad && stop.NeedsLoading)
        );
        for (int depot = 0; depot < fleet.DepotCount; depot++)
            allowed[depot] = !hasReloads || vehicle.ReloadDepots.Contains(depot);
        return allowed;
    }

    private double[]? SurchargesOf(int index)
    {
        if (fleet.EarlierVehicles is null && calledNames.Length == 0)
            return null;
        HashSet<string> names = [.. NamesOf(index)];
        double[] surcharges = new double[fleet.Stops.Length];
        foreach (int customer in instance.Customers)
        {
            Stop stop = fleet.Stops[customer];
            bool prefersAnother = stop.PreferredVehicle is not null && !names.Contains(stop.PreferredVehicle);
            surcharges[customer] =
                (fleet.EarlierVehicles?.CostOf(customer, index) ?? 0) + (prefersAnother ? stop.PreferenceCost : 0);
        }
        return surcharges.Any(surcharge => surcharge > 0) ? surcharges : null;
    }

    private VehicleType ToType(int[] members, int index)
    {
        Vehicle vehicle = fleet.Types[members[0]];
        TimeWindow hours = fleet.HoursOf(vehicle);
        bool[] allowed = AllowedFor(members[0]);
        long count = members.Sum(member => (long)(fleet.Types[member].Count ?? int.MaxValue));

        // The search's distances are those that cost, and any others only limit.
        double[]? costs = vehicle.Travel?.Costs;
        double[]? own = costs ?? vehicle.Travel?.Distances;
        DistanceMatrix? ownDistances = own == instance.Matrix ? null : MatrixOf(own);
        // Where a vehicle's legs cost their durations, one matrix serves for both, and is read only once.
        double[]? durations = fleet.TimingOf(vehicle).Durations;
        bool lengthsAreDurations = durations is not null && durations == (own ?? instance.Matrix);
        return new VehicleType(
            vehicle.Depot,
            vehicle.LastDepot,
            Capacity: (long)(
                vehicle.Capacities is [var first, ..] ? Math.Min(first / instance.Loads.Unit, MostUnits) : MostUnits
            ),
            vehicle.MaxDuration ?? double.PositiveInfinity,
            int.CreateSaturating(count)
        )
        {
            Index = index,
            Members = members,
            Capacities = Array.ConvertAll(dimensions, dimension => dimension.Capacities[members[0]]),
            FixedCost = vehicle.FixedCost + vehicle.CostOfTime(0),
            PaidTime = vehicle.PaidTime ?? 0,
            OvertimeCost = vehicle.OvertimeRate,
            Elapsed = vehicle.Elapsed,
            Surcharges = SurchargesOf(members[0]),
            Anchor = vehicle.IsUnderWay ? fleet.AnchorOf(members[0]) : null,
            CostPerDistance = vehicle.CostPerDistance,
            CostPerTime = vehicle.PaidTime is null ? vehicle.CostPerTime : 0,
            OpenStart = vehicle.OpenStart,
            OpenEnd = vehicle.OpenEnd,
            Hours = new TimeWindow(hours.Opens - timeOrigin, hours.Closes - timeOrigin),
            MaxDistance = (costs is null ? vehicle.MaxDistance : null) ?? double.PositiveInfinity,
            LegLimits = costs is null ? [] : [.. LegLimitsOf(vehicle)],
            Allowed = allowed.Contains(false) ? allowed : null,
            Times = TimesOf(vehicle),
            CostPerWork = vehicle.CostPerWork,
            Shift = new Shift(instance, vehicle, timeOrigin),
            ReloadDepots = [.. vehicle.ReloadDepots],
            MaxReloads = vehicle.ReloadDepots.Count == 0 ? 0 : (vehicle.MaxTrips ?? int.MaxValue) - 1,
            OwnDistances = ownDistances,
            HasExactLegs =
                IsExact(own ?? instance.Matrix)
                && (durations is null || IsExact(durations))
                && (costs is null || durations is not null)
                && !HasGaps(vehicle.Travel?.Distances),
            HasOwnLegs = vehicle.OpenStart || vehicle.OpenEnd || ownDistances is not null,
            Durations = lengthsAreDurations ? null : MatrixOf(durations),
            TimePerDistance = durations is null ? 1 / (fleet.TimingOf(vehicle).Speed ?? 1) : UsualPace(vehicle, costs),
        };
    }

    private StopTimes[] TimesOf(Vehicle vehicle)
    {
        var key = (vehicle.Kind, vehicle.ReloadTime);
        if (!ownTimes.ContainsKey(key))
            ownTimes[key] = [.. times.Select(WithOwnWork)];
        return ownTimes[key];

        StopTimes WithOwnWork(StopTimes usual, int node)
        {
            var (service, setup) =
                node < fleet.DepotCount ? (vehicle.ReloadTime ?? 0, 0) : vehicle.WorkAt(fleet.Stops[node]);
            return usual with { Service = service, Setup = setup };
        }
    }

    private bool HasGaps(double[]? cells)
    {
        if (cells is null)
            return false;
        if (!gaps.ContainsKey(cells))
            gaps[cells] = cells.AsSpan().Contains(Roads.Missing);
        return gaps[cells];
    }

    private bool IsExact(double[]? cells) =>
        cells is not null
        && !HasGaps(cells)
        && MatrixOf(cells)!.IsExact
        && (cells != instance.Matrix || !distances.HasClosedRoads);

    private IEnumerable<LegLimit> LegLimitsOf(Vehicle vehicle)
    {
        if (vehicle is { MaxDistance: { } farthest, Travel.Distances: { } lengths })
            yield return new LegLimit(lengths, farthest, UsualPace(vehicle, lengths));
        if (vehicle is { MaxDrivingTime: { } longest, Travel.Durations: { } durations })
            yield return new LegLimit(durations, longest, TimePerUnit: 1);
    }

    private DistanceMatrix? MatrixOf(double[]? cells)
    {
        if (cells is null)
            return null;
        if (cells == instance.Matrix)
            return distances.Matrix;
        if (!matrices.ContainsKey(cells))
            matrices[cells] = InSlots(cells, distances.Matrix!.Slots);
        return matrices[cells];
    }

    /// <summary>
    /// The median time for a unit of these cells, or else of the distances, on the way to a customer.
    /// </summary>
    private double UsualPace(Vehicle vehicle, double[]? cells)
    {
        double[] ratios =
        [
            .. instance.Customers.Select(Pace).Where(ratio => ratio > 0 && double.IsFinite(ratio)).Order(),
        ];
        return ratios.Length == 0 ? 1 : ratios[ratios.Length / 2];

        double Pace(int customer)
        {
            var (distance, duration) = fleet.Leg(instance, vehicle, vehicle.Depot, customer);
            return duration / (cells?[vehicle.Depot * instance.NodeCount + customer] ?? distance);
        }
    }
}
