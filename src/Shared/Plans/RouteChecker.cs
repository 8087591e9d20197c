using Nlns.Model;
using static Nlns.Plans.RouteSimulation;

namespace Nlns.Plans;

/// <summary>Finds the rules that a simulated route breaks. A new rule of a route gets its check here.</summary>
internal sealed class RouteChecker
{
    /// <summary>A route may pass the instance's limit on its length by this share, which is only rounding.</summary>
    private const double LengthTolerance = 1e-9;

    private readonly RouteSimulation route;
    private readonly Instance instance;
    private readonly Fleet fleet;
    private readonly Vehicle vehicle;

    private RouteChecker(RouteSimulation route)
    {
        this.route = route;
        instance = route.Instance;
        fleet = route.Fleet;
        vehicle = route.Vehicle;
    }

    private bool IsBoundInTime =>
        double.IsFinite(route.Hours.Closes) || route.Stops.Any(stop => stop.Windows.Count > 0);

    public static IEnumerable<RouteFault> Faults(RouteSimulation route) =>
        route.Nodes.Length == 0 ? [] : new RouteChecker(route).AllFaults();

    private static RouteFault Above(string amount, double? limit, string name) =>
        new(
            LeftOutReason.TooFar,
            $"{amount}, above the limit of {limit}",
            $"it does not fit within the vehicles' {name}"
        );

    private RouteFault[] AllFaults()
    {
        RouteFault[] untimed = [.. MissingRoads(), .. SkillFaults(), .. LoadFaults(), .. OrderFaults()];

        // Past a missing road, all times and distances are infinite.
        return route.Distance == Roads.Missing ? untimed : [.. untimed, .. TimeFaults(), .. LimitFaults()];
    }

    private IEnumerable<RouteFault> MissingRoads()
    {
        foreach (var (index, _) in route.Legs.Index().Where(leg => leg.Item.Distance == Roads.Missing))
        {
            string way = $"from {instance.Describe(route.Path[index])} to {instance.Describe(route.Path[index + 1])}";
            yield return new RouteFault(
                LeftOutReason.NoRoad,
                $"drives {way}, where there is no road",
                "no road links it to the routes"
            );
        }
    }

    private IEnumerable<RouteFault> SkillFaults()
    {
        foreach (int node in route.Nodes.Where(node => !vehicle.HasSkillsFor(fleet.Stops[node])))
        {
            string fault = $"visits {instance.Describe(node)} with a vehicle that may not serve it";
            yield return new RouteFault(LeftOutReason.NoSkill, fault);
        }
    }

    private IEnumerable<RouteFault> LoadFaults()
    {
        if (Enumerable.Range(0, route.Nodes.Length).Any(index => route.DeliveryAt(index, dimension: 0) < 0))
            yield return new RouteFault(LeftOutReason.NoRoom, "delivers a negative quantity");
        for (int dimension = 0; dimension < fleet.Dimensions; dimension++)
        {
            decimal peak = route.LoadsIn(dimension).Max();
            if (vehicle.Carries(peak, dimension))
                continue;
            string which = fleet.Dimensions == 1 ? "" : $" in dimension {dimension + 1}";
            string fault = $"carries {peak}{which}, above the capacity of {vehicle.Capacities[dimension]}";
            yield return new RouteFault(
                LeftOutReason.TooHeavy,
                fault,
                $"no room left for its {instance.NameOfLoad(dimension)}"
            );
        }
    }

    private IEnumerable<RouteFault> OrderFaults()
    {
        if (fleet.PickupOrder == PickupOrder.Anywhere)
            yield break;
        if (route.Stops.SkipWhile(stop => !stop.PicksUp).Any(stop => !stop.PicksUp))
            yield return new RouteFault(LeftOutReason.NoRoom, "delivers after a backhaul");
        else if (fleet.PickupOrder == PickupOrder.LastAfterADelivery && route.Stops[0].PicksUp)
            yield return new RouteFault(LeftOutReason.NoRoom, "has backhauls alone");
    }

    private IEnumerable<RouteFault> TimeFaults()
    {
        if (!IsBoundInTime)
            yield break;
        foreach (RouteActivity visit in route.TimedActivities.Where(route.IsLate))
        {
            string closing = Times.Format(fleet.Stops[visit.VisitedNode].Windows.Max(window => window.Closes), fleet);
            string arrival = Times.Format(visit.Arrival, fleet);
            string fault = $"reaches {instance.Describe(visit.VisitedNode)} at {arrival}, after it closes at {closing}";
            yield return new RouteFault(LeftOutReason.WindowMissed, fault, "no time left between the time windows");
        }
        double end = route.TimedActivities[^1].Arrival;
        if (Exceeds(end, route.Hours.Closes))
        {
            string fault =
                $"ends at {Times.Format(end, fleet)}, after its hours end at {Times.Format(route.Hours.Closes, fleet)}";
            yield return new RouteFault(LeftOutReason.TooFar, fault, "no time left within the working hours");
        }
    }

    private IEnumerable<RouteFault> LimitFaults()
    {
        double length = route.Distance + instance.ServiceTime * route.Nodes.Length;
        if (length > instance.MaxRouteLength * (1 + LengthTolerance))
            yield return Above($"takes {length:0.####}", instance.MaxRouteLength, "route length");
        if (vehicle.MaxDuration is not null && Exceeds(route.Duration, vehicle.MaxDuration))
            yield return Above($"takes {Costs.Format(route.Duration)}", vehicle.MaxDuration, "max duration");
        if (Exceeds(route.Distance, vehicle.MaxDistance))
            yield return Above($"drives {Costs.Format(route.Distance)}", vehicle.MaxDistance, "max distance");
        double driving = route.Legs.Sum(leg => leg.Duration);
        if (Exceeds(driving, vehicle.MaxDrivingTime))
            yield return Above(
                $"is on the road for {Costs.Format(driving)}",
                vehicle.MaxDrivingTime,
                "max travel time"
            );
        if (route.Nodes.Length > vehicle.MaxStops)
        {
            yield return Above($"has {route.Nodes.Length} stops", vehicle.MaxStops, "max stops") with
            {
                Reason = LeftOutReason.NoRoom,
            };
        }
    }
}
