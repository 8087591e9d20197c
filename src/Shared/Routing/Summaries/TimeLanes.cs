using System.Runtime.CompilerServices;
using Nlns.Simd;

namespace Nlns.Routing.Summaries;

/// <summary>A <see cref="TimeSegment"/> in each lane.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct TimeLanes<V>(V duration, V timeWarp, V earliest, V latest)
    where V : struct, ILanes<V>
{
    public readonly V Duration = duration;
    public readonly V TimeWarp = timeWarp;
    public readonly V Earliest = earliest;
    public readonly V Latest = latest;

    /// <summary>When the stretch ends if it starts at its earliest.</summary>
    public V EarliestEnd
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Earliest + Duration - TimeWarp;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TimeLanes<V> Of(in TimeSegment segment) =>
        new((float)segment.Duration, (float)segment.TimeWarp, (float)segment.Earliest, (float)segment.Latest);

    /// <summary>Loads the segments from four rows, one for each part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TimeLanes<V> Load(ref float durations, int rowLength) =>
        new(
            V.Load(ref durations, 0),
            V.Load(ref durations, rowLength),
            V.Load(ref durations, 2 * rowLength),
            V.Load(ref durations, 3 * rowLength)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeLanes<V> Then(V travel, in TimeLanes<V> next)
    {
        V elapsed = Duration - TimeWarp + travel;
        V wait = V.Max(next.Earliest - Latest - elapsed, 0);
        V warp = V.Max(Earliest - next.Latest + elapsed, 0);
        return new TimeLanes<V>(
            Duration + next.Duration + travel + wait,
            TimeWarp + next.TimeWarp + warp,
            V.Max(next.Earliest - elapsed, Earliest) - wait,
            V.Min(next.Latest - elapsed, Latest) + warp
        );
    }
}
