using System.Runtime.CompilerServices;
using Nlns.Routing;

namespace Nlns.Destroy;

/// <summary>Adjacent string removal (Christiaens and Vanden Berghe): a run of customers from each of a few routes that pass one place.</summary>
internal sealed class StringDestroy(DestroySpec spec) : IDestroy
{
    private const double LongestString = 7, KeepsBlock = 0.5, BlockGrows = 0.9;

    /// <summary>The number of strings is rounded down from at least this. One alone is mostly put back as it was, so it is rare.</summary>
    private const double FewestStrings = 1.7;

    [MethodImpl(Hot.Loop)]
    public void Choose(Removal removal, Rng rng)
    {
        Solution solution = removal.Solution;
        double longest = Math.Clamp((double)solution.Customers.Length / solution.RouteCount, 1, LongestString);
        int strings = (int)rng.Between(FewestStrings, Math.Max(FewestStrings, 4.0 * spec.CountFor(solution.Customers.Length) / (1 + longest)));
        foreach (int customer in solution.Geometry.Neighbours(solution.RandomCustomer(rng)))
        {
            if (solution.SlotsOf(customer) is not [int slot, ..] || removal.Cuts(slot)) continue;
            Route route = solution[slot];
            CutString(removal, route, route.PositionOf(customer), (int)rng.Between(1, Math.Min(route.Count, longest) + 1), rng);
            if (--strings == 0) return;
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void CutString(Removal removal, Route route, int around, int length, Rng rng)
    {
        int kept = 0;
        if (length > 1 && length < route.Count && rng.Chance(KeepsBlock))
            for (kept = 1; length + kept < route.Count && rng.Chance(BlockGrows);) kept++;

        int span = length + kept, first = rng.Between(Math.Max(1, around - span + 1), Math.Min(around, route.Count - span + 1));
        int beforeBlock = kept == 0 ? length : rng.Between(1, length - 1);
        ReadOnlySpan<int> nodes = route.Nodes;
        for (int taken = 0; taken < length; taken++) removal.Add(nodes[first + taken + (taken < beforeBlock ? 0 : kept)]);
    }
}
