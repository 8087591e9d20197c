using System.Runtime.CompilerServices;
using Nlns.Destroy;
using Nlns.Repair.Fleets.Insertion;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair.Fleets.Tries;

/// <summary>
/// The few edges that a fleet's tries choose among: for each removed customer its cheapest in each cut route, and its
/// cheapest in all other routes, unless these are much dearer than its best.
/// </summary>
internal sealed class FleetEdges<V>
    where V : struct, ILanes<V>
{
    public const int Most = 48;
    public const int MostRoutes = 12;

    // In mean edges above a customer's best. Wider margins find little, and slow the scan and every try.
    private const float CutRouteMargin = 4;
    private const float OtherRouteMargin = 0.4f;

    private readonly FleetInsertion<V> insertion = new();
    private readonly InsertionPoint[] edges = new InsertionPoint[Most];
    private readonly Route[] routes = new Route[MostRoutes];
    private readonly int[] candidateOf = new int[MostRoutes];
    private readonly float[] loadPenalties = new float[MostRoutes];
    private int edgeCount;
    private int routeCount;

    /// <summary>Their routes are numbered as in <see cref="Routes"/>.</summary>
    public ReadOnlySpan<InsertionPoint> Edges => edges.AsSpan(0, edgeCount);

    /// <summary>The cut routes, and then the others that have an edge.</summary>
    public ReadOnlySpan<Route> Routes => routes.AsSpan(0, routeCount);

    public ReadOnlySpan<float> LoadPenalties => loadPenalties.AsSpan(0, routeCount);

    /// <summary>The number of one of the <see cref="Routes"/> among the candidate routes.</summary>
    public int CandidateOf(int route) => candidateOf[route];

    /// <summary>
    /// Fails if some customer has no edge within the allowance, and cannot be left out within it either.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public bool TryFind(
        Removal removal,
        ReadOnlySpan<int> customers,
        LeavingOut<V> leavingOut,
        ReadOnlySpan<Route> candidates,
        float allowance
    )
    {
        Solution solution = removal.Solution;
        edgeCount = 0;
        routeCount = 0;

        // The penalty grows with a route's length, and a cut route will be about as long again as it was.
        for (int cut = 0; cut < removal.CutRoutes.Length; cut++)
            AddRoute(candidates, cut, solution.Evaluator.LoadPenaltyOn(solution[removal.CutRoutes[cut]]));
        for (int index = 0; index < customers.Length; index++)
        {
            float limit = MathF.BitIncrement(float.MinNative(allowance, leavingOut.HighestBid(index)));
            if (!TryFindFor(customers[index], removal, candidates, limit) && leavingOut.CostOf(index) > allowance)
                return false;
        }
        return edgeCount > 0;
    }

    [MethodImpl(Hot.Loop)]
    private bool TryFindFor(int customer, Removal removal, ReadOnlySpan<Route> candidates, float limit)
    {
        Solution solution = removal.Solution;
        float meanEdge = (float)solution.MeanEdgeCost;
        int cutCount = removal.CutRoutes.Length;

        // Its own route comes first, since that is mostly its best and so shortens the other scans.
        int cut = Math.Max(0, removal.CutRoutes.IndexOf(solution.RouteOf(customer)));
        float best = float.PositiveInfinity;
        for (int scanned = 0; scanned < cutCount; scanned++)
        {
            float cutLimit = float.MinNative(limit, best + CutRouteMargin * meanEdge);
            InsertionPoint point = insertion.Cheapest(solution, candidates.Slice(cut, 1), customer, cutLimit, null);
            if (point.Exists)
            {
                AddEdge(cut, point.Position);
                best = float.MinNative(best, point.Cost);
            }
            cut = cut + 1 < cutCount ? cut + 1 : 0;
        }

        float otherLimit = float.MinNative(limit, best + OtherRouteMargin * meanEdge);
        InsertionPoint other = insertion.Cheapest(solution, candidates[cutCount..], customer, otherLimit, null);
        if (other.Exists)
            AddOtherEdge(solution, candidates, cutCount + other.Candidate, other.Position);
        return other.Exists || best < float.PositiveInfinity;
    }

    private void AddOtherEdge(Solution solution, ReadOnlySpan<Route> candidates, int candidate, int position)
    {
        int route = candidateOf.AsSpan(0, routeCount).IndexOf(candidate);
        if (route < 0 && routeCount < MostRoutes)
            route = AddRoute(candidates, candidate, solution.Evaluator.LoadPenaltyOn(candidates[candidate]));
        if (route >= 0)
            AddEdge(route, position);
    }

    private int AddRoute(ReadOnlySpan<Route> candidates, int candidate, float loadPenalty)
    {
        routes[routeCount] = candidates[candidate];
        candidateOf[routeCount] = candidate;
        loadPenalties[routeCount] = loadPenalty;
        routeCount++;
        return routeCount - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddEdge(int route, int position)
    {
        bool isKnown = false;
        foreach (ref readonly InsertionPoint edge in Edges)
            isKnown |= edge.Candidate == route & edge.Position == position;
        if (isKnown || edgeCount == Most)
            return;
        edges[edgeCount] = new InsertionPoint(route, position, 0);
        edgeCount++;
    }
}
