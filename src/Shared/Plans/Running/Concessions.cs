using Nlns.Model;

namespace Nlns.Plans.Running;

/// <summary>
/// Loosens the rest of a day just so far that each vehicle can deliver what it has on board, in the order that it had.
/// </summary>
internal static class Concessions
{
    /// <summary>
    /// A late minute that cannot be avoided costs the search as much as this many minutes on the road.
    /// </summary>
    private const double LateCostFactor = 10;

    /// <param name="rest">The rest of the day.</param>
    /// <param name="routes">
    /// For each vehicle that is under way: its type, its anchor and what is on board, and the nodes that were known to
    /// be late.
    /// </param>
    public static Instance Grant(Instance rest, IEnumerable<(int Type, int[] Nodes, IEnumerable<int> KnownLate)> routes)
    {
        Fleet fleet = rest.Fleet;
        Stop[] stops = [.. fleet.Stops];
        Vehicle[] vehicles = [.. fleet.Types];

        // The arrays are changed in place, so this always simulates what has been granted so far.
        Instance granted = rest.WithDerived(fleet with { Stops = stops, Types = vehicles });
        foreach (var (type, nodes, knownLate) in routes)
        {
            foreach (int node in knownLate.Intersect(nodes[1..]))
                AllowLate(node, type);
            if (!RouteChecker.Faults(Simulate()).Any())
                continue;

            Vehicle limited = vehicles[type];
            Stop[] punctual = Array.ConvertAll(nodes, node => stops[node]);
            vehicles[type] = WithoutLimits(limited);
            foreach (int node in nodes[1..])
                AllowLate(node, type);
            RouteSimulation unlimited = Simulate();
            IEnumerable<RouteActivity> onTime = unlimited.TimedActivities.Where(activity =>
                activity is { IsVisit: true, Lateness: 0 }
            );
            foreach (RouteActivity visit in onTime)
            {
                stops[visit.VisitedNode] = punctual[visit.Position - 1];
            }

            vehicles[type] = limited;
            if (RouteChecker.Faults(Simulate()).Any())
                vehicles[type] = Overrunning(limited, unlimited);

            RouteSimulation Simulate() => new(granted, new VehicleKey(type), nodes);
        }
        return granted;

        void AllowLate(int node, int type)
        {
            Vehicle vehicle = vehicles[type];
            var (distance, duration) = fleet.Leg(rest, vehicle, node, vehicle.LastDepot);
            double speed =
                duration > 0 && double.IsFinite(duration) && vehicle.Travel?.Costs is null ? distance / duration : 1;
            double perTime = vehicle.CostPerTime + vehicle.CostPerDistance * speed;
            stops[node] = stops[node] with
            {
                LateCost = stops[node].LateCost ?? LateCostFactor * perTime,
                MaxLate = null,
            };
        }
    }

    private static Vehicle WithoutLimits(Vehicle vehicle) =>
        vehicle with
        {
            Hours = vehicle.Hours!.Value with { Closes = double.PositiveInfinity },
            MaxDuration = null,
            MaxDistance = null,
            MaxDrivingTime = null,
            MaxStops = null,
            Capacities = [],
            Breaks = [.. vehicle.Breaks.Select(rest => rest with { MaxLoad = [] })],
        };

    /// <summary>A vehicle that cannot keep its limits takes no other work, and ends no later than it has to.</summary>
    private static Vehicle Overrunning(Vehicle vehicle, RouteSimulation least) =>
        WithoutLimits(vehicle) with
        {
            IsOverrunning = true,
            Hours = vehicle.Hours!.Value with
            {
                Closes = Math.Max(least.TimedActivities[^1].Arrival, vehicle.Hours.Value.Closes),
            },
            MaxStops = least.Nodes.Length,
            MaxTrips = 1,
        };
}
