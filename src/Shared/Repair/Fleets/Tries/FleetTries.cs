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
    ChosenEdges<V> chosenEdges
)
    where V : struct, ILanes<V>
{
    private readonly AlignedFloats edgeStorage = new((FleetEdges<V>.Most + RemovedCustomers.Most) * FloatsPerEdge);

    // By removed customer.
    private readonly AlignedFloats columns = new([
        .. Enumerable.Range(0, RemovedCustomers.Most).Select(index => (float)index),
    ]);
    private readonly AlignedFloats opens = new(RemovedCustomers.Most);
    private readonly AlignedFloats closes = new(RemovedCustomers.Most);
    private readonly AlignedFloats services = new(RemovedCustomers.Most);
    private readonly AlignedFloats works = new(RemovedCustomers.Most);

    private TryResults<V> results;
    private bool hasTimes;
    private bool hasDurations;
    private float timePerDistance;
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
        ReadTimes(solution, customers);
        CopyToLanes(routes, candidates, edges);
        float limit = MathF.BitIncrement(allowance);
        results = default;
        for (int step = 0; step < customers.Length; step++)
        {
            V tag = orders[step];
            V column = V.Lookup(ref columns[0], tag);
            var visit = new VisitLanes<V>(
                V.Lookup(ref opens[0], tag),
                V.Lookup(ref closes[0], tag),
                V.Lookup(ref services[0], tag),
                V.Lookup(ref works[0], tag)
            );
            Span<Edge> present = edges[..(candidates.Length + step)];
            routeCosts.Price(tag);
            var (chosen, cost) = Cheapest(present, candidates, tag, column, visit);
            chosenEdges.Record(step, chosen);

            V route = Pick(ref present[0].Route, chosen);
            results.Costs += cost - routeCosts.SurchargeOn(route);
            if (V.LessBits(results.Costs, limit) == 0)
                return false;
            results.Moved += V.IfEqual(route, V.Lookup(ref removed.OldRoutes[0], tag), 0, 1);
            routeCosts.Assign(tag, route);

            ref Edge onward = ref edges[present.Length];
            onward.Route = route;
            Divide(present, chosen, column, visit, ref onward);
        }
        return true;
    }

    /// <summary>A field of each lane's chosen edge, given that field of the first edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Pick(ref V field, V chosen) =>
        V.Gather(ref Unsafe.As<V, float>(ref field), chosen, FloatsPerEdge, V.Indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Leg(AlignedFloats table, V row, V column) =>
        V.Gather(ref table[0], row, LegTables<V>.RowLength, column);

    /// <summary>The number of each lane's cheapest edge, and what it costs with the surcharge.</summary>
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
            V lengthIn = isCandidate
                ? V.Lookup(ref legs.LengthsIn[rowStart], tag)
                : Leg(legs.LengthsIn, edge.From, column);
            V lengthOut = Leg(legs.LengthsOut, edge.To, column);
            V cost = isCandidate ? routeCosts.PriceIn(candidates[number].Candidate) : routeCosts.PriceIn(edge.Route);
            cost = V.MultiplyAdd(lengthIn + lengthOut - edge.Length, edge.CostPerDistance, cost);
            if (hasTimes)
            {
                V travelIn = Travel(lengthIn, legs.DurationsIn, edge.From, column);
                V travelOut = Travel(lengthOut, legs.DurationsOut, edge.To, column);
                V excess = edge.Times.ExcessWith(visit, travelIn, travelOut);
                cost = V.MultiplyAdd(V.Max(excess - timeTolerance, 0), timePenalty, cost);
            }
            chosen = V.IfLess(cost, least, number, chosen);
            least = V.Min(cost, least);
        }
        return (chosen, least);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private V Travel(V length, AlignedFloats durations, V row, V column) =>
        hasDurations ? Leg(durations, row, column) : length * timePerDistance;

    /// <summary>Ends each lane's chosen edge at the customer, and fills in the edge that leads on.</summary>
    [MethodImpl(Hot.Loop)]
    private void Divide(Span<Edge> edges, V chosen, V column, in VisitLanes<V> visit, ref Edge onward)
    {
        ref Edge first = ref edges[0];
        V from = Pick(ref first.From, chosen);
        V lengthIn = Leg(legs.LengthsIn, from, column);
        onward.From = column;
        onward.To = Pick(ref first.To, chosen);
        onward.Length = Leg(legs.LengthsOut, onward.To, column);
        onward.CostPerDistance = Pick(ref first.CostPerDistance, chosen);
        results.Detours += lengthIn + onward.Length - Pick(ref first.Length, chosen);
        if (hasTimes)
        {
            onward.Times.Travel = Travel(onward.Length, legs.DurationsOut, onward.To, column);
            DivideTimes(edges, chosen, Travel(lengthIn, legs.DurationsIn, from, column), visit, ref onward);
        }

        V number = 0;
        foreach (ref Edge edge in edges)
        {
            edge.To = V.IfEqual(chosen, number, column, edge.To);
            edge.Length = V.IfEqual(chosen, number, lengthIn, edge.Length);
            number += 1;
        }
    }

    /// <summary>The visit delays the later edges of its route, and tightens the deadlines of the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void DivideTimes(Span<Edge> edges, V chosen, V travelIn, in VisitLanes<V> visit, ref Edge onward)
    {
        ref EdgeTimes<V> first = ref edges[0].Times;
        ref EdgeTimes<V> next = ref onward.Times;
        V work = visit.WorkAfter(travelIn);
        V elapsed = Pick(ref first.Elapsed, chosen);
        V delay = travelIn + work + next.Travel - Pick(ref first.Travel, chosen);
        V arrival = Pick(ref first.Departure, chosen) + travelIn;
        next.Departure = V.Min(V.Max(arrival, visit.Opens), visit.Closes) + work;
        next.Deadline = Pick(ref first.Deadline, chosen);
        next.Elapsed = elapsed + travelIn + work;
        next.Spare = Pick(ref first.Spare, chosen) - delay;

        // Both are counted back to the route's start, as if it never waited.
        V latestArrival = V.Max(V.Min(visit.Closes, next.Deadline - next.Travel - work), visit.Opens);
        V latestStart = latestArrival - travelIn - elapsed;
        V earliestStart = next.Departure - next.Elapsed;
        V route = onward.Route;
        V number = 0;
        foreach (ref Edge edge in edges)
        {
            ref EdgeTimes<V> times = ref edge.Times;
            V ownDelay = V.IfEqual(edge.Route, route, delay, 0);
            V otherRoute = V.IfEqual(edge.Route, route, 0, float.PositiveInfinity);
            V old = times.Elapsed;
            times.Spare -= ownDelay;
            times.Travel = V.IfEqual(chosen, number, travelIn, times.Travel);
            times.Elapsed = V.IfLess(elapsed, old, old + ownDelay, old);
            V departure = V.Max(times.Departure, earliestStart + times.Elapsed - otherRoute);
            V deadline = V.Min(times.Deadline, latestStart + old + times.Travel + otherRoute);
            times.Departure = V.IfLess(elapsed, old, departure, times.Departure);
            times.Deadline = V.IfLess(elapsed, old, times.Deadline, deadline);
            number += 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadTimes(Solution solution, ReadOnlySpan<int> customers)
    {
        FleetData fleet = solution.Data.Fleet!;
        hasTimes = fleet.HasTimes;
        hasDurations = fleet.Types[0].Durations is not null;
        timePerDistance = (float)fleet.Types[0].TimePerDistance;
        timePenalty = solution.Evaluator.DurationPenalty;
        timeTolerance = (float)fleet.TimeTolerance;
        for (int index = 0; hasTimes && index < customers.Length; index++)
        {
            ref readonly StopTimes stop = ref fleet.Times[customers[index]];
            opens[index] = (float)stop.Window.Opens;
            closes[index] = (float)double.MinNative(stop.Window.Closes, EdgeTimes<V>.Never);
            services[index] = (float)stop.Service;
            works[index] = (float)stop.Work;
        }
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
