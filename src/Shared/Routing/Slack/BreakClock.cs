using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Simd;

namespace Nlns.Routing.Slack;

/// <summary>
/// The clock of a vehicle with breaks. For each number of breaks passed it keeps the least lateness, and the earliest
/// time with that lateness. So a break is never tied to one leg.
/// </summary>
internal struct BreakClock<V> : IClock<BreakClock<V>, V>
    where V : struct, ILanes<V>
{
    private InlineArray4<V> times;
    private InlineArray4<V> lateness;
    private int breakCount;

    public readonly V TimeWithoutBreaks => times[0];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BreakClock<V> Load(ClockRows rows, int position, int breaks)
    {
        var clock = new BreakClock<V> { breakCount = breaks };
        for (int passed = 0; passed <= breaks; passed++)
        {
            clock.times[passed] = V.Load(ref rows.Times[passed].First(), position);
            clock.lateness[passed] = V.Load(ref rows.Lateness[passed].First(), position);
        }
        return clock;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(ClockRows rows, int position)
    {
        for (int passed = 0; passed <= breakCount; passed++)
        {
            rows.Times[passed][position] = times[passed][0];
            rows.Lateness[passed][position] = lateness[passed][0];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Drive(V travel, TimedBreak[] breaks, float[][] bars, int leg)
    {
        // From the most breaks down, so that each time is read before one with fewer breaks replaces it.
        for (int before = breakCount; before >= 0; before--)
        {
            V time = times[before];
            V late = lateness[before];
            V arrival = time + travel;
            times[before] = arrival;
            for (int next = before; next < breakCount; next++)
            {
                var window = WindowLanes<V>.Of(breaks[next].Window);
                V wanted = window.StartAfter(time);
                V start = V.Min(wanted, window.Closes);
                late += wanted - start + V.Load(ref bars[next].First(), leg);
                arrival = V.Max(arrival - (wanted - start), start) + breaks[next].Duration;
                time = start + breaks[next].Duration;
                KeepIfBetter(next + 1, arrival, late);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Visit(in WindowLanes<V> window, V work)
    {
        for (int passed = 0; passed <= breakCount; passed++)
            window.Visit(ref times[passed], ref lateness[passed], work);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Hold(V earliest, V added)
    {
        for (int passed = 0; passed <= breakCount; passed++)
        {
            times[passed] = V.Max(times[passed], earliest);
            lateness[passed] += added;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly V LatenessWith(ClockRows deadlines, int position)
    {
        V least = ClockRows.Unreached;
        for (int passed = 0; passed <= breakCount; passed++)
        {
            V restTime = V.Load(ref deadlines.Times[breakCount - passed].First(), position);
            V restLateness = V.Load(ref deadlines.Lateness[breakCount - passed].First(), position);
            least = V.Min(least, lateness[passed] + restLateness + V.Max(times[passed] + restTime, 0));
        }
        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void KeepIfBetter(int passed, V time, V late)
    {
        V ofEqualLateness = V.IfEqual(late, lateness[passed], V.Min(time, times[passed]), times[passed]);
        times[passed] = V.IfLess(late, lateness[passed], time, ofEqualLateness);
        lateness[passed] = V.Min(late, lateness[passed]);
    }
}
