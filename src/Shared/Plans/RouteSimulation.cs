using Nlns.Model;

namespace Nlns.Plans;

/// <summary>
/// Drives a route step by step, in the user's own units. It shares no bookkeeping with the search. The times are worked
/// out only when someone asks for them, so the cost of a huge plan is quick to find.
/// </summary>
internal sealed class RouteSimulation
{
    private readonly IReadOnlyList<decimal>? quantities;

    /// <param name="instance">The problem.</param>
    /// <param name="type">The index of the vehicle's type.</param>
    /// <param name="nodes">The customers' nodes, in driving order.</param>
    /// <param name="quantities">
    /// What each visit delivers in the first dimension. The default is the whole demand.
    /// </param>
    public RouteSimulation(
        Instance instance,
        int type,
        IEnumerable<int> nodes,
        IReadOnlyList<decimal>? quantities = null
    )
    {
        this.quantities = quantities;
        Instance = instance;
        Fleet = instance.Fleet;
        Vehicle = Fleet.Types[type];
        Hours = Fleet.HoursOf(Vehicle);
        Nodes = [.. nodes];
        Stops = Array.ConvertAll(Nodes, node => Fleet.Stops[node]);
        Path = [Vehicle.Depot, .. Nodes, Vehicle.LastDepot];
        Legs = [.. Path.Zip(Path.Skip(1), (from, to) => Fleet.Leg(instance, Vehicle, from, to))];
        if (Vehicle.OpenStart || Nodes.Length == 0)
            Legs[0] = (0, 0);
        if (Vehicle.OpenEnd)
            Legs[^1] = (0, 0);
        Distance = Legs.Sum(leg => leg.Distance);
    }

    public Instance Instance { get; }

    public Fleet Fleet { get; }

    public Vehicle Vehicle { get; }

    public TimeWindow Hours { get; }

    public int[] Nodes { get; }

    public Stop[] Stops { get; }

    /// <summary>The vehicle's start, the nodes, and the vehicle's end.</summary>
    public int[] Path { get; }

    /// <summary>The way to each stop, and then the way to the end.</summary>
    public (double Distance, double Duration)[] Legs { get; }

    public double Distance { get; }

    /// <summary>The activities with their times, but without their loads.</summary>
    public RouteActivity[] TimedActivities => field ??= DriveAtTheBestMoment();

    public double Duration => DurationOf(TimedActivities);

    public double Cost
    {
        get
        {
            if (Nodes.Length == 0 || Distance == Roads.Missing)
                return Distance;
            double driven = Vehicle.Travel?.Costs is { } costs ? SumOf(costs) : Distance;
            double timeCost = Vehicle.CostPerTime == 0 ? 0 : Vehicle.CostPerTime * Duration;
            return Vehicle.FixedCost + Vehicle.CostPerDistance * driven + timeCost;
        }
    }

    /// <summary>
    /// Compares with a tolerance, since sums of real numbers differ in their last digits with the order of addition.
    /// </summary>
    public static bool Exceeds(double value, double? limit) => value > limit + 1e-6 + 1e-14 * value;

    public Timetable ToTimetable()
    {
        decimal[][] loads = [.. Enumerable.Range(0, Fleet.Dimensions).Select(LoadsIn)];
        return new Timetable(Instance, [.. TimedActivities.Select(WithLoad)], Distance, Cost);

        RouteActivity WithLoad(RouteActivity activity, int index) =>
            activity with
            {
                Load = Array.ConvertAll(loads, byLeg => byLeg[Math.Min(index, Nodes.Length)]),
                Quantity = activity.IsVisit ? DeliveryAt(index - 1, dimension: 0) : 0,
            };
    }

    /// <summary>Returns what is on board on each leg, in one dimension.</summary>
    public decimal[] LoadsIn(int dimension)
    {
        var loads = new decimal[Legs.Length];
        for (int index = 0; index < Nodes.Length; index++)
            loads[0] += DeliveryAt(index, dimension);
        for (int index = 0; index < Nodes.Length; index++)
            loads[index + 1] = loads[index] - DeliveryAt(index, dimension) + Stops[index].PickupIn(dimension);
        return loads;
    }

