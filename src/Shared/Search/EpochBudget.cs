using System.Diagnostics;

namespace Nlns.Search;

/// <summary>What one worker may spend before the workers next meet.</summary>
/// <param name="Iterations">The most repairs.</param>
/// <param name="Deadline">A timestamp of <see cref="Stopwatch"/>.</param>
/// <param name="PacedByClock">Whether the clock counts towards the progress, or only ends it.</param>
/// <param name="Cancellation">Ends it at once.</param>
internal readonly record struct EpochBudget(
    long Iterations,
    long Deadline,
    bool PacedByClock,
    CancellationToken Cancellation
)
{
    private readonly long started = Stopwatch.GetTimestamp();

    /// <summary>Returns the share of the epoch that is over, from 0 to 1.</summary>
    public double Progress(long repairs)
    {
        long now = Stopwatch.GetTimestamp();
        if (now >= Deadline || repairs >= Iterations || Cancellation.IsCancellationRequested)
            return 1;
        double shareOfTime = PacedByClock ? (double)(now - started) / (Deadline - started) : 0;
        return Math.Max(shareOfTime, (double)repairs / Iterations);
    }
}
