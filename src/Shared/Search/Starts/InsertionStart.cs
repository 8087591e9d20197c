using System.Runtime.InteropServices;
using Nlns.Data;
using Nlns.Model;
using Nlns.Repair.Fleets.Insertion;
using Nlns.Repair.Fleets.Moves;
using Nlns.Repair.Widths;
using Nlns.Routing;

namespace Nlns.Search.Starts;

/// <summary>
/// A fleet's start: each customer in turn goes where it fits best, the important and the far ones first. One that fits
/// nowhere is left out, so the start is always feasible.
/// </summary>
internal sealed class InsertionStart
{
    /// <summary>
    /// An optional stop is served for up to this many times its prize, since others may share the way.
    /// </summary>
    private const double PrizeFactor = 8;

    /// <summary>So many customers take a few milliseconds, so a small instance always gets a good start.</summary>
    private const int CustomersWithoutClock = 1024;

    /// <summary>The number of routes that a customer is offered to in haste.</summary>
    private const int RecentRoutes = 4;

    private readonly Solution solution;
    private readonly FleetData fleet;
    private readonly IFleetInsertion insertion = RepairKernels.Widest.FleetInsertion();
    private readonly Move move = new();
    private readonly VehicleChoice vehicles;

    private InsertionStart(ProblemData data)
    {
        solution = new Solution(data, []);
        fleet = data.Fleet!;
        vehicles = new VehicleChoice(move);
    }

    public static RouteSnapshot[] Build(ProblemData data) => Build(data, [], () => false).Routes;

    /// <param name="data">An instance with a fleet.</param>
    /// <param name="earlier">Routes to begin with. Their visits that no longer fit are inserted like the rest.</param>
    /// <param name="isOutOfTime">Once this holds, the other customers are placed in haste.</param>
    public static (RouteSnapshot[] Routes, bool RanOutOfTime) Build(
        ProblemData data,
        IEnumerable<RouteSnapshot> earlier,
        Func<bool> isOutOfTime
    )
    {
        var start = new InsertionStart(data);
        foreach (RouteSnapshot route in earlier)
            start.Keep(route);
        FleetData fleet = data.Fleet!;
        int[] customers =
        [
            .. fleet
                .Servable.Where(customer => fleet.JobOf(customer) == customer && start.solution.IsUnserved(customer))
                .OrderByDescending(customer => fleet.Ranks.ByNode[customer])
                .ThenBy(start.MustWait)
                .ThenByDescending(customer => fleet.CheapestOwnRoute[customer]),
        ];
        int placed = 0;
        while (placed < customers.Length && (placed < CustomersWithoutClock || !isOutOfTime()))
        {
            start.Insert(customers[placed]);
            placed++;
        }
        start.InsertInHaste(customers[placed..]);
        return (start.solution.ToRoutes(), placed < customers.Length);
    }

    /// <summary>Whether the customer is a backhaul that cannot open a route.</summary>
    private bool MustWait(int customer) =>
        fleet.PickupOrder == PickupOrder.LastAfterADelivery && fleet.PicksUp[customer];

    /// <summary>
    /// Takes the customers along a space-filling curve, and offers each only the few routes that took the last ones.
    /// </summary>
    private void InsertInHaste(int[] customers)
    {
        List<int> recent = [];
        int nextInTurn = 0;
        foreach (int customer in customers.OrderBy(MustWait).ThenBy(solution.Data.Distances.PositionOnCurve))
        {
            // When the vehicles have run out, all routes take turns, so that none keeps its room.
            for (
                int tried = 0;
                tried < RecentRoutes && !TryInsert(customer, [.. recent]) && solution.RouteCount > 0;
                tried++
            )
            {
                nextInTurn = (nextInTurn + 1) % solution.RouteCount;
                Remember(nextInTurn);
            }
            if (!solution.IsUnserved(customer))
                Remember(solution.RouteOf(customer));
        }

        void Remember(int route)
        {
            recent.Remove(route);
            recent.Add(route);
            if (recent.Count > RecentRoutes)
                recent.RemoveAt(0);
        }
    }

    /// <summary>
    /// Keeps the whole route if it fits. Otherwise it keeps each job that fits beside those before it.
    /// </summary>
    private void Keep(RouteSnapshot earlier)
    {
        int index = solution.RouteCount;
        int depotCount = solution.Data.DepotCount;
        HashSet<int> seen = [];
        int[] nodes = Array.FindAll(earlier.Customers, node =>
            node < depotCount
                ? earlier.Vehicle.ReloadDepots.Contains(node)
                : solution.IsUnserved(node) && seen.Add(node)
        );
        if (TryToKeep(_ => true))
            return;
        // What is on board must not lose its place to a stop that any vehicle could take.
        Stop[] stops = solution.Data.Instance.Fleet.Stops;
        IEnumerable<int> jobs = nodes.Where(node => node >= depotCount && fleet.JobOf(node) == node);
        foreach (int job in jobs.OrderBy(node => !stops[node].IsAnchor && !stops[node].IsOnBoard))
            TryToKeep(customer => !solution.IsUnserved(customer) || fleet.JobOf(customer) == job);

        bool TryToKeep(Func<int, bool> isKept)
        {
            move.Begin(solution);
            Route route = index < solution.RouteCount ? move.Rebuild(index) : move.Open(earlier.Vehicle);
            foreach (int node in nodes.Where(node => node < depotCount || isKept(node)))
                route.Append(node, solution.Data.Demands[node]);
            route.DropEmptyTrips();
            return move.TryCommit(CostEvaluator.LargestThreshold);
        }
    }

    private void Insert(int customer)
    {
        IEnumerable<int> nearby = solution.Data.Neighbours.Of(customer).Select(solution.RouteOf);
        if (!TryInsert(customer, [.. nearby.Where(index => index != Solution.NoRoute).Distinct()]))
            TryInsert(customer, [.. Enumerable.Range(0, solution.RouteCount)]);
    }

    private bool TryInsert(int customer, int[] indices)
    {
        move.Begin(solution);
        double worth =
            fleet.Ranks.ByNode[customer] > 0 ? CostEvaluator.LargestThreshold : PrizeFactor * fleet.Prizes[customer];
        List<Route> routes = [.. indices.Select(index => solution[index])];
        Placement best = insertion.Place(
            solution,
            CollectionsMarshal.AsSpan(routes),
            customer,
            (float)worth,
            rng: null
        );
        if (vehicles.ForNewRoute(solution, customer, best.Cost).Type is { } type)
            return Commit(move.Open(type), Placement.Alone, customer);
        return best.Exists && Commit(move.Edit(indices[best.Candidate]), best, customer);
    }

    private bool Commit(Route route, Placement placement, int customer)
    {
        placement.Apply(route, customer);
        return move.TryCommit(CostEvaluator.LargestThreshold);
    }
}
