using System.Runtime.CompilerServices;
using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Repair.Fleets;

/// <summary>
/// Exchanges what two routes have after a position each: the 2-opt* of Potvin and Rousseau (1995). Insertion alone
/// cannot move a whole tail.
/// </summary>
internal sealed class TailExchange
{
    private readonly List<int> firstTail = [];
    private readonly List<int> secondTail = [];

    /// <summary>Makes the exchange unless it raises the penalised cost by more than the limit.</summary>
    [MethodImpl(Hot.Loop)]
    public void Try(Solution solution, (Route Route, int Position) one, (Route Route, int Position) other, double limit)
    {
        if (Estimate(solution, one, other) + Estimate(solution, other, one) > limit)
            return;
        CostEvaluator evaluator = solution.Evaluator;
        double before = evaluator.PenalisedCost(one.Route) + evaluator.PenalisedCost(other.Route);
        Exchange(one, other);
        double after = evaluator.PenalisedCost(one.Route) + evaluator.PenalisedCost(other.Route);
        if (after - before > limit || !IsInOrder(one.Route) || !IsInOrder(other.Route))
            Exchange(one, other);

        static bool IsInOrder(Route route) => route.Count == 0 || route.Summary!.Loads.IsInOrder;
    }

    /// <summary>What the one route gains in distance and lateness by taking the other's tail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Estimate(
        Solution solution,
        (Route Route, int Position) head,
        (Route Route, int Position) tail
    )
    {
        VehicleType type = head.Route.Vehicle;
        if (!type.MayServe(tail.Route.Customers[tail.Position..]))
            return double.PositiveInfinity;
        RouteSummary summary = head.Route.Summary!;
        int from = head.Route.Nodes[head.Position];
        int to = tail.Route.Nodes[tail.Position + 1];
        float leg = type.Distance(solution.Data.Distances, from, to);
        double cost = type.CostPerDistance * (leg - summary.Legs[head.Position]);
        if (!solution.Data.Fleet!.HasTimes)
            return cost;

        double travel = type.Durations?.Between(from, to) ?? leg * type.TimePerDistance;
        TimeSegment joined = summary
            .Prefixes[head.Position]
            .Then(travel, tail.Route.Summary!.Suffixes[tail.Position + 1]);
        double lateness = Math.Max(0, joined.TimeWarp - solution.Data.Fleet.TimeTolerance);
        return cost + solution.Evaluator.DurationPenalty * (lateness - summary.Totals.ExcessTime);
    }

    private static void CutTail((Route Route, int Position) cut, List<int> tail)
    {
        tail.Clear();
        tail.AddRange(cut.Route.Customers[cut.Position..]);
        cut.Route.RemoveRange(cut.Position + 1, tail.Count);
    }

    private static void Append(Route route, List<int> tail)
    {
        foreach (int customer in tail)
            route.Append(customer, route.Data.Demands[customer]);
        route.Summarise();
    }

    private void Exchange((Route Route, int Position) one, (Route Route, int Position) other)
    {
        CutTail(one, firstTail);
        CutTail(other, secondTail);
        Append(one.Route, secondTail);
        Append(other.Route, firstTail);
    }
}
