using System.Runtime.InteropServices;
using Nlns.Data;
using Nlns.Model;
using Nlns.Repair;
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

    /// <param name="data">An instance with a fleet.</param>
    /// <param name="earlier">Routes to begin with. Their visits that no longer fit are inserted like the rest.</param>
    public static RouteSnapshot[] Build(ProblemData data, IEnumerable<RouteSnapshot>? earlier = null)
    {
        var start = new InsertionStart(data);
        foreach (RouteSnapshot route in earlier ?? [])
            start.Keep(route);

        FleetData fleet = data.Fleet!;
        IEnumerable<int> customers = fleet
            .Servable.Where(start.solution.IsUnserved)
            .OrderByDescending(customer => fleet.Ranks[customer])
            .ThenBy(customer => fleet.PickupOrder == PickupOrder.LastAfterADelivery && fleet.PicksUp[customer])
            .ThenByDescending(customer => fleet.CheapestOwnRoute[customer]);
        foreach (int customer in customers)
            start.Insert(customer);
        return start.solution.ToRoutes();
    }

    private void Keep(RouteSnapshot earlier)
    {
        int index = solution.RouteCount;
        foreach (int customer in earlier.Customers.Where(solution.IsUnserved))
        {
            move.Begin(solution);
            Route route = index < solution.RouteCount ? move.Edit(index) : move.Open(earlier.Vehicle);
            Commit(route, route.Count, customer);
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
            fleet.Ranks[customer] > 0 ? CostEvaluator.LargestThreshold : PrizeFactor * fleet.Prizes[customer];
        List<Route> routes = [.. indices.Select(index => solution[index])];
        InsertionPoint best = insertion.Cheapest(
            solution,
            CollectionsMarshal.AsSpan(routes),
            customer,
            (float)worth,
            rng: null
        );
        if (vehicles.ForNewRoute(solution, customer, best.Cost).Type is { } type)
            return Commit(move.Open(type), 0, customer);
        return best.Exists && Commit(move.Edit(indices[best.Candidate]), best.Position, customer);
    }

    private bool Commit(Route route, int position, int customer)
    {
        route.InsertAfter(position, customer, solution.Data.Demands[customer]);
        return move.TryCommit(CostEvaluator.LargestThreshold);
    }
}
