using System.Runtime.CompilerServices;

namespace Nlns.Plans.Scheduling;

/// <summary>Finds the moments at which something may start. With no window it may start at any time.</summary>
internal static class Windows
{
    /// <summary>Returns the first start from this time on, or infinity if all windows have closed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double FirstStart(TimeWindow[] windows, double time, double tolerance)
    {
        double start = windows.Length == 0 ? time : double.PositiveInfinity;
        foreach (TimeWindow window in windows)
        {
            if (time <= window.Closes + tolerance)
                start = double.MinNative(start, double.MaxNative(time, window.Opens));
        }
        return start;
    }

    /// <summary>Returns the last start up to this time, or minus infinity if no window has opened.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double LastStart(TimeWindow[] windows, double time, double tolerance)
    {
        double start = windows.Length == 0 ? time : double.NegativeInfinity;
        foreach (TimeWindow window in windows)
        {
            if (time >= window.Opens - tolerance)
                start = double.MaxNative(start, double.MinNative(time, window.Closes));
        }
        return start;
    }
}
