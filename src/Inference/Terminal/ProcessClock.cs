using System.Diagnostics;

namespace Nlns.Inference.Terminal;

/// <summary>
/// Seconds since the process began, the runtime's own start included: what a time limit means to the caller.
/// </summary>
internal static class ProcessClock
{
    /// <summary>
    /// A shell that replaces itself with this program passes its own start time on, which must not count.
    /// </summary>
    private const double LongestStart = 0.3;

    private static readonly Stopwatch SinceMain = new();
    private static double beforeMain;

    public static double Seconds => beforeMain + SinceMain.Elapsed.TotalSeconds;

    public static void Start(Process process)
    {
        TimeSpan age = DateTime.UtcNow - process.StartTime.ToUniversalTime();
        beforeMain = Math.Clamp(age.TotalSeconds, 0, LongestStart);
        SinceMain.Start();
    }

    /// <summary>A share of what is left of a limit. Null for no limit.</summary>
    public static TimeSpan? Left(TimeSpan? limit, double share = 1) =>
        limit is null ? null : TimeSpan.FromSeconds(Math.Max(0, limit.Value.TotalSeconds - Seconds) * share);
}
