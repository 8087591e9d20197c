using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Nlns.Distances;
using Nlns.Routing;

namespace Nlns.Destroy;

/// <summary>
/// Cuts a few long edges that lie near each other, by removing one end of each. Between clusters of stops these are
/// the edges that matter, and a link repair can then move a whole cluster as one fragment.
/// </summary>
internal sealed class LongEdgeDestroy(DestroySpec spec) : IDestroy
{
    /// <summary>
    /// Only a part of a large solution is ranked at a time, so the cost does not grow with the instance.
    /// </summary>
    private const int RankedEdges = 1024;

    private const int FewestRankedRoutes = 4;

    /// <summary>
    /// A ranking serves a call for this many edges. Fewer calls would keep it fresher, and sort more often.
    /// </summary>
    private const int EdgesPerCall = 12;

    /// <summary>After this many neighbours in routes that are ranked already, a route from anywhere is taken.</summary>
    private const int MostMisses = 8;

    /// <summary>At most this share of the edges, and this many, count as long.</summary>
    private const double LongShare = 0.25;

    private const double MostLongEdges = 400;

    /// <summary>
    /// Distances from the seed are scaled by a random factor from this to this plus 1, so the cuts vary.
    /// </summary>
    private const float LeastNoise = 0.2f;

    private readonly List<int> rankedRoutes = [];
    private readonly List<Edge> edges = [];
    private readonly List<float> negatedLengths = [];
    private (Solution? Solution, long Generation) ranked;
    private int callsLeft;

    [MethodImpl(Hot.Loop)]
    public void Choose(Removal removal, Rng rng)
    {
        Solution solution = removal.Solution;
        if (solution.RouteCount == 0)
            return;
        if (callsLeft == 0 || ranked != (solution, solution.Generation))
            Rank(solution, rng);
        callsLeft--;

        // The edges at the depot are often the longest, so the smallest choice has room for two more.
        double fewest = 2 * rankedRoutes.Count + 2;
        double most = Math.Min(LongShare * edges.Count, MostLongEdges);
        int longCount = (int)Math.Min(rng.LogUniform(fewest, most), edges.Count);
        ReadOnlySpan<Edge> longEdges = CollectionsMarshal.AsSpan(edges)[..Math.Max(longCount, 2)];
        int seed = longEdges[rng.Below(longEdges.Length)].AnyEnd(rng);

        int cutCount = spec.DrawCount(solution.Customers.Length, rng);
        Span<int> cuts = stackalloc int[cutCount];
        var nearest = new NearestList(cuts, stackalloc float[cutCount]);
        DistanceData distances = solution.Data.Distances;
        for (int index = 0; index < longEdges.Length; index++)
        {
            Edge edge = longEdges[index];
            float distance = float.MinNative(
                distances.Separation(seed, edge.From),
                distances.Separation(seed, edge.To)
            );
            nearest.Offer(index, distance * (LeastNoise + (float)rng.Unit()));
        }
        foreach (int index in cuts[..nearest.Count])
            removal.Add(longEdges[index].AnyEnd(rng));
    }

    [MethodImpl(Hot.Loop)]
    private void Rank(Solution solution, Rng rng)
    {
        rankedRoutes.Clear();
        edges.Clear();
        negatedLengths.Clear();
        if (solution.Customers.Length + solution.RouteCount <= RankedEdges)
        {
            for (int index = 0; index < solution.RouteCount; index++)
                AddRoute(solution, index);
        }
        else
        {
            AddNearbyRoutes(solution, rng);
        }
        CollectionsMarshal.AsSpan(negatedLengths).Sort(CollectionsMarshal.AsSpan(edges));
        ranked = (solution, solution.Generation);
        callsLeft = 1 + edges.Count / EdgesPerCall;
    }

    private void AddNearbyRoutes(Solution solution, Rng rng)
    {
        ReadOnlySpan<int> visiting = solution.RoutesOf(solution.RandomCustomer(rng));
        AddRoute(solution, visiting.IsEmpty ? rng.Below(solution.RouteCount) : visiting[0]);
        int misses = 0;
        while (
            rankedRoutes.Count < solution.RouteCount
            && (edges.Count < RankedEdges || rankedRoutes.Count < FewestRankedRoutes)
        )
        {
            int neighbour = rng.Pick(solution.Data.Neighbours.Of(rng.Pick(edges).From));
            ReadOnlySpan<int> near = solution.RoutesOf(neighbour);
            int index = near.IsEmpty || misses >= MostMisses ? rng.Below(solution.RouteCount) : near[0];
            misses = rankedRoutes.Contains(index) ? misses + 1 : 0;
            if (misses == 0)
                AddRoute(solution, index);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void AddRoute(Solution solution, int index)
    {
        Route route = solution[index];
        ReadOnlySpan<int> nodes = route.Nodes;
        rankedRoutes.Add(index);
        for (int position = 0; position <= route.Count; position++)
        {
            edges.Add(new Edge(nodes[Math.Max(position, 1)], nodes[Math.Min(position + 1, route.Count)]));
            negatedLengths.Add(-route.EdgeAfter(position));
        }
    }

    /// <summary>An edge at the depot has its customer at both ends.</summary>
    private readonly record struct Edge(int From, int To)
    {
        public int AnyEnd(Rng rng) => rng.Below(2) == 0 ? From : To;
    }
}
