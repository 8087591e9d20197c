using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Repair.Tries;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair.Fleets.Tries;

/// <summary>
/// Keeps the <see cref="EdgeLimits{V}"/> of the tries' edges. They lie apart from the edges, so that an instance
/// without these rules never touches them.
/// </summary>
internal sealed class RareRules<V>(int mostEdges)
    where V : struct, ILanes<V>
{
    private readonly AlignedFloats storage = new(mostEdges * FloatsPerEdge);

    // The amounts of the waiting customers in the first dimension, in mean demands.
    private readonly AlignedFloats deliveries = new(RemovedCustomers.Most);
    private readonly AlignedFloats pickups = new(RemovedCustomers.Most);

    // The amounts of each lane's present customer.
    private V delivery;
    private V pickup;

    private static int FloatsPerEdge => Unsafe.SizeOf<Edge>() / sizeof(float);

    [MethodImpl(Hot.Loop)]
    public void Begin(
        Solution solution,
        ReadOnlySpan<int> customers,
        ReadOnlySpan<Route> routes,
        ReadOnlySpan<InsertionPoint> candidates
    )
    {
        LoadDimension load = solution.Data.Fleet!.Dimensions[0];
        for (int index = 0; index < customers.Length; index++)
        {
            deliveries[index] = (float)(load.Weight * load.Deliveries[customers[index]]);
            pickups[index] = (float)(load.Weight * load.Pickups[customers[index]]);
        }
        for (int number = 0; number < candidates.Length; number++)
        {
            var (route, position, _) = candidates[number];
            At(number) = new Edge
            {
                Limits = EdgeLimits<V>.Of(solution, routes[route], position),
                Route = route,
                Start = position,
                Span = 1,
            };
        }
    }

    /// <summary>Takes up each lane's next customer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Select(V customer)
    {
        delivery = V.Lookup(ref deliveries[0], customer);
        pickup = V.Lookup(ref pickups[0], customer);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V CostOn(int number, V detour, V delay) => At(number).Limits.CostOf(detour, delay, delivery, pickup);

    /// <summary>Books each lane's visit on its chosen edge, and appends the edge that leads on from it.</summary>
    [MethodImpl(Hot.Loop)]
    public void Divide(int edgeCount, V chosen, V route, V detour, V delay)
    {
        ref Edge onward = ref At(edgeCount);
        for (int field = 0; field < FloatsPerEdge; field += V.Count)
        {
            V.Gather(ref storage[field], chosen, FloatsPerEdge, V.Indices)
                .Store(ref storage[edgeCount * FloatsPerEdge], field);
        }
        V start = onward.Start;
        V roomBefore = onward.Limits.RoomBefore - delivery;
        V roomAfter = onward.Limits.RoomAfter - pickup;
        onward.Span *= 0.5f;
        onward.Start += onward.Span;
        for (int number = 0; number <= edgeCount; number++)
        {
            ref Edge edge = ref At(number);
            ref EdgeLimits<V> limits = ref edge.Limits;
            V isOwn = V.IfEqual(edge.Route, route, 1, 0);
            V notOwn = V.IfEqual(edge.Route, route, 0, float.PositiveInfinity);
            edge.Span = V.IfEqual(chosen, number, onward.Span, edge.Span);
            limits.Idle -= isOwn * delay;
            limits.SpareLength -= isOwn * detour;

            // The delivery rides on the edges up to the visit, and the pickup on those after it.
            V added = isOwn * V.IfLess(start, edge.Start, pickup, delivery);
            limits.Room -= added;
            V before = V.IfLess(start, edge.Start, V.Min(limits.Room, roomBefore + notOwn), limits.RoomBefore - added);
            V after = V.IfLess(start, edge.Start, limits.RoomAfter - added, V.Min(limits.Room, roomAfter + notOwn));
            limits.RoomBefore = V.Min(limits.RoomBefore, before);
            limits.RoomAfter = V.Min(limits.RoomAfter, after);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Edge At(int number) => ref Unsafe.As<float, Edge>(ref storage[number * FloatsPerEdge]);

    private struct Edge
    {
        public EdgeLimits<V> Limits;
        public V Route;

        // An edge covers this stretch of its route's positions, which orders the edges of a route.
        public V Start;
        public V Span;
    }
}
