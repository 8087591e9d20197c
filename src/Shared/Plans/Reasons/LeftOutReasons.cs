using Nlns.Model;

namespace Nlns.Plans.Reasons;

/// <summary>
/// Says why a plan leaves a customer out: because no vehicle could ever serve it, or because of what the plan's routes
/// have run out of.
/// </summary>
internal sealed class LeftOutReasons
{
    private readonly Instance instance;
    private readonly Fleet fleet;
    private readonly Plan plan;
    private readonly Obstacles obstacles;
    private readonly (int Type, RouteSimulation Route, decimal[][] Loads)[] routes;

    public LeftOutReasons(Instance instance, Plan plan)
    {
        this.instance = instance;
        this.plan = plan;
        fleet = instance.Fleet;
        obstacles = new Obstacles(instance);
        routes = double.IsNaN(plan.Cost) ? [] : [.. plan.UsedRoutes.Select(Measure)];
    }

    public Obstacle For(int customer)
    {
        if (obstacles.For(customer) is { } certain)
            return certain;
        if (fleet.Stops[customer] is { Prize: not null, Priority: null })
            return new Obstacle(LeftOutReason.NotWorthIt, "no way to serve it for less than its prize");
        return new Obstacle(LeftOutReason.NoRoom, Shortage(customer));
    }

    private (int, RouteSimulation, decimal[][]) Measure(int route)
    {
        RouteSimulation simulation = plan.Simulate(route, instance);
        return (
            plan.Vehicles[route],
            simulation,
            [.. Enumerable.Range(0, fleet.Dimensions).Select(simulation.LoadsIn)]
        );
    }

    private string Shortage(int customer)
    {
        Stop stop = fleet.Stops[customer];
        Dictionary<int, bool> isAble = [];
        SortedSet<string> full = [];
        foreach (var (type, route, loads) in routes)
        {
            if (!isAble.ContainsKey(type))
                isAble[type] = obstacles.For(customer, type) is null;
            if (!isAble[type] || !fleet.MayGoTo(route.Key, stop))
                continue;
            if (FullOf(stop, route, loads) is not { } load)
                return LimitOf(customer, route);
            full.Add(load);
        }
        if (full.Count == 0)
            return "no vehicle that could serve it is in use";
        return full.Count == 1 && full.Min == "load"
            ? "no room left"
            : $"no room left for its {string.Join(" or ", full)}";
    }

    /// <summary>Returns what the route has no room for at any position, if there is such a thing.</summary>
    private string? FullOf(Stop stop, RouteSimulation route, decimal[][] loads)
    {
        bool hasOneLoading = stop.Shipment is null && route.Vehicle.ReloadDepots.Count == 0;
        for (int dimension = 0; hasOneLoading && dimension < loads.Length; dimension++)
        {
            // A delivery is on board at the start wherever it is made, and a pickup at the end.
            decimal least = Math.Max(
                loads[dimension][0] + stop.DeliveryIn(dimension),
                loads[dimension][^1] + stop.PickupIn(dimension)
            );
            if (!route.Vehicle.Carries(least, dimension))
                return instance.NameOfLoad(dimension);
        }
        return route.VisitCount >= route.Vehicle.MaxStops ? "visit within the max stops" : null;
    }

    /// <summary>
    /// Puts the customer where it is nearest in a route that has room, and names the limit that this breaks.
    /// </summary>
    private string LimitOf(int customer, RouteSimulation route)
    {
        int first = route.Vehicle.IsUnderWay ? 1 : 0;
        int position = fleet.Stops[customer].Position switch
        {
            StopPosition.First => 0,
            StopPosition.Last => route.Nodes.Length,
            _ => Enumerable.Range(first, route.Legs.Length - first).MinBy(Detour),
        };
        int[] job = fleet.JobOf(customer);
        RouteFault? fault = FirstFaultOf([.. route.Nodes[..position], .. job, .. route.Nodes[position..]]);
        if (fault?.Reason == LeftOutReason.TooHeavy && route.Vehicle.ReloadDepots is [int depot, ..])
            fault = FirstFaultOf([.. route.Nodes, depot, .. job]);
        return fault?.Shortage ?? "a route has room and time for it";

        RouteFault? FirstFaultOf(int[] nodes) =>
            RouteChecker.Faults(new RouteSimulation(instance, route.Key, nodes)).Cast<RouteFault?>().FirstOrDefault();

        double Detour(int leg) =>
            Length(route.Path[leg], customer) + Length(customer, route.Path[leg + 1]) - route.Legs[leg].Distance;

        double Length(int from, int to) => fleet.Leg(instance, route.Vehicle, from, to).Distance;
    }
}
