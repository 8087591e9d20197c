namespace Nlns.Problem;

/// <summary>
/// Drives a fleet's route step by step, in the user's own units, to give its timetable and its faults. It shares no
/// bookkeeping with the search.
/// </summary>
internal sealed class RouteSimulation
{
    private readonly Instance instance;
    private readonly Fleet fleet;
    private readonly Vehicle vehicle;
    private readonly TimeWindow hours;
    private readonly int[] nodes;
    private readonly Stop[] stops;

    /// <summary>The nodes between the vehicle's start and end.</summary>
    private readonly int[] path;

    /// <summary>The way to each stop, and then the way to the end.</summary>
    private readonly (double Distance, double Duration)[] legs;

    public RouteSimulation(Instance instance, int vehicleType, IEnumerable<int> customerNodes)
    {
        this.instance = instance;
        fleet = instance.Fleet!;
        vehicle = fleet.Vehicles[vehicleType];
        hours = fleet.HoursOf(vehicle);
        nodes = [.. customerNodes];
        stops = Array.ConvertAll(nodes, node => fleet.Stops[node]);

        path = [vehicle.Depot, .. nodes, vehicle.LastDepot];
        legs = [.. path.Zip(path.Skip(1), (from, to) => fleet.Leg(instance, vehicle, from, to))];
        if (vehicle.OpenStart || nodes.Length == 0)
            legs[0] = (0, 0);
        if (vehicle.OpenEnd)
            legs[^1] = (0, 0);

        Timetable = DriveAtTheBestMoment();
        AddLoads();
        Timetable.Distance = legs.Sum(leg => leg.Distance);
        Timetable.Legs = legs;
        Timetable.Cost = Cost();
    }

    public Timetable Timetable { get; }

    public IEnumerable<RouteFault> Faults()
    {
        if (Timetable.Distance == Roads.Missing)
            return [MissingRoad()];
        return nodes.Length == 0 ? [] : [.. SkillFaults(), .. LoadFaults(), .. TimeFaults(), .. LimitFaults()];
    }

    // Sums of real numbers differ in their last digits with the order of addition.
    private static bool Exceeds(double value, double? limit) => value > limit + 1e-6 + 1e-14 * value;

    private static double StartAt(Stop stop, double arrival)
    {
        double start = double.PositiveInfinity;
        foreach (TimeWindow window in stop.Windows.Where(window => !Exceeds(arrival, window.Closes)))
            start = Math.Min(start, Math.Max(arrival, window.Opens));
        return double.IsFinite(start) ? start : arrival;
    }

    private static bool IsLate(Stop stop, Visit visit) =>
        stop.Windows.Count > 0 && stop.Windows.All(window => Exceeds(visit.Arrival, window.Closes));

    private double Cost()
    {
        if (nodes.Length == 0 || Timetable.Distance == Roads.Missing)
            return Timetable.Distance;
        double driving =
            vehicle.CostPerDistance * (vehicle.Travel?.Costs is { } costs ? SumOf(costs) : Timetable.Distance);
        return vehicle.FixedCost + driving + vehicle.CostPerTime * Timetable.Duration;
    }

    private double SumOf(double[] cells)
    {
        int[] driven = path[(vehicle.OpenStart ? 1 : 0)..^(vehicle.OpenEnd ? 1 : 0)];
        return driven.Zip(driven.Skip(1), (from, to) => cells[from * instance.NodeCount + to]).Sum();
    }

    private double WorkAt(int index)
    {
        bool isSamePlace = fleet.Places is { } places
            ? places[path[index]] == places[path[index + 1]]
            : legs[index] == (0, 0);
        bool isThereAlready = isSamePlace && !(index == 0 && vehicle.OpenStart);
        return stops[index].ServiceTime + (isThereAlready ? 0 : stops[index].SetupTime);
    }

    private Timetable Drive(double departure)
    {
        var visits = new Visit[nodes.Length];
        double time = departure;
        for (int index = 0; index < nodes.Length; index++)
        {
            double arrival = time + legs[index].Duration;
            double start = StartAt(stops[index], arrival);
            time = start + WorkAt(index);
            visits[index] = new Visit(instance.NumberOf(nodes[index]), arrival, start, time);
        }
        return new Timetable(departure, visits, time + legs[^1].Duration);
    }

    private bool IsOnTime(Timetable timetable) =>
        !Exceeds(timetable.Return, hours.Closes) && !stops.Zip(timetable.Visits, IsLate).Contains(true);

    private Timetable DriveAtTheBestMoment()
    {
        Timetable best = Drive(hours.Opens);
        if (!IsOnTime(best))
            return best;
        foreach (double departure in LaterDepartures().Where(time => time > hours.Opens).Order())
        {
            if (best.Visits.All(visit => visit.Wait == 0))
                break;
            Timetable later = Drive(departure);

            // Who leaves later arrives no earlier.
            if (!IsOnTime(later))
                break;
            if (Exceeds(best.Duration, later.Duration))
                best = later;
        }
        return best;
    }

