using System.Runtime.CompilerServices;
using Nlns.Distances;
using Nlns.Distances.Vectors;
using Nlns.Model;
using Nlns.Routing;
using Nlns.Routing.Slack;
using Nlns.Simd;

namespace Nlns.Repair.Fleets.Insertion;

/// <summary>
/// What one stop would add on each leg of one route. Past the route's end, the detours and the costs are infinite.
/// </summary>
internal sealed class DetourRows<V>
    where V : struct, ILanes<V>
{
    private int length;

    public int Node { get; private set; }

    public float[] LengthsIn { get; private set; } = [];

    public float[] LengthsOut { get; private set; } = [];

    public float[] TravelIn { get; private set; } = [];

    public float[] TravelOut { get; private set; } = [];

    public float[] Detours { get; private set; } = [];

    /// <summary>
    /// What the stop costs there if nothing else is inserted. It is infinite where the stop cannot win or is
    /// overlooked.
    /// </summary>
    public float[] Costs { get; private set; } = [];

    /// <summary>Fills in all but the costs, and returns the shortest detour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Read(Route route, int node)
    {
        Reserve(route.Count);
        Node = node;
        float least = route.Data.Distances.Kind switch
        {
            DistanceKind.Plane => Read<PlaneLanes<V>>(route),
            DistanceKind.Tenths => Read<TenthsLanes<V>>(route),
            DistanceKind.Sphere => Read<SphereLanes<V>>(route),
            DistanceKind.Matrix => Read<MatrixLanes<V>>(route),
            _ => Read<FormulaLanes<V>>(route),
        };
        if (route.Vehicle.Shift.Traffic is { } traffic)
            SlowDown(route, traffic);
        if (route.Data.Fleet!.Order is { } order)
        {
            var (first, last) = order.LegsFor(route, node);
            for (int leg = 0; leg <= route.Count; leg++)
                Detours[leg] = leg < first || leg > last ? float.PositiveInfinity : Detours[leg];
        }
        return least;
    }

    [MethodImpl(Hot.Loop)]
    private void SlowDown(Route route, TrafficClock traffic)
    {
        float opens = route.Data.Fleet!.Jobs!.Windows[Node].Opens;
        for (int first = 0; first <= route.Count; first += V.Count)
        {
            V leaving = V.Load(ref route.Summary!.Slack!.Forecast!.Leaves.First(), first);
            V travelIn = RouteForecast.Slowed(traffic, leaving, V.Load(ref TravelIn.First(), first));
            V onward = V.Max(leaving + travelIn, opens) + (float)route.Vehicle.Times[Node].Work;
            travelIn.Store(ref TravelIn.First(), first);
            RouteForecast
                .Slowed(traffic, onward, V.Load(ref TravelOut.First(), first))
                .Store(ref TravelOut.First(), first);
        }
    }

    [MethodImpl(Hot.Loop)]
    private float Read<TDistances>(Route route)
        where TDistances : IDistanceLanes<TDistances, V>, allows ref struct
    {
        TDistances around = TDistances.Around(route.Data.Distances, Node);
        V never = float.PositiveInfinity;
        V least = never;
        int first = 0;
        for (; first <= route.Count; first += V.Count)
        {
            var legs = new LegLanes<V>(
                around.Inward(ref route.Keys, ref route.Ys, first),
                around.Outward(ref route.Keys, ref route.Ys, first + 1)
            );
            if (route.Vehicle.HasOwnLegs)
                legs = legs.AsDrivenOn(route, Node, first);
            LegLanes<V> durations = legs.DurationsOn(route, Node, first);
            V detours = V.IfLess(
                route.Count,
                V.Indices + first,
                never,
                legs.Inward + legs.Outward - V.Load(ref route.Edges, first)
            );
            legs.Inward.Store(ref LengthsIn.First(), first);
            legs.Outward.Store(ref LengthsOut.First(), first);
            durations.Inward.Store(ref TravelIn.First(), first);
            durations.Outward.Store(ref TravelOut.First(), first);
            detours.Store(ref Detours.First(), first);
            least = V.Min(least, detours);
        }
        never.Store(ref Costs.First(), first);
        return least.Least();
    }

    private void Reserve(int count)
    {
        if (count + 2 * Lanes.Most < length)
            return;
        length = 2 * (count + 2 * Lanes.Most);
        LengthsIn = new float[length];
        LengthsOut = new float[length];
        TravelIn = new float[length];
        TravelOut = new float[length];
        Detours = new float[length];
        Costs = new float[length];
    }
}
