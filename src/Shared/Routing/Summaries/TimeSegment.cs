using System.Runtime.CompilerServices;

namespace Nlns.Routing.Summaries;

/// <summary>
/// The times of a stretch of a route, summed up so that two stretches join in constant time (Vidal et al., 2013).
/// </summary>
/// <param name="Duration">The least that it takes, waiting included.</param>
/// <param name="TimeWarp">The least lateness. A late vehicle is taken back to the close of the window.</param>
/// <param name="Earliest">The first start that gives both.</param>
/// <param name="Latest">The last such start.</param>
internal readonly record struct TimeSegment(double Duration, double TimeWarp, double Earliest, double Latest)
{
    /// <summary>When the stretch ends if it starts at its earliest.</summary>
    public double EarliestEnd => Earliest + Duration - TimeWarp;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TimeSegment Of(TimeWindow window, double work = 0) => new(work, 0, window.Opens, window.Closes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegment Then(double travel, in TimeSegment next)
    {
        double elapsed = Duration - TimeWarp + travel;
        double wait = double.MaxNative(next.Earliest - Latest - elapsed, 0);
        double warp = double.MaxNative(Earliest - next.Latest + elapsed, 0);
        return new TimeSegment(
            Duration + (next.Duration + travel) + wait,
            TimeWarp + next.TimeWarp + warp,
            double.MaxNative(next.Earliest - elapsed, Earliest) - wait,
            double.MinNative(next.Latest - elapsed, Latest) + warp
        );
    }
}