    /// <summary>The best departure is one that, without waiting, meets a window just as it opens or closes.</summary>
    private IEnumerable<double> LaterDepartures()
    {
        double elapsed = 0;
        for (int index = 0; index < nodes.Length; index++)
        {
            elapsed += legs[index].Duration;
            foreach (TimeWindow window in stops[index].Windows)
            {
                yield return window.Opens - elapsed;
                if (double.IsFinite(window.Closes))
                    yield return window.Closes - elapsed;
            }
            elapsed += WorkAt(index);
        }
    }

    private void AddLoads()
    {
        int[] dimensions = [.. Enumerable.Range(0, fleet.Dimensions)];
        decimal[] load = Array.ConvertAll(dimensions, dimension => stops.Sum(stop => stop.DeliveryIn(dimension)));
        Timetable.Load = load;
        foreach (var (stop, visit) in stops.Zip(Timetable.Visits))
        {
            load = [.. load.Select((amount, index) => amount - stop.DeliveryIn(index) + stop.PickupIn(index))];
            visit.Load = load;
        }
    }

    private RouteFault MissingRoad()
    {
        int leg = Array.FindIndex(legs, leg => leg.Distance == Roads.Missing);
        string way = $"from {instance.Describe(path[leg])} to {instance.Describe(path[leg + 1])}";
        return new RouteFault(LeftOutReason.NoRoad, $"drives {way}, where there is no road");
    }

    private IEnumerable<RouteFault> SkillFaults() =>
        nodes
            .Where(node => !vehicle.HasSkillsFor(fleet.Stops[node]))
            .Select(node => new RouteFault(
                LeftOutReason.NoSkill,
                $"visits {instance.Describe(node)} with a vehicle that may not serve it"
            ));

    private IEnumerable<RouteFault> LoadFaults()
    {
        for (int dimension = 0; dimension < fleet.Dimensions; dimension++)
        {
            decimal peak = Math.Max(Timetable.Load[dimension], Timetable.Visits.Max(visit => visit.Load[dimension]));
            if (vehicle.Carries(peak, dimension))
                continue;
            string which = fleet.Dimensions == 1 ? "" : $" in dimension {dimension + 1}";
            string fault = $"carries {peak}{which}, above the capacity of {vehicle.Capacities[dimension]}";
            yield return new RouteFault(LeftOutReason.TooHeavy, fault);
        }

        if (fleet.PickupOrder == PickupOrder.Anywhere)
            yield break;
        if (stops.SkipWhile(stop => !stop.PicksUp).Any(stop => !stop.PicksUp))
            yield return new RouteFault(LeftOutReason.NoRoom, "delivers after a backhaul");
        else if (fleet.PickupOrder == PickupOrder.LastAfterADelivery && stops[0].PicksUp)
            yield return new RouteFault(LeftOutReason.NoRoom, "has backhauls alone");
    }

    private IEnumerable<RouteFault> TimeFaults()
    {
        foreach (var (node, visit) in nodes.Zip(Timetable.Visits))
        {
            if (!IsLate(fleet.Stops[node], visit))
                continue;
            string closing = Times.Format(fleet.Stops[node].Windows.Max(window => window.Closes), fleet);
            string arrival = Times.Format(visit.Arrival, fleet);
            string fault = $"reaches {instance.Describe(node)} at {arrival}, after it closes at {closing}";
            yield return new RouteFault(LeftOutReason.WindowMissed, fault);
        }
        if (Exceeds(Timetable.Return, hours.Closes))
        {
            string end = Times.Format(Timetable.Return, fleet);
            string fault = $"ends at {end}, after its hours end at {Times.Format(hours.Closes, fleet)}";
            yield return new RouteFault(LeftOutReason.TooFar, fault);
        }
    }

    private IEnumerable<RouteFault> LimitFaults()
    {
        if (Exceeds(Timetable.Duration, vehicle.MaxDuration))
            yield return Above($"takes {Costs.Format(Timetable.Duration)}", vehicle.MaxDuration);
        if (Exceeds(Timetable.Distance, vehicle.MaxDistance))
            yield return Above($"drives {Costs.Format(Timetable.Distance)}", vehicle.MaxDistance);
        if (Exceeds(Timetable.DrivingTime, vehicle.MaxDrivingTime))
            yield return Above($"is on the road for {Costs.Format(Timetable.DrivingTime)}", vehicle.MaxDrivingTime);
        if (nodes.Length > vehicle.MaxStops)
        {
            yield return Above($"has {nodes.Length} stops", vehicle.MaxStops) with
            {
                Reason = LeftOutReason.NoRoom,
            };
        }

        static RouteFault Above(string amount, double? limit) =>
            new(LeftOutReason.TooFar, $"{amount}, above the limit of {limit}");
    }
}