    public decimal DeliveryAt(int index, int dimension) =>
        quantities is not null && dimension == 0 ? quantities[index] : Stops[index].DeliveryIn(dimension);

    /// <summary>Whether the vehicle reaches a customer after all of its windows.</summary>
    public bool IsLate(RouteActivity activity) =>
        activity.IsVisit
        && Fleet.Stops[activity.VisitedNode].Windows is [_, ..] windows
        && windows.All(window => Exceeds(activity.Arrival, window.Closes));

    private static double DurationOf(RouteActivity[] activities) => activities[^1].Arrival - activities[0].End;

    /// <summary>Returns when a visit can start, for a vehicle that arrives at this time. A vehicle that is too late starts at once.</summary>
    public static double StartAt(Stop stop, double arrival)
    {
        double start = double.PositiveInfinity;
        foreach (TimeWindow window in stop.Windows.Where(window => !Exceeds(arrival, window.Closes)))
            start = Math.Min(start, Math.Max(arrival, window.Opens));
        return double.IsFinite(start) ? start : arrival;
    }

    private double SumOf(double[] cells)
    {
        int[] driven = Path[(Vehicle.OpenStart ? 1 : 0)..^(Vehicle.OpenEnd ? 1 : 0)];
        return driven.Zip(driven.Skip(1), (from, to) => cells[from * Instance.NodeCount + to]).Sum();
    }

    private double WorkAt(int index)
    {
        bool isSamePlace = Fleet.Places is { } places
            ? places[Path[index]] == places[Path[index + 1]]
            : Legs[index] == (0, 0);
        bool isThereAlready = isSamePlace && !(index == 0 && Vehicle.OpenStart);
        return Stops[index].ServiceTime + (isThereAlready ? 0 : Stops[index].SetupTime);
    }

    private RouteActivity[] Drive(double departure)
    {
        var activities = new RouteActivity[Path.Length];
        int? first = Vehicle.OpenStart ? null : Path[0];
        activities[0] = new RouteActivity(RouteActivityKind.Start, first, departure, departure, departure);
        foreach (var (index, leg) in Legs.Index())
        {
            double arrival = activities[index].End + leg.Duration;
            RouteActivity next = index < Nodes.Length ? Serve(index, arrival) : Finish(arrival);
            activities[index + 1] = next with { Distance = leg.Distance, Driving = leg.Duration };
        }
        return activities;
    }

    private RouteActivity Serve(int index, double arrival)
    {
        double start = StartAt(Stops[index], arrival);
        return new RouteActivity(RouteActivityKind.Job, Nodes[index], arrival, start, start + WorkAt(index));
    }

    private RouteActivity Finish(double arrival) =>
        new(RouteActivityKind.End, Vehicle.OpenEnd ? null : Path[^1], arrival, arrival, arrival);

    private bool IsOnTime(RouteActivity[] activities) =>
        !Exceeds(activities[^1].Arrival, Hours.Closes) && !activities.Any(IsLate);

    private RouteActivity[] DriveAtTheBestMoment()
    {
        RouteActivity[] best = Drive(Hours.Opens);
        if (!IsOnTime(best))
            return best;
        foreach (double departure in LaterDepartures().Where(time => time > Hours.Opens).Order())
        {
            if (best.All(activity => activity.Wait == 0))
                break;
            RouteActivity[] later = Drive(departure);

            // A vehicle that leaves still later would be late too.
            if (!IsOnTime(later))
                break;
            if (Exceeds(DurationOf(best), DurationOf(later)))
                best = later;
        }
        return best;
    }

    /// <summary>The best departure is one that, without waiting, meets a window just as it opens or closes.</summary>
    private IEnumerable<double> LaterDepartures()
    {
        double elapsed = 0;
        for (int index = 0; index < Nodes.Length; index++)
        {
            elapsed += Legs[index].Duration;
            foreach (TimeWindow window in Stops[index].Windows)
            {
                yield return window.Opens - elapsed;
                if (double.IsFinite(window.Closes))
                    yield return window.Closes - elapsed;
            }
            elapsed += WorkAt(index);
        }
    }
}
