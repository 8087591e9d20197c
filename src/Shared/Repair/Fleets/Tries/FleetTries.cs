using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Nlns.Data;
using Nlns.Repair.Plain.Tries;
using Nlns.Repair.Tries;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair.Fleets.Tries;

/// <summary>
/// <see cref="GreedyTries{V}"/> for a fleet. Its legs come from tables, so that it serves any distances and durations.
/// </summary>
internal sealed class FleetTries<V>(
    RemovedCustomers removed,
    LaneOrders<V> orders,
    LegTables<V> legs,
    RouteCosts<V> routeCosts,
    LeavingOut<V> leavingOut,
    ChosenEdges<V> chosenEdges
)
    where V : struct, ILanes<V>
{
    private const int MostEdges = FleetEdges<V>.Most + RemovedCustomers.Most;

    /// <summary>
    /// A lane that leaves its customer out gets no new edge. The place of that edge holds one of this length, which
    /// makes any detour too dear.
    /// </summary>
    private const float DeadLength = -1e20f;

    private readonly AlignedFloats edgeStorage = new(MostEdges * FloatsPerEdge);
    private readonly AlignedFloats columns = new([
        .. Enumerable.Range(0, RemovedCustomers.Most).Select(index => (float)index),
    ]);
    private readonly VisitTables<V> visits = new();
    private readonly RareRules<V> rareRules = new(MostEdges);
    private TryResults<V> results;
    private bool hasTimes;
    private bool hasRareRules;
    private float timePenalty;
    private float timeTolerance;

    public ref readonly TryResults<V> Results => ref results;

    private static int FloatsPerEdge => Unsafe.SizeOf<Edge>() / sizeof(float);

    /// <summary>Gives up, and returns false, once every try costs more than the allowance.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Run(
        Solution solution,
        ReadOnlySpan<int> customers,
        ReadOnlySpan<Route> routes,
        ReadOnlySpan<InsertionPoint> candidates,
        float allowance
    )
    {
        Span<Edge> edges = MemoryMarshal.Cast<float, Edge>(edgeStorage.Span);
        ReadRules(solution, customers, routes, candidates);
        CopyToLanes(routes, candidates, edges);
        float limit = MathF.BitIncrement(allowance);
        results = default;
        for (int step = 0; step < customers.Length; step++)
        {
            V tag = orders[step];
            V column = V.Lookup(ref columns[0], tag);
            VisitLanes<V> visit = visits.Of(tag);
            Span<Edge> present = edges[..(candidates.Length + step)];
            routeCosts.Price(tag);
            if (hasRareRules)
                rareRules.Select(tag);
            var (chosen, cost) = Cheapest(present, candidates, tag, column, visit);
            V route = Pick(ref present[0].Route, chosen);
            cost -= routeCosts.SurchargeOn(route);

            // The fields of the cheapest edge are read even in a lane that does not take it.
            V taken = chosen;
            if (leavingOut.IsPossible)
            {
                V bid = leavingOut.BidFor(tag);
                taken = V.IfLess(bid, cost, ChosenEdges<V>.None, chosen);
                route = V.IfLess(bid, cost, ChosenEdges<V>.None, route);
                cost = V.IfLess(bid, cost, leavingOut.CostOf(tag), cost);
            }
            chosenEdges.Record(step, taken);
            results.Costs += cost;
            if (V.LessBits(results.Costs, limit) == 0)
                return false;
            results.Moved += V.IfEqual(route, V.Lookup(ref removed.OldRoutes[0], tag), 0, 1);
            routeCosts.Assign(tag, route);
            ref Edge onward = ref edges[present.Length];
            onward.Route = route;
            Divide(present, chosen, taken, tag, column, visit, ref onward);
        }
        return true;
    }

    /// <summary>Returns a field of each lane's chosen edge, given that field of the first edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Pick(ref V field, V chosen) =>
        V.Gather(ref Unsafe.As<V, float>(ref field), chosen, FloatsPerEdge, V.Indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Leg(AlignedFloats table, V row, V column) =>
        V.Gather(ref table[0], row, LegTables<V>.RowLength, column);

    /// <summary>The visit delays the later edges of its route, and tightens the deadlines of the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PassOnDelay(
        Span<Edge> edges,
        V taken,
        V travelIn,
        V delay,
        V order,
        V latestStart,
        in Edge onward
    )
    {
        // This is counted back to the route's start, as if it never waited.
        V earliestStart = onward.Times.Departure - onward.Times.Elapsed;
        V route = onward.Route;
        V number = 0;
        foreach (ref Edge edge in edges)
        {
            ref EdgeTimes<V> times = ref edge.Times;
            V ownDelay = V.IfEqual(edge.Route, route, delay, 0);
            V otherRoute = V.IfEqual(edge.Route, route, 0, float.PositiveInfinity);
            V old = times.Elapsed;
            times.Spare -= ownDelay;
            times.Travel = V.IfEqual(taken, number, travelIn, times.Travel);
            times.Elapsed = V.IfLess(order, old, old + ownDelay, old);
            V departure = V.Max(times.Departure, earliestStart + times.Elapsed - otherRoute);
            V deadline = V.Min(times.Deadline, latestStart + old + times.Travel + otherRoute);
            times.Departure = V.IfLess(order, old, departure, times.Departure);
            times.Deadline = V.IfLess(order, old, times.Deadline, deadline);
            number += 1;
        }
    }

    /// <summary>Returns the number of each lane's cheapest edge, and what it costs with the surcharge.</summary>
    [MethodImpl(Hot.Loop)]
    private (V Number, V Cost) Cheapest(
        Span<Edge> edges,
        ReadOnlySpan<InsertionPoint> candidates,
        V tag,
        V column,
        in VisitLanes<V> visit
    )
    {
        V least = float.PositiveInfinity;
        V chosen = 0;
        for (int number = 0; number < edges.Length; number++)
        {
            // A candidate edge has the same start and route in all lanes, which are read faster.
            ref Edge edge = ref edges[number];
            bool isCandidate = number < candidates.Length;
            int rowStart = LegTables<V>.RowOfEdge(number) * LegTables<V>.RowLength;
            V cost = isCandidate ? routeCosts.PriceIn(candidates[number].Candidate) : routeCosts.PriceIn(edge.Route);
            V lengthIn = isCandidate
                ? V.Lookup(ref legs.LengthsIn[rowStart], tag)
                : Leg(legs.LengthsIn, edge.From, column);

            // So has its end, until some lane has divided it.
            bool isWhole = isCandidate && V.LessBits(edge.To, edge.From) == 0;
            V lengthOut = isWhole
                ? V.Lookup(ref legs.LengthsOut[rowStart], tag)
                : Leg(legs.LengthsOut, edge.To, column);
            V detour = lengthIn + lengthOut - edge.Length;
            cost = V.MultiplyAdd(detour, edge.CostPerDistance, cost);
            V delay = 0;
            if (hasTimes)
            {
                V travelIn = lengthIn * legs.TimePerDistance;
                V travelOut = lengthOut * legs.TimePerDistance;
                if (legs.HasDurations)
                {
                    travelIn = isCandidate
                        ? V.Lookup(ref legs.DurationsIn[rowStart], tag)
                        : Leg(legs.DurationsIn, edge.From, column);
                    travelOut = isWhole
                        ? V.Lookup(ref legs.DurationsOut[rowStart], tag)
                        : Leg(legs.DurationsOut, edge.To, column);
                }
                VisitLanes<V> met = visits.HasSeveralWindows
                    ? visits.MetAt(edge.Times.Departure + travelIn, tag, visit)
                    : visit;
                V excess = edge.Times.ExcessWith(met, travelIn, travelOut);
                cost = V.MultiplyAdd(V.Max(excess - timeTolerance, 0), timePenalty, cost);
                delay = travelIn + travelOut - edge.Times.Travel + visit.WorkAfter(travelIn);
            }
            if (hasRareRules)
                cost += rareRules.CostOn(number, detour, delay);
            chosen = V.IfLess(cost, least, number, chosen);
            least = V.Min(cost, least);
        }
        return (chosen, least);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private V Travel(V length, AlignedFloats durations, V row, V column) =>
        legs.HasDurations ? Leg(durations, row, column) : length * legs.TimePerDistance;

    /// <summary>Ends the edge that each lane has taken at the customer, and fills in the edge that leads on.</summary>
    [MethodImpl(Hot.Loop)]
    private void Divide(Span<Edge> edges, V chosen, V taken, V tag, V column, in VisitLanes<V> visit, ref Edge onward)
    {
        ref Edge first = ref edges[0];
        V from = Pick(ref first.From, chosen);
        V lengthIn = Leg(legs.LengthsIn, from, column);
        V customerRow = legs.RowOfCustomer(V.Max(onward.Route, 0), column);
        onward.From = customerRow;
        onward.To = Pick(ref first.To, chosen);
        onward.Length = Leg(legs.LengthsOut, onward.To, column);
        onward.CostPerDistance = Pick(ref first.CostPerDistance, chosen);
        V detour = lengthIn + onward.Length - Pick(ref first.Length, chosen);
        results.Detours += V.IfLess(taken, 0, 0, detour);
        V delay = 0;
        if (hasTimes)
        {
            onward.Times.Travel = Travel(onward.Length, legs.DurationsOut, onward.To, column);
            delay = DivideTimes(
                edges,
                chosen,
                taken,
                Travel(lengthIn, legs.DurationsIn, from, column),
                tag,
                visit,
                ref onward
            );
        }
        if (hasRareRules)
            rareRules.Divide(edges.Length, chosen, onward.Route, detour, delay);
        onward.Length = V.IfLess(taken, 0, DeadLength, onward.Length);
        onward.CostPerDistance = V.IfLess(taken, 0, 1, onward.CostPerDistance);
        onward.Route = V.Max(onward.Route, 0);
        V number = 0;
        foreach (ref Edge edge in edges)
        {
            edge.To = V.IfEqual(taken, number, customerRow, edge.To);
            edge.Length = V.IfEqual(taken, number, lengthIn, edge.Length);
            number += 1;
        }
    }

    /// <summary>Returns by how much the visit delays the rest of its route, if that never waits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private V DivideTimes(
        Span<Edge> edges,
        V chosen,
        V taken,
        V travelIn,
        V tag,
        in VisitLanes<V> firstWindow,
        ref Edge onward
    )
    {
        ref EdgeTimes<V> first = ref edges[0].Times;
        ref EdgeTimes<V> next = ref onward.Times;
        V work = firstWindow.WorkAfter(travelIn);
        V elapsed = Pick(ref first.Elapsed, chosen);
        V delay = travelIn + work + next.Travel - Pick(ref first.Travel, chosen);
        V arrival = Pick(ref first.Departure, chosen) + travelIn;
        VisitLanes<V> visit = visits.MetAt(arrival, tag, firstWindow);
        next.Departure = V.Min(V.Max(arrival, visit.Opens), visit.Closes) + work;
        next.Deadline = Pick(ref first.Deadline, chosen);
        next.Elapsed = elapsed + travelIn + work;
        next.Spare = Pick(ref first.Spare, chosen) - delay;
        V latestArrival = V.Max(V.Min(visit.Closes, next.Deadline - next.Travel - work), visit.Opens);
        PassOnDelay(edges, taken, travelIn, delay, elapsed, latestArrival - travelIn - elapsed, onward);
        return delay;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadRules(
        Solution solution,
        ReadOnlySpan<int> customers,
        ReadOnlySpan<Route> routes,
        ReadOnlySpan<InsertionPoint> candidates
    )
    {
        FleetData fleet = solution.Data.Fleet!;
        hasTimes = fleet.HasTimes;
        hasRareRules = (solution.Data.Rules & EdgeLimits<V>.Priced) != Rules.None;
        timePenalty = solution.Evaluator.DurationPenalty;
        timeTolerance = (float)fleet.TimeTolerance;
        if (hasTimes)
            visits.Read(fleet, customers);
        if (hasRareRules)
            rareRules.Begin(solution, customers, routes, candidates);
    }

    [MethodImpl(Hot.Loop)]
    private void CopyToLanes(ReadOnlySpan<Route> routes, ReadOnlySpan<InsertionPoint> candidates, Span<Edge> edges)
    {
        for (int number = 0; number < candidates.Length; number++)
        {
            var (candidate, position, _) = candidates[number];
            Route route = routes[candidate];
            ref Edge edge = ref edges[number];
            edge.From = LegTables<V>.RowOfEdge(number);
            edge.To = edge.From;
            edge.Length = route.EdgeAfter(position);
            edge.Route = candidate;
            edge.CostPerDistance = (float)route.Vehicle.CostPerDistance;
            if (hasTimes)
                edge.Times = EdgeTimes<V>.Of(route, position);
        }
    }

    /// <summary>An edge in each lane. Its nodes are rows of the <see cref="LegTables{V}"/>.</summary>
    private struct Edge
    {
        public V From;
        public V To;
        public V Length;
        public V Route;
        public V CostPerDistance;
        public EdgeTimes<V> Times;
    }
}
