using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Simd;

namespace Nlns.Routing.Slack;

/// <summary>The clock of a vehicle without breaks.</summary>
internal struct PlainClock<V> : IClock<PlainClock<V>, V>
    where V : struct, ILanes<V>
{
    private V time;
    private V lateness;

    public readonly V TimeWithoutBreaks => time;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PlainClock<V> Load(ClockRows rows, int position, int breaks) =>
        new()
        {
            time = V.Load(ref rows.Times.First().First(), position),
            lateness = V.Load(ref rows.Lateness.First().First(), position),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(ClockRows rows, int position)
    {
        rows.Times.First()[position] = time[0];
        rows.Lateness.First()[position] = lateness[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Drive(V travel, TimedBreak[] breaks, float[][] bars, int leg) => time += travel;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Visit(in WindowLanes<V> window, V work) => window.Visit(ref time, ref lateness, work);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Hold(V earliest, V added)
    {
        time = V.Max(time, earliest);
        lateness += added;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly V LatenessWith(ClockRows deadlines, int position)
    {
        PlainClock<V> rest = Load(deadlines, position, breaks: 0);
        return lateness + rest.lateness + V.Max(time + rest.time, 0);
    }
}
