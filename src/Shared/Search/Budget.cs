using System.Diagnostics;

namespace Nlns.Search;

/// <summary>When to stop. A budget needs the seconds or the iterations.</summary>
internal sealed record StopRule(double? Seconds = null, long? Iterations = null, long? Stall = null)
{
    /// <summary>Whether the user set no limit, so that these only suit the size.</summary>
    public bool IsDefault { get; private init; }

    public bool IsOpen => Seconds is null && Iterations is null;

    /// <summary>These limits, or if there are none, ones that suit the size. A small instance is done long before its time is.</summary>
    public StopRule For(Instance instance) => !IsOpen ? this : this with
    {
        IsDefault = true,
        Seconds = Math.Clamp(0.03 * instance.CustomerCount, 1.5, 120),
        Iterations = instance.CustomerCount <= 50 ? 100 * instance.CustomerCount * instance.CustomerCount : null,
    };
}

/// <summary>
/// What is left of a run, handed out in stints. With an iteration limit a stint is a number of iterations, so that the
/// run repeats exactly on any number of threads; the clock then matters only if it threatens to run out first.
/// </summary>
internal sealed class Budget(StopRule rule, CancellationToken cancellation)
{
    private readonly long started = Stopwatch.GetTimestamp();
    private StopRule rule = rule;
    private long? lastImprovement;

    public long Iterations { get; private set; }
    public double Seconds => Stopwatch.GetElapsedTime(started).TotalSeconds;

    /// <summary>From 0 to 1.</summary>
    public double Progress => rule.Iterations is { } limit ? Math.Max(limit == 0 ? 1 : (double)Iterations / limit, 2 * ShareOfTime - 1) : ShareOfTime;

    public bool IsOutOfTime => ShareOfTime >= 1 || cancellation.IsCancellationRequested;
    public bool IsSpent => Progress >= 1 || IsOutOfTime;

    /// <summary>Never before there is a feasible solution.</summary>
    public bool IsStalled => Iterations - lastImprovement >= rule.Stall;

    public StopRule Rule => rule;

    private double ShareOfTime => rule.Seconds is not { } limit ? 0 : limit <= 0 ? 1 : Seconds / limit;

    /// <summary>All the iterations that the run is likely to make, at a nominal speed so that the answer is the same everywhere.</summary>
    public double ExpectedIterations(int workers, double perSecond) => Math.Min(rule.Iterations ?? double.MaxValue, rule.Seconds * workers * perSecond ?? double.MaxValue);

    /// <summary>One of <paramref name="workers"/> stints that run side by side and together use a share of the whole run.</summary>
    public Stint Take(double share, int workers)
    {
        long deadline = rule.Seconds is { } seconds ? After(started, seconds) : long.MaxValue, most = Math.Max(1, (rule.Stall / workers) ?? long.MaxValue);
        if (rule.Iterations is not { } limit)
            return new(most, Math.Min(deadline, After(Stopwatch.GetTimestamp(), share * rule.Seconds!.Value)), PacedByClock: true, cancellation);
        long iterations = (long)Math.Ceiling(Math.Min(share * limit, limit - Iterations) / workers);
        return new(Math.Min(iterations, most), deadline, PacedByClock: false, cancellation);
    }

    /// <summary>A stint of a set number of repairs in all, or what is left of the run.</summary>
    public Stint TakeRepairs(long repairs, int workers)
    {
        long allowed = Math.Min(repairs, rule.Iterations - Iterations ?? repairs);
        return new((allowed + workers - 1) / workers, rule.Seconds is { } seconds ? After(started, seconds) : long.MaxValue, PacedByClock: false, cancellation);
    }

    /// <summary>Drops an iteration limit that the user did not ask for, and returns whether there was one.</summary>
    public bool TryLiftDefaultIterations()
    {
        if (!rule.IsDefault || rule.Iterations is null) return false;
        rule = rule with { Iterations = null };
        return true;
    }

    public void Spend(long iterations) => Iterations += iterations;

    public void NoteImprovement() => lastImprovement = Iterations;

    private static long After(long timestamp, double seconds) => (long)(timestamp + seconds * Stopwatch.Frequency);
}

/// <summary>A worker's part of the budget.</summary>
internal readonly record struct Stint(long Iterations, long Deadline, bool PacedByClock, CancellationToken Cancellation)
{
    private readonly long started = Stopwatch.GetTimestamp();

    /// <summary>From 0, and 1 or more once the stint is over.</summary>
    public double Progress(long done)
    {
        long now = Stopwatch.GetTimestamp();
        if (now >= Deadline || done >= Iterations || Cancellation.IsCancellationRequested) return 1;
        return Math.Max(PacedByClock ? (double)(now - started) / (Deadline - started) : 0, (double)done / Iterations);
    }
}
