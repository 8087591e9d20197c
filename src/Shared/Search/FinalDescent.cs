using Nlns.Data;
using Nlns.Repair.Fleets.Insertion;
using Nlns.Repair.Widths;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>
/// Ends a fleet's search by moving single customers as long as that helps. Each is measured exactly, so it also finds
/// the moves that the repairs' estimates hide, as where the way past a customer is shorter than the direct one.
/// </summary>
internal sealed class FinalDescent
{
    /// <summary>
    /// Up to this size every position is measured. Beyond it, only each customer's most promising one is.
    /// </summary>
    private const int MostExhaustiveCustomers = 80;

    /// <summary>A larger instance has no time left for a scan of all routes for each customer.</summary>
    private const int MostCustomers = 1200;

    /// <summary>A saving below this many mean edges is only rounding.</summary>
    private const double SmallestSaving = 1e-7;

    private readonly Solution solution;
    private readonly FleetData fleet;
    private readonly IFleetInsertion insertion = RepairKernels.Widest.FleetInsertion();
    private readonly Move move = new();

    private FinalDescent(SearchState state)
    {
        RouteSnapshot[] routes = state.Best!.Routes;
        fleet = state.Data.Fleet!;
        solution = new Solution(state.Data, routes)
        {
            MaxRoutes = state.MaxRoutes,
            MeanEdgeCost = EdgeLengths.Of(state.Data, routes).Mean,
        };
    }

    public static void Run(SearchState state)
    {
        if (state.Data.CustomerCount > MostCustomers || state.Best is null)
            return;
        var descent = new FinalDescent(state);
        int[] customers =
        [
            .. descent.solution.Customers.ToArray().Where(customer => descent.fleet.JobOf(customer) == customer),
        ];
        int moved;
        do moved = customers.Count(descent.TryToMove);
        while (moved > 0);
        state.Offer(descent.solution.ToSnapshot());
    }

    private bool TryToMove(int customer)
    {
        if (solution.Data.CustomerCount > MostExhaustiveCustomers || fleet.Jobs is not null)
        {
            Placement best = MostPromising(customer);
            if (best.Exists && TryIn(best, customer))
                return true;
            return fleet.Jobs is not null
                && fleet.Types.Any(type => type.MayServe(customer) && TryAlone(type, customer));
        }
        for (int index = 0; index < solution.RouteCount; index++)
        {
            int last = solution[index].Count - (index == solution.RouteOf(customer) ? 1 : 0);
            if (
                solution[index].Vehicle.MayServe(customer)
                && Enumerable
                    .Range(0, last + 1)
                    .Any(position => TryIn(new Placement(index, position, Cost: 0), customer))
            )
            {
                return true;
            }
        }
        return fleet.Types.Any(type => type.MayServe(customer) && TryAlone(type, customer));
    }

    private Placement MostPromising(int customer)
    {
        Route[] routes = [.. solution.Routes];
        if (TakeOut(customer) is { } shorter)
        {
            shorter.Summarise();
            routes[solution.RouteOf(customer)] = shorter;
        }
        return insertion.Place(solution, routes, customer, CostEvaluator.LargestThreshold, rng: null);
    }

    private bool TryIn(Placement placement, int customer)
    {
        Route? own = TakeOut(customer);
        return TryCommit(
            placement.Candidate == solution.RouteOf(customer) ? own! : move.Edit(placement.Candidate),
            placement,
            customer
        );
    }

    private bool TryAlone(VehicleType type, int customer)
    {
        TakeOut(customer);
        return TryCommit(move.Open(type), Placement.Alone, customer);
    }

    /// <summary>Begins a move, and returns the customer's route without it, if it has one.</summary>
    private Route? TakeOut(int customer)
    {
        move.Begin(solution);
        if (solution.IsUnserved(customer))
        {
            move.WorthGained = solution.Worths.Of(customer);
            return null;
        }
        Route route = move.Edit(solution.RouteOf(customer));
        route.RemoveRange(route.PositionOf(customer), 1);
        if (fleet.PartnerOf(customer) != customer)
            route.RemoveRange(route.PositionOf(fleet.PartnerOf(customer)), 1);
        route.DropEmptyTrips();
        return route;
    }

    private bool TryCommit(Route route, Placement placement, int customer)
    {
        placement.Apply(route, customer);
        return move.TryCommit(-SmallestSaving * solution.MeanEdgeCost);
    }
}
