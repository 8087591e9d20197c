using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Routing;

namespace Nlns.Repair.Fleets.Moves;

/// <summary>Exchanges the tails of two routes. Insertion alone cannot move a whole tail.</summary>
internal sealed class TailExchange
{
    private readonly List<int> firstTail = [];
    private readonly List<int> secondTail = [];

    /// <summary>Makes the exchange unless it raises the penalised cost by more than the limit.</summary>
    [MethodImpl(Hot.Loop)]
    public void Try(Solution solution, Cut one, Cut other, double limit)
    {
        double estimate = Estimate(solution, one, other) + Estimate(solution, other, one);
        if (estimate > limit || estimate + LoadEstimate(solution, one, other) > limit)
            return;
        CostEvaluator evaluator = solution.Evaluator;
        double before = evaluator.PenalisedCost(one.Route) + evaluator.PenalisedCost(other.Route);
        Exchange(one, other);
        double after = evaluator.PenalisedCost(one.Route) + evaluator.PenalisedCost(other.Route);
        if (after - before > limit || !IsInOrder(one.Route) || !IsInOrder(other.Route))
            Exchange(one, other);

        static bool IsInOrder(Route route) => route.Summary!.IsInOrder(route);
    }

    /// <summary>Makes the exchange at any cost.</summary>
    public void Exchange(Cut one, Cut other)
    {
        CutTail(one, firstTail);
        CutTail(other, secondTail);
        Append(one.Route, secondTail);
        Append(other.Route, firstTail);
    }

    /// <summary>What the one route gains in distance and lateness by taking the other's tail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Estimate(Solution solution, Cut head, Cut tail)
    {
        VehicleType type = head.Route.Vehicle;
        if (!type.MayServe(tail.Tail))
            return double.PositiveInfinity;
        float link = head.LinkTo(tail.FirstOfTail);
        double cost = type.CostPerDistance * (link - head.Edge);
        if (!solution.Data.Fleet!.HasTimes)
            return cost;
        double later = head.LatenessWith(tail, link) - head.Route.Summary!.Totals.ExcessTime;
        return cost + solution.Evaluator.DurationPenalty * later;
    }

    /// <summary>What the exchange adds to the penalty for the deliveries of the first dimension.</summary>
    [MethodImpl(Hot.Loop)]
    private static double LoadEstimate(Solution solution, Cut one, Cut other)
    {
        if (solution.Data.Fleet!.Jobs is { HasShipments: true } or { HasReloads: true })
            return 0;
        long load = one.HeadLoad() + other.Route.Load - other.HeadLoad();
        return AddedPenalty(one.Route, load) + AddedPenalty(other.Route, one.Route.Load + other.Route.Load - load);

        double AddedPenalty(Route route, long newLoad)
        {
            double excess = solution.Data.Fleet!.DemandWeight * Math.Max(newLoad - route.Vehicle.Capacity, 0);
            return solution.Evaluator.LoadPenaltyOn(route) * (excess - route.Summary!.Totals.ExcessLoad);
        }
    }

    private static void CutTail(Cut cut, List<int> tail)
    {
        tail.Clear();
        tail.AddRange(cut.Tail);
        cut.Route.RemoveRange(cut.Position + 1, tail.Count);
    }

    private static void Append(Route route, List<int> tail)
    {
        foreach (int customer in tail)
            route.Append(customer, route.Data.Demands[customer]);
        route.Summarise();
    }
}
