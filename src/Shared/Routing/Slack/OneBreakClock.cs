using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Simd;

namespace Nlns.Routing.Slack;

/// <summary>
/// The <see cref="BreakClock{V}"/> of a vehicle with just one break. It is small enough to stay in registers, which
/// makes it several times faster.
/// </summary>
internal struct OneBreakClock<V> : IClock<OneBreakClock<V>, V>
    where V : struct, ILanes<V>
{
    private V timeBefore;
    private V latenessBefore;
    private V timeAfter;
    private V latenessAfter;

    public readonly V TimeWithoutBreaks => timeBefore;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneBreakClock<V> Load(ClockRows rows, int position, int breaks) =>
        new()
        {
            timeBefore = V.Load(ref rows.Times[0].First(), position),
            latenessBefore = V.Load(ref rows.Lateness[0].First(), position),
            timeAfter = V.Load(ref rows.Times[1].First(), position),
            latenessAfter = V.Load(ref rows.Lateness[1].First(), position),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(ClockRows rows, int position)
    {
        rows.Times[0][position] = timeBefore[0];
        rows.Lateness[0][position] = latenessBefore[0];
        rows.Times[1][position] = timeAfter[0];
        rows.Lateness[1][position] = latenessAfter[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Drive(V travel, TimedBreak[] breaks, float[][] bars, int leg)
    {
        ref readonly TimedBreak rest = ref breaks.First();
        var window = WindowLanes<V>.Of(rest.Window);
        V wanted = window.StartAfter(timeBefore);
        V start = V.Min(wanted, window.Closes);
        V late = latenessBefore + (wanted - start) + V.Load(ref bars.First().First(), leg);
        timeBefore += travel;
        timeAfter += travel;
        V arrival = V.Max(timeBefore - (wanted - start), start) + rest.Duration;
        timeAfter = V.IfLess(
            late,
            latenessAfter,
            arrival,
            V.IfEqual(late, latenessAfter, V.Min(arrival, timeAfter), timeAfter)
        );
        latenessAfter = V.Min(late, latenessAfter);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Visit(in WindowLanes<V> window, V work)
    {
        window.Visit(ref timeBefore, ref latenessBefore, work);
        window.Visit(ref timeAfter, ref latenessAfter, work);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Hold(V earliest, V added)
    {
        timeBefore = V.Max(timeBefore, earliest);
        timeAfter = V.Max(timeAfter, earliest);
        latenessBefore += added;
        latenessAfter += added;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly V LatenessWith(ClockRows deadlines, int position)
    {
        OneBreakClock<V> rest = Load(deadlines, position, breaks: 1);
        V withBreakAhead = latenessBefore + rest.latenessAfter + V.Max(timeBefore + rest.timeAfter, 0);
        V withBreakBehind = latenessAfter + rest.latenessBefore + V.Max(timeAfter + rest.timeBefore, 0);
        return V.Min(withBreakAhead, withBreakBehind);
    }
}
