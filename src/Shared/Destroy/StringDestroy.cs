using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Routing;

namespace Nlns.Destroy;

/// <summary>
/// Adjacent string removal (Christiaens and Vanden Berghe, 2020): consecutive customers from each of a few routes that
/// pass one place.
/// </summary>
/// <param name="spec">How much it removes. If this is null, the instance's settings say.</param>
internal sealed class StringDestroy(DestroySpec? spec = null) : IDestroy
{
    /// <summary>
    /// The number of strings is rounded down from at least this. One alone is mostly put back as it was.
    /// </summary>
    private const double FewestStrings = 1.7;

    /// <summary>The chance that a string leaves some customers in its middle in place.</summary>
    private const double GapChance = 0.5;

    /// <summary>The chance that it leaves one more.</summary>
    private const double KeepAnotherChance = 0.9;

    [MethodImpl(Hot.Loop)]
    public void Choose(Removal removal, Rng rng)
    {
        Solution solution = removal.Solution;
        int customers = solution.Customers.Length;
        SearchSettings settings = solution.Data.Settings;
        int removed = spec?.CountFor(customers) ?? Math.Min(settings.RemovedCustomers, customers);
        double longest = Math.Clamp((double)customers / solution.RouteCount, 1, settings.LongestString);
        double mostStrings = Math.Max(FewestStrings, 4.0 * removed / (1 + longest));
        int stringsLeft = (int)rng.Between(FewestStrings, mostStrings);
        int seed = removal.DrawSeed(rng);
        foreach (int customer in solution.Data.Neighbours.Of(seed))
        {
            if (removal.UncutRouteOf(customer) is not { } route)
                continue;
            int length = (int)rng.Between(1, Math.Min(route.Count, longest) + 1);
            RemoveString(removal, route, route.PositionOf(customer), length, rng);
            stringsLeft--;
            if (stringsLeft == 0)
                return;
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void RemoveString(Removal removal, Route route, int around, int length, Rng rng)
    {
        int kept = DrawKeptCount(route, length, rng);
        int span = length + kept;
        int first = rng.Between(Math.Max(1, around - span + 1), Math.Min(around, route.Count - span + 1));
        int removedBeforeKept = kept == 0 ? length : rng.Between(1, length - 1);
        ReadOnlySpan<int> nodes = route.Nodes;
        for (int removed = 0; removed < length; removed++)
        {
            int skipped = removed < removedBeforeKept ? 0 : kept;
            removal.Add(nodes[first + removed + skipped]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int DrawKeptCount(Route route, int length, Rng rng)
    {
        if (length == 1 || length >= route.Count || !rng.Chance(GapChance))
            return 0;
        int kept = 1;
        while (length + kept < route.Count && rng.Chance(KeepAnotherChance))
            kept++;
        return kept;
    }
}
