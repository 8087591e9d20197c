using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Model;
using Nlns.Plans.Scheduling;
using Nlns.Simd;

namespace Nlns.Routing.Slack;

/// <summary>
/// The times of a route that leaves as early as it can, for what depends on the time of day: traffic and late visits. A
/// late vehicle stays late here, whereas the clocks take it back to the close of the window.
/// </summary>
internal sealed class RouteForecast(FleetData fleet, int length)
{
    private readonly JobData jobs = fleet.Jobs!;

    /// <summary>
    /// By position, the waiting up to there and the time left until it is due. A larger delay makes it later.
    /// </summary>
    private readonly float[] margins = new float[length];
    private readonly float[] lateCosts = new float[length];

    /// <summary>By position, the arrival there less the waiting before it.</summary>
    private readonly float[] arrivalsWithoutWaiting = new float[length];

    /// <summary>When the vehicle leaves each position.</summary>
    public float[] Leaves { get; } = new float[length];

    public double LateCost { get; private set; }

    /// <summary>What the traffic adds to the driving.</summary>
    public double TrafficDelay { get; private set; }

    /// <summary>Whether the route's timetable has just this lateness and this traffic.</summary>
    public bool IsExact { get; private set; }

    /// <summary>Walks the route, and puts the times that the legs take under traffic into the calls.</summary>
    [MethodImpl(Hot.Loop)]
    public void Update(Route route, CallRows calls, double release)
    {
        Shift shift = route.Vehicle.Shift;
        TimedBreak[] breaks = fleet.Breaks[route.Vehicle.Index].Forwards;
        IsExact = breaks.Length == 0 && jobs.AreEstimatedExactly;
        LateCost = 0;
        TrafficDelay = 0;
        double time = Math.Max(shift.Hours.Opens, release);
        double waited = 0;
        int nextBreak = 0;
        for (int position = 1; position <= route.Count + 1; position++)
        {
            Leaves[position - 1] = (float)time;
            double arrival = shift.Arrival(time, calls.Travel[position - 1]);
            if (shift.Traffic is not null)
            {
                TrafficDelay += arrival - time - calls.Travel[position - 1];
                calls.Travel[position - 1] = (float)(arrival - time);
                calls.Elapsed[position] += (float)TrafficDelay;
            }
            if (position > route.Count)
                break;

            // A break is taken on the last leg on which it can be, unless the vehicle would wait anyway.
            StartWindow window = calls[position];
            for (
                ;
                nextBreak < breaks.Length && IsDue(breaks[nextBreak], arrival, window, calls.Work[position]);
                nextBreak++
            )
            {
                arrival = Math.Max(arrival, breaks[nextBreak].Window.Opens) + breaks[nextBreak].Duration;
            }

            int node = route.NodeAt(position);
            double start =
                arrival > window.GapBegins ? Math.Max(arrival, window.GapEnds) : Math.Max(arrival, window.Opens);
            double lateness = start - jobs.Dues[node];
            LateCost += lateness > fleet.TimeTolerance ? lateness * jobs.LateCosts[node] : 0;
            arrivalsWithoutWaiting[position] = (float)(Leaves[position - 1] + calls.Travel[position - 1] - waited);
            waited += start - arrival;
            margins[position] = (float)(waited + Math.Max(-lateness, 0) + fleet.TimeTolerance);
            lateCosts[position] = (float)jobs.LateCosts[node];
            time = start + calls.Work[position];
        }
    }

    /// <summary>Returns what it costs that a node starts at each of these times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V OwnLateCost<V>(int node, V starts)
        where V : struct, ILanes<V> =>
        V.Max(starts - (float)(jobs.Dues[node] + fleet.TimeTolerance), 0) * (float)jobs.LateCosts[node];

    /// <summary>
    /// Returns what the later visits cost more if the vehicle ends each of a vector of legs at these times.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public V AddedLateCost<V>(Route route, int firstLeg, V arrivals)
        where V : struct, ILanes<V>
    {
        V delays = arrivals - V.Load(ref arrivalsWithoutWaiting.First(), firstLeg + 1);
        V legs = V.Indices + firstLeg;
        V cost = 0;
        for (int position = firstLeg + 1; position <= route.Count; position++)
            cost += V.IfLess(legs, position, V.Max(delays - margins[position], 0) * lateCosts[position], 0);
        return cost;
    }

    /// <summary>Returns how long drives take under traffic that begin at these times.</summary>
    [MethodImpl(Hot.Loop)]
    public static V Slowed<V>(TrafficClock traffic, V leaving, V travel)
        where V : struct, ILanes<V>
    {
        V driven = leaving + travel;
        foreach (var (from, to, factor) in traffic.Spans)
            driven -= V.Min(V.Max(leaving - (float)from, 0), (float)(to - from)) * (float)(1 - 1 / factor);

        V arrival = driven;
        for (int index = 0; index < traffic.Spans.Length; index++)
        {
            var (from, to, factor) = traffic.Spans[index];
            arrival +=
                V.Min(V.Max(driven - (float)traffic.DrivenBefore[index], 0), (float)((to - from) / factor))
                * (float)(factor - 1);
        }
        return V.IfLess(0, travel, V.Max(arrival - leaving, travel), 0);
    }

    private static bool IsDue(in TimedBreak rest, double arrival, in StartWindow next, float work)
    {
        bool fitsInTheWait = Math.Max(arrival, rest.Window.Opens) + rest.Duration <= next.Opens;
        return fitsInTheWait || Math.Max(arrival, next.Opens) + work > rest.Window.Closes;
    }
}
