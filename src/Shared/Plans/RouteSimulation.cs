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
    /// <param name="vehicle">The vehicle.</param>
    /// <param name="nodes">The customers' nodes in driving order, with a depot's node for each reload.</param>
    /// <param name="quantities">
    /// What each visit delivers in the first dimension. The default is the whole demand.
    /// </param>
    public RouteSimulation(
        Instance instance,
        VehicleKey vehicle,
        IEnumerable<int> nodes,
        IReadOnlyList<decimal>? quantities = null
    )
    {
        this.quantities = quantities;
        Instance = instance;
        Fleet = instance.Fleet;
        Key = vehicle;
        Vehicle = Fleet.Types[vehicle.Type];
        Hours = Fleet.HoursOf(Vehicle);
        Nodes = [.. nodes];
        Stops = Array.ConvertAll(Nodes, node => Fleet.Stops[node]);
        Path = [Vehicle.Depot, .. Nodes, Vehicle.LastDepot];
        Legs = [.. Path.Zip(Path.Skip(1), (from, to) => Fleet.Leg(instance, Vehicle, from, to))];
        if (Vehicle.OpenStart || Nodes.Length == 0)
            Legs[0] = (0, 0);
        if (Vehicle.OpenEnd)
            Legs[^1] = (0, 0);
    }

    public Instance Instance { get; }

    public Fleet Fleet { get; }

    public Vehicle Vehicle { get; }

    public VehicleKey Key { get; }

    public TimeWindow Hours { get; }

    public int[] Nodes { get; }

    public Stop[] Stops { get; }

    /// <summary>The vehicle's start, the nodes, and the vehicle's end.</summary>
    public int[] Path { get; }

    /// <summary>The way to each stop, and then the way to the end.</summary>
    public (double Distance, double Duration)[] Legs { get; }

    public double Distance => Legs.Sum(leg => leg.Distance);

    /// <summary>The activities with their times, but without their loads.</summary>
    public IReadOnlyList<RouteActivity> TimedActivities => Drive.Activities;

    /// <summary>Whether it keeps all windows, hours, breaks and limits on rides.</summary>
    public bool IsOnTime => Drive.IsOnTime;

    public int VisitCount => Nodes.Count(node => node >= Fleet.DepotCount);

    public double Duration => TimedActivities[^1].Arrival - TimedActivities[0].End;

    public double Cost => CostOf(() => TimedActivities);

    private RouteDrive Drive => field ??= new RouteDrive(this);

    private decimal[][] Loads => field ??= [.. Enumerable.Range(0, Fleet.Dimensions).Select(LoadsIn)];

    /// <summary>Sums of real numbers near this value may differ by so much, with the order of addition.</summary>
    public static double ToleranceAt(double value) => 1e-6 + 1e-14 * value;

    public static bool Exceeds(double value, double? limit) =>
        value > limit + ToleranceAt(Math.Min(value, Limits.Magnitude));

    /// <summary>
    /// Returns what the route costs with these activities, which are asked for only if time costs anything.
    /// </summary>
    public double CostOf(Func<IReadOnlyList<RouteActivity>> activities)
    {
        double distance = Distance;
        if (Nodes.Length == 0 || distance == Roads.Missing || Instance.IsPlain)
            return distance;

        double driven = Vehicle.Travel?.Costs is { } costs ? SumOf(costs) : distance;
        bool paysForTime = Vehicle.CostPerTime + Vehicle.OvertimeRate > 0;
        double timeCost = paysForTime ? Vehicle.CostOfTime(activities()[^1].Arrival - activities()[0].End) : 0;
        double workCost =
            Vehicle.CostPerWork == 0 ? 0 : Vehicle.CostPerWork * Enumerable.Range(0, Nodes.Length).Sum(WorkAt);
        double lateCost = Stops.Any(stop => stop.LateCost > 0)
            ? activities().Where(activity => activity.IsVisit).Sum(LateCostOf)
            : 0;
        double preferenceCost = Nodes
            .Where(node => node >= Fleet.DepotCount)
            .Sum(node => Fleet.PreferenceCostOf(Key, Fleet.Stops[node]));
        return Vehicle.FixedCost + Vehicle.CostPerDistance * driven + timeCost + workCost + lateCost + preferenceCost;

        double LateCostOf(RouteActivity visit) => visit.Lateness * (Fleet.Stops[visit.VisitedNode].LateCost ?? 0);
    }

    public Timetable ToTimetable()
    {
        return new Timetable(Instance, [.. TimedActivities.Select(Completed)], Distance, Cost);

        RouteActivity Completed(RouteActivity activity) =>
            activity with
            {
                Number = activity.Node is { } node ? Instance.NumberOf(node) : null,
                Load = LoadOn(Math.Min(activity.Position, Nodes.Length)),
                Quantity = activity.IsVisit ? DeliveryAt(activity.Position - 1, dimension: 0) : 0,
            };
    }

    public bool IsReload(int index) => Nodes[index] < Fleet.DepotCount;

    /// <summary>Returns the indices of the stops from this one up to the next reload or the end.</summary>
    public IEnumerable<int> TripFrom(int first) =>
        Enumerable.Range(first, Nodes.Length - first).TakeWhile(index => !IsReload(index));

    /// <summary>Returns what is on board on one leg, in each dimension.</summary>
    public decimal[] LoadOn(int leg) => Array.ConvertAll(Loads, byLeg => byLeg[leg]);

    /// <summary>
    /// Returns what is on board on each leg, in one dimension. Shipments, and what was on board before the route began,
    /// stay there during a reload.
    /// </summary>
    public decimal[] LoadsIn(int dimension)
    {
        var loads = new decimal[Legs.Length];
        decimal shipped = Stops.Where(stop => stop.IsOnBoard).Sum(stop => stop.DeliveryIn(dimension));
        loads[0] = shipped + LoadedFor(0);
        for (int index = 0; index < Nodes.Length; index++)
        {
            decimal change = Stops[index].PickupIn(dimension) - DeliveryAt(index, dimension);
            if (Stops[index].Shipment is not null)
                shipped += change;
            else if (Stops[index].IsOnBoard)
                shipped -= DeliveryAt(index, dimension);
            loads[index + 1] = IsReload(index) ? shipped + LoadedFor(index + 1) : loads[index] + change;
        }
        return loads;

        decimal LoadedFor(int first) =>
            TripFrom(first)
                .Where(index => Stops[index] is { Shipment: null, IsOnBoard: false })
                .Sum(index => DeliveryAt(index, dimension));
    }

    public decimal DeliveryAt(int index, int dimension) =>
        quantities is not null && dimension == 0 ? quantities[index] : Stops[index].DeliveryIn(dimension);

    /// <summary>
    /// Returns the positions of the two halves of each shipment that has a max ride, with that limit.
    /// </summary>
    public IEnumerable<(int Pickup, int Delivery, double Longest)> LimitedRides()
    {
        foreach (var (index, stop) in Stops.Index())
        {
            if (
                stop is { IsPickup: true, MaxRide: { } longest }
                && Array.IndexOf(Nodes, Fleet.Partners![Nodes[index]], index) is >= 0 and var delivery
            )
            {
                yield return (index + 1, delivery + 1, longest);
            }
        }
    }

    /// <summary>Returns how long the setup and the service at a stop take, or a reload.</summary>
    public double WorkAt(int index)
    {
        if (IsReload(index))
            return Vehicle.ReloadTime ?? 0;
        bool isSamePlace = Fleet.Places is { } places
            ? places[Path[index]] == places[Path[index + 1]]
            : Legs[index] == (0, 0);
        bool isThereAlready = isSamePlace && !(index == 0 && Vehicle.OpenStart);
        var (service, setup) = Vehicle.WorkAt(Stops[index]);
        return service + (isThereAlready ? 0 : setup);
    }

    private double SumOf(double[] cells)
    {
        int[] driven = Path[(Vehicle.OpenStart ? 1 : 0)..^(Vehicle.OpenEnd ? 1 : 0)];
        return driven.Zip(driven.Skip(1), (from, to) => cells[from * Instance.NodeCount + to]).Sum();
    }
}
