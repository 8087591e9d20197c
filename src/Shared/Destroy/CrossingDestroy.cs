using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Routing;

namespace Nlns.Destroy;

/// <summary>
/// Cuts two routes where they could nearly exchange their tails, and removes a few customers at each cut. Most routes
/// that pass each other do so at the wrong time or with the wrong load, so it looks at many pairs and takes the best.
/// </summary>
internal sealed class CrossingDestroy(DestroySpec spec) : IDestroy
{
    // More seeds and neighbours find better pairs, but the same ones again and again.
    private const int Seeds = 3;
    private const int NeighboursAsked = 16;

    // The repair may work off some excess, so it counts for little: in mean edges for a mean demand, and as a share of
    // the lateness.
    private const double ExcessLoadCost = 0.5;
    private const double LatenessCost = 0.5;

    /// <summary>In mean edges. An exchange that changes less only swaps whole routes.</summary>
    private const double SmallestChange = 1e-4;

    /// <summary>This destroy stands in where no two routes meet.</summary>
    private readonly StringDestroy strings = new(spec);

    private (Cut One, Cut Other, double Cost) best;

    [MethodImpl(Hot.Loop)]
    public void Choose(Removal removal, Rng rng)
    {
        Solution solution = removal.Solution;
        best.Cost = double.PositiveInfinity;
        for (int seed = 0; seed < Seeds && !solution.Data.Split; seed++)
            LookAround(solution, removal.DrawSeed(rng), rng);
        if (best.Cost == double.PositiveInfinity)
        {
            strings.Choose(removal, rng);
            return;
        }

        int count = spec.DrawCount(solution.Customers.Length, rng);
        int fromOne = rng.Between(1, Math.Max(1, count - 1));
        removal.Seed = RemoveAround(removal, best.One, fromOne, rng);
        RemoveAround(removal, best.Other, Math.Max(1, count - fromOne), rng);
    }

    /// <summary>Returns the first customer removed.</summary>
    private static int RemoveAround(Removal removal, Cut cut, int wanted, Rng rng)
    {
        int length = Math.Min(wanted, cut.Route.Count);
        int first = Math.Clamp(cut.Position + 1 - rng.Between(0, length), 1, cut.Route.Count - length + 1);
        foreach (int customer in cut.Route.Nodes.Slice(first, length))
            removal.Add(customer);
        return cut.Route.NodeAt(first);
    }

    /// <summary>Returns the overload after the exchange, in mean demands of the two routes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ExcessLoad(Cut one, Cut other, bool joinsHeads)
    {
        long total = one.Route.Load + other.Route.Load;
        long load = one.HeadLoad() + (joinsHeads ? other.HeadLoad() : other.Route.Load - other.HeadLoad());
        long excess =
            Math.Max(0, load - one.Route.Vehicle.Capacity) + Math.Max(0, total - load - other.Route.Vehicle.Capacity);
        return (double)excess * (one.Route.Count + other.Route.Count) / Math.Max(1, total);
    }

    /// <summary>Considers the exchanges that would link the seed with one of its neighbours.</summary>
    [MethodImpl(Hot.Loop)]
    private void LookAround(Solution solution, int seed, Rng rng)
    {
        int own = solution.RouteOf(seed);
        if (own == Solution.NoRoute)
            return;
        bool endsHead = rng.Below(2) == 0;
        var one = new Cut(solution[own], solution[own].PositionOf(seed) - (endsHead ? 0 : 1));
        ReadOnlySpan<int> near = solution.Data.Neighbours.Of(seed);
        foreach (int neighbour in near[1..Math.Min(near.Length, NeighboursAsked + 1)])
        {
            int index = solution.RouteOf(neighbour);
            if (index == own || index == Solution.NoRoute)
                continue;

            // Without a fleet a route may turn round, so that two heads make one route, and two tails the other.
            bool joinsHeads = solution.Data.Fleet is null && rng.Below(2) == 0;
            int position = solution[index].PositionOf(neighbour) - (endsHead == joinsHeads ? 0 : 1);
            Consider(solution, one, new Cut(solution[index], position), joinsHeads, rng);
        }
    }

    /// <summary>The cheap terms come first, since most pairs lose on them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Consider(Solution solution, Cut one, Cut other, bool joinsHeads, Rng rng)
    {
        FleetData? fleet = solution.Data.Fleet;
        double meanEdge = solution.MeanEdgeCost / (fleet?.CostPerDistance ?? 1);
        float link = one.LinkTo(joinsHeads ? other.LastOfHead : other.FirstOfTail);
        float otherLink = joinsHeads
            ? solution.Data.Distances.Between(other.FirstOfTail, one.FirstOfTail)
            : other.LinkTo(one.FirstOfTail);
        double change = link + otherLink - one.Edge - other.Edge;

        // The noise lets other pairs than the best have their turn.
        double cost = change + meanEdge * rng.Unit();
        if (cost >= best.Cost || Math.Abs(change) < SmallestChange * meanEdge)
            return;
        if (fleet is { HasTimes: true })
        {
            cost +=
                LatenessCost
                * (one.LatenessWith(other, link) + other.LatenessWith(one, otherLink))
                / fleet.TimePerDistance;
        }
        if (cost < best.Cost && fleet?.Jobs is null)
            cost += ExcessLoadCost * meanEdge * ExcessLoad(one, other, joinsHeads);
        if (cost < best.Cost)
            best = (one, other, cost);
    }
}
