using System.Diagnostics;

namespace Nlns.Inference;

/// <summary>Seconds since the process began, the runtime's own start included: that is what a time limit means to the caller.</summary>
internal static class ProcessClock
{
    // A shell that replaces itself with this program passes its own start time on.
    private const double LongestStart = 0.3;
    private static readonly Stopwatch SinceMain = new();
    private static double beforeMain;

    public static double Seconds => beforeMain + SinceMain.Elapsed.TotalSeconds;

    public static void Start()
    {
        using var process = Process.GetCurrentProcess();
        beforeMain = Math.Clamp((DateTime.UtcNow - process.StartTime.ToUniversalTime()).TotalSeconds, 0, LongestStart);
        SinceMain.Start();
    }
}
