using System.Runtime.CompilerServices;
using Nlns.Routing;
using Nlns.Routing.Summaries;
using Nlns.Simd;

namespace Nlns.Repair.Fleets.Tries;

/// <summary>
/// How much time an edge has for a visit, in each lane. It is exact for the windows of a route that is on time, and an
/// estimate for the limit on its duration.
/// </summary>
internal struct EdgeTimes<V>
    where V : struct, ILanes<V>
{
    /// <summary>Stands for "never", since infinity less itself is no number.</summary>
    public const float Never = 1e15f;

    /// <summary>The earliest departure from its start.</summary>
    public V Departure;

    /// <summary>The latest arrival at its end that adds no lateness.</summary>
    public V Deadline;

    public V Travel;

    /// <summary>The travel and work of the route before the departure, without waiting. It orders the edges.</summary>
    public V Elapsed;

    /// <summary>By how much the route's duration may still grow.</summary>
    public V Spare;

    [MethodImpl(Hot.Loop)]
    public static EdgeTimes<V> Of(Route route, int position)
    {
        RouteTimes times = route.Summary!.Times;
        TimeSegment before = times.Prefix(route, position);
        TimeSegment after = times.Suffix(route, position + 1);
        double travel = route.DurationAfter(position);
        double limit = Math.Min(route.Vehicle.MaxDuration, Never);

        // A limit on the duration ties the route's end to its latest start, and its start to its earliest end.
        return new EdgeTimes<V>
        {
            Departure = (float)double.MaxNative(before.EarliestEnd, after.EarliestEnd - limit + before.Duration),
            Deadline = (float)
                double.MinNative(double.MinNative(after.Latest, Never), before.Latest + limit - after.Duration),
            Travel = (float)travel,
            Elapsed = (float)times.BusyUpTo(route, position),
            Spare = (float)(limit - before.Duration - travel - after.Duration),
        };
    }

    /// <summary>The lateness or overtime that a visit on this edge adds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly V ExcessWith(in VisitLanes<V> visit, V travelIn, V travelOut)
    {
        V arrival = Departure + travelIn;
        V work = visit.WorkAfter(travelIn);
        V onward = V.Min(V.Max(arrival, visit.Opens), visit.Closes) + work + travelOut;
        V lateness = V.Max(arrival - visit.Closes, 0) + V.Max(onward - V.Max(Deadline, Departure + Travel), 0);
        V overtime = travelIn + work + travelOut - Travel - V.Max(Spare, 0);
        return V.Max(lateness, overtime);
    }
}
