using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Simd;

namespace Nlns.Routing.Summaries;

/// <summary>
/// The one formula for how far a route is over its vehicle's limits: its lateness, its overtime and its excess
/// distance, all in units of time. It is written for one route and for a route in each lane.
/// </summary>
internal static class RouteLimits
{
    /// <param name="type">The route's vehicle.</param>
    /// <param name="times">The route's times.</param>
    /// <param name="overDistance">The route's distance less its limit, which is negative if it is within it.</param>
    /// <param name="tolerance">A smaller lateness or overtime is only rounding.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ExcessTime(VehicleType type, in TimeSegment times, double overDistance, double tolerance)
    {
        double lateness = double.MaxNative(times.TimeWarp - tolerance, 0);
        double overtime = double.MaxNative(times.Duration - type.MaxDuration - tolerance, 0);
        return lateness + overtime + double.MaxNative(overDistance, 0) * type.TimePerDistance;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V ExcessTime<V>(VehicleType type, in TimeLanes<V> times, V overDistance, float tolerance)
        where V : struct, ILanes<V>
    {
        V lateness = V.Max(times.TimeWarp - tolerance, 0);
        V overtime = V.Max(times.Duration - ((float)type.MaxDuration + tolerance), 0);
        return lateness + overtime + V.Max(overDistance, 0) * (float)type.TimePerDistance;
    }
}
