using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Simd;

namespace Nlns.Routing.Slack;

/// <summary>A <see cref="StartWindow"/> in each lane.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct WindowLanes<V>(V opens, V closes, V gapBegins, V gapEnds)
    where V : struct, ILanes<V>
{
    public readonly V Closes = closes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WindowLanes<V> Of(in StartWindow window) =>
        new(window.Opens, window.Closes, window.GapBegins, window.GapEnds);

    /// <summary>Moves a clock from the arrival to the end of the work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Visit(ref V time, ref V lateness, V work)
    {
        V start = StartAfter(time);
        V inTime = V.Min(start, Closes);
        lateness += start - inTime;
        time = inTime + work;
    }

    /// <summary>Returns the start after an arrival, which may be too late.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V StartAfter(V arrival) => V.Max(V.Max(arrival, opens), V.IfLess(gapBegins, arrival, gapEnds, opens));
}
