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
        RouteFault[] untimed =
        [
            .. MissingRoads(),
            .. SkillFaults(),
            .. VehicleFaults(),
            .. PositionFaults(),
            .. LoadingFaults(),
            .. LoadFaults(),
            .. OrderFaults(),
            .. ShipmentFaults(),
            .. ReloadFaults(),
        ];

        // Past a missing road, all times and distances are infinite.
        return route.Distance == Roads.Missing
            ? untimed
            : [.. untimed, .. new TimeChecker(route).Faults(), .. LimitFaults()];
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
        IEnumerable<int> beyondItsSkills = route.Nodes.Where(node =>
            node >= fleet.DepotCount && !vehicle.HasSkillsFor(fleet.Stops[node])
        );
        foreach (int node in beyondItsSkills)
        {
            string fault = $"visits {instance.Describe(node)} with a vehicle that may not serve it";
            yield return new RouteFault(LeftOutReason.NoSkill, fault) { Node = node };
        }
    }

    private IEnumerable<RouteFault> VehicleFaults()
    {
        IEnumerable<int> ofOtherVehicles = route.Nodes.Where(node =>
            node >= fleet.DepotCount && !fleet.MayGoTo(route.Key, fleet.Stops[node])
        );
        foreach (int node in ofOtherVehicles)
        {
            Stop stop = fleet.Stops[node];
            string rule = stop.IsOnBoard ? "is on board of" : "may be served only by";
            yield return new RouteFault(
                LeftOutReason.NoSkill,
                $"visits {instance.Describe(node)}, which {rule} {Messages.Quote(stop.OwnVehicle)}"
            )
            {
                Node = node,
            };
        }
    }

    private IEnumerable<RouteFault> PositionFaults()
    {
        var positioned = route
            .Stops.Index()
            .Where(call => call.Item.Position != StopPosition.Any && !route.IsReload(call.Index));
        foreach (var (index, stop) in positioned)
        {
            var (wanted, word) = stop.Position == StopPosition.First ? (0, "first") : (route.Nodes.Length - 1, "last");
            if (index != wanted)
            {
                yield return new RouteFault(
                    LeftOutReason.NoRoom,
                    $"does not serve {instance.Describe(route.Nodes[index])} {word}",
                    $"no route is left in which it could come {word}"
                )
                {
                    Node = route.Nodes[index],
                };
            }
        }
    }

    private IEnumerable<RouteFault> LoadingFaults()
    {
        if (!vehicle.IsUnderWay)
            yield break;
        if (!route.Stops[0].IsAnchor)
            yield return new RouteFault(LeftOutReason.NoRoom, "does not go on from where its vehicle is");
        foreach (int index in route.TripFrom(0).Where(index => route.Stops[index].NeedsLoading))
        {
            yield return new RouteFault(
                LeftOutReason.NoRoom,
                $"delivers to {instance.Describe(route.Nodes[index])}, though it has left without the goods",
                "the vehicles have left without its goods, and none has time to fetch them"
            )
            {
                Node = route.Nodes[index],
            };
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
            string which = fleet.Dimensions == 1 ? "" : $" of {instance.NameOfLoad(dimension)}";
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
        int[] jobs = [.. route.Nodes.Where(node => fleet.Stops[node].Shipment is null)];
        if (
            jobs.Zip(jobs.Skip(1))
                .Any(leg =>
                    fleet.Stops[leg.First].PicksUp && leg.Second >= fleet.DepotCount && !fleet.Stops[leg.Second].PicksUp
                )
        )
        {
            yield return new RouteFault(LeftOutReason.NoRoom, "delivers after a backhaul");
        }
        else if (fleet.PickupOrder == PickupOrder.LastAfterADelivery && route.Stops[0].PicksUp)
        {
            yield return new RouteFault(LeftOutReason.NoRoom, "has backhauls alone");
        }
    }

    private IEnumerable<RouteFault> ShipmentFaults()
    {
        foreach (var (index, stop) in route.Stops.Index().Where(call => call.Item.Shipment is not null))
        {
            int partner = Array.IndexOf(route.Nodes, fleet.Partners![route.Nodes[index]]);
            string shipment = $"the shipment {Messages.Quote(stop.Shipment)}";
            if (partner < 0)
            {
                yield return new RouteFault(
                    LeftOutReason.NoRoom,
                    stop.IsPickup
                        ? $"picks up {shipment} and does not deliver it"
                        : $"delivers {shipment} and has not picked it up"
                );
            }
            else if (stop.IsPickup && partner < index)
            {
                yield return new RouteFault(LeftOutReason.NoRoom, $"delivers {shipment} before it picks it up");
            }
        }
    }

    private IEnumerable<RouteFault> ReloadFaults()
    {
        int[] depots = Array.FindAll(route.Nodes, node => node < fleet.DepotCount);
        foreach (int depot in depots.Except(vehicle.ReloadDepots))
        {
            yield return new RouteFault(
                LeftOutReason.NoRoom,
                $"reloads at {instance.Describe(depot)}, where its vehicle may not"
            );
        }
        if (depots.Length + 1 > vehicle.MaxTrips)
        {
            yield return Above($"makes {depots.Length + 1} trips", vehicle.MaxTrips, "max trips") with
            {
                Reason = LeftOutReason.NoRoom,
            };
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
        {
            yield return Above(
                $"is on the road for {Costs.Format(driving)}",
                vehicle.MaxDrivingTime,
                "max travel time"
            );
        }
        if (route.VisitCount > vehicle.MaxStops)
        {
            yield return Above($"has {route.VisitCount} stops", vehicle.MaxStops, "max stops") with
            {
                Reason = LeftOutReason.NoRoom,
            };
        }
    }
}
