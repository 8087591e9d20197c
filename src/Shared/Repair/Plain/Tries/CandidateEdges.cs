using System.Numerics;
using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Destroy;
using Nlns.Distances;
using Nlns.Distances.Vectors;
using Nlns.Repair.Tries;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair.Plain.Tries;

/// <summary>
/// The few edges that the tries choose among: for each removed customer its cheapest in each cut route, and in any
/// other route that is nearly its best. The routes are scanned once for all tries, with a customer in each lane.
/// </summary>
internal sealed class CandidateEdges<V>(RemovedCustomers removed)
    where V : struct, ILanes<V>
{
    public const int Most = 64;

    /// <summary>In mean edges above a customer's best. A wider margin finds little, and slows every try.</summary>
    private const float Margin = 0.4f;

    /// <summary>A scan stops at this many routes. A removal seldom has half as many candidates.</summary>
    private const int MostRoutes = 32;

    private readonly CandidateEdge[] edges = new CandidateEdge[Most];
    private int count;

    // A vector for each route: each customer's cheapest insertion there.
    private readonly AlignedFloats costs = new(MostRoutes * V.Count);
    private readonly AlignedFloats positions = new(MostRoutes * V.Count);

    /// <summary>
    /// Leaves out what costs more than the allowance. A new route, if one may pay, has the number after the last.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public ReadOnlySpan<CandidateEdge> Find<TNodes>(Removal removal, ReadOnlySpan<Route> routes, float allowance)
        where TNodes : INodeLanes<TNodes, V>, allows ref struct
    {
        Solution solution = removal.Solution;
        DistanceData distances = solution.Data.Distances;
        VehicleType vehicle = solution.Data.SoleVehicleType;
        ReadOnlySpan<Route> scanned = routes[..Math.Min(routes.Length, MostRoutes)];
        float limit = MathF.BitIncrement(allowance);
        bool newRouteMayPay = false;
        count = 0;
        for (int first = 0; first < removed.Count; first += V.Count)
        {
            V nearlyBest = Scan<TNodes>(removal, scanned, first, limit);
            for (int candidate = 0; candidate < scanned.Length; candidate++)
            {
                bool isCut = candidate < removal.CutRoutes.Length;
                Collect(removal, scanned[candidate], candidate, isCut ? limit : nearlyBest);
            }

            TNodes customers = CustomersFrom<TNodes>(first, distances);
            V depotX = TNodes.XOf(distances.Keys[vehicle.Start]);
            V depotY = distances.Y[vehicle.Start];
            V roundTrips = customers.DistanceFrom(depotX, depotY) + customers.DistanceTo(depotX, depotY);
            newRouteMayPay |= V.LessBits(roundTrips + Padding(first), nearlyBest) != 0;
        }
        if (newRouteMayPay && solution.RouteCount < solution.MaxRoutes)
        {
            float loadPenalty = LoadPenaltyOn(removal, routes[0], 0);
            Add(new CandidateEdge(routes.Length, vehicle.Start, vehicle.End, vehicle.Capacity, loadPenalty));
        }
        return edges.AsSpan(0, count);
    }

    // The penalty grows with a route's length, and a cut route will be about as long again as it was.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float LoadPenaltyOn(Removal removal, Route route, int candidate)
    {
        Route whole = candidate < removal.CutRoutes.Length ? removal.Solution[removal.CutRoutes[candidate]] : route;
        return removal.Solution.Evaluator.LoadPenaltyOn(whole);
    }

    private static float RoomIn(Route route) => route.Vehicle.Capacity - route.Load;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TNodes CustomersFrom<TNodes>(int first, DistanceData distances)
        where TNodes : INodeLanes<TNodes, V>, allows ref struct =>
        TNodes.At(distances, V.Load(ref removed.X[0], first), V.Load(ref removed.Y[0], first));

    /// <summary>Infinity in the lanes past the last customer, and else zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private V Padding(int first) => V.IfLess(V.Indices + first, removed.Count, 0, float.PositiveInfinity);

    /// <summary>Prices a vector of customers in each route, and returns the cost that is nearly their best.</summary>
    [MethodImpl(Hot.Loop)]
    private V Scan<TNodes>(Removal removal, ReadOnlySpan<Route> routes, int first, float limit)
        where TNodes : INodeLanes<TNodes, V>, allows ref struct
    {
        Solution solution = removal.Solution;
        var loadPenalties = new LoadPenalties<V>(solution);
        float margin = Margin * (float)solution.MeanEdgeCost;
        TNodes customers = CustomersFrom<TNodes>(first, solution.Data.Distances);
        V demands = V.Load(ref removed.Demands[0], first);
        V padding = Padding(first);
        V nearlyBest = limit;
        for (int candidate = 0; candidate < routes.Length; candidate++)
        {
            Route route = routes[candidate];
            V cost =
                padding + loadPenalties.ForAdding(demands, RoomIn(route), LoadPenaltyOn(removal, route, candidate));

            // A full route is mostly ruled out by its penalty alone.
            if (candidate < removal.CutRoutes.Length || V.LessBits(cost, nearlyBest) != 0)
                cost += ShortestDetours(route, customers, candidate);
            cost.Store(ref costs[0], candidate * V.Count);
            nearlyBest = V.Min(nearlyBest, cost + margin);
        }
        return nearlyBest;
    }

    /// <summary>Notes their positions too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private V ShortestDetours<TNodes>(Route route, TNodes customers, int candidate)
        where TNodes : INodeLanes<TNodes, V>, allows ref struct
    {
        ref float keys = ref route.Keys;
        ref float ys = ref route.Ys;
        ref float lengths = ref route.Edges;
        V fromStart = customers.DistanceFrom(TNodes.XOf(keys), ys);
        bool isSymmetric = TNodes.AreAlwaysSymmetric || route.Data.Distances.IsSymmetric;
        V shortest = float.PositiveInfinity;
        V bestPositions = 0;
        V position = 0;
        for (nint end = 1, last = route.Count + 1; end <= last; end++)
        {
            V x = TNodes.XOf(Unsafe.Add(ref keys, end));
            V y = Unsafe.Add(ref ys, end);
            V toEnd = customers.DistanceTo(x, y);
            V detour = fromStart + toEnd - Unsafe.Add(ref lengths, end - 1);
            bestPositions = V.IfLess(detour, shortest, position, bestPositions);
            shortest = V.Min(detour, shortest);
            fromStart = isSymmetric ? toEnd : customers.DistanceFrom(x, y);
            position += 1;
        }
        bestPositions.Store(ref positions[0], candidate * V.Count);
        return shortest;
    }

    /// <summary>Adds the route's edges that some customer can use for less than its limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Collect(Removal removal, Route route, int candidate, V limits)
    {
        int offset = candidate * V.Count;
        uint lanes = V.LessBits(V.Load(ref costs[0], offset), limits);
        while (lanes != 0)
        {
            float chosen = positions[offset + BitOperations.TrailingZeroCount(lanes)];
            lanes &= V.LessBits(0, V.Abs(V.Load(ref positions[0], offset) - chosen));

            int position = float.ConvertToIntegerNative<int>(chosen);
            float loadPenalty = LoadPenaltyOn(removal, route, candidate);
            Add(
                new CandidateEdge(
                    candidate,
                    route.NodeAt(position),
                    route.NodeAt(position + 1),
                    RoomIn(route),
                    loadPenalty
                )
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(CandidateEdge edge)
    {
        if (count == Most || (removed.Count > V.Count && IsKnown(edge)))
            return;
        edges[count] = edge;
        count++;
    }

    // An earlier vector of customers may have found it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsKnown(CandidateEdge edge)
    {
        bool isKnown = false;
        foreach (ref readonly CandidateEdge known in edges.AsSpan(0, count))
            isKnown |= known.From == edge.From & known.Candidate == edge.Candidate;
        return isKnown;
    }
}
