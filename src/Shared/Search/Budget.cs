using System.Diagnostics;

namespace Nlns.Search;

/// <summary>
/// What is left of a run, handed out an epoch at a time. With an iteration limit an epoch is a number of repairs, so
/// that the run repeats exactly. The clock then matters only if it threatens to run out first.
/// </summary>
internal sealed class Budget(StoppingCriteria criteria, CancellationToken cancellation)
{
    /// <summary>Repairs a second on a thread. A fixed figure makes a run's plan the same on every machine.</summary>
    private const double NominalSpeed = 3e5;

    private const double NominalFleetSpeed = 1e5;

    /// <summary>A default run makes this many repairs, if a few more seconds allow it.</summary>
    private const long FewestDefaultRepairs = 10_000;

    private const double ExtraDefaultSeconds = 10;

    private readonly long started = Stopwatch.GetTimestamp();
    private long? lastImprovement;

    public StoppingCriteria Criteria { get; private set; } = criteria;
    public long Iterations { get; private set; }
    public double Seconds => Stopwatch.GetElapsedTime(started).TotalSeconds;

    /// <summary>The share of the run that is over, from 0 to 1.</summary>
    public double Progress
    {
        get
        {
            if (Criteria.Iterations is not { } limit)
                return ShareOfTime;
            double shareOfIterations = limit == 0 ? 1 : (double)Iterations / limit;

            // In the second half of the time, the clock catches up with a run that is too slow.
            return Math.Max(shareOfIterations, 2 * ShareOfTime - 1);
        }
    }

    public bool IsOutOfTime => ShareOfTime >= 1 || cancellation.IsCancellationRequested;
    public bool IsSpent => Progress >= 1 || IsOutOfTime;

    /// <summary>Whether the stall limit is reached. That never happens before there is a feasible solution.</summary>
    public bool IsStalled => Iterations - lastImprovement >= Criteria.Stall;

    /// <summary>Why a search that has ended did so.</summary>
    public SearchEnding Ending
    {
        get
        {
            if (cancellation.IsCancellationRequested)
                return SearchEnding.Cancelled;
            if (Iterations >= Criteria.Iterations)
                return SearchEnding.IterationLimit;
            return IsStalled && !IsSpent ? SearchEnding.Stalled : SearchEnding.TimeLimit;
        }
    }

    private double ShareOfTime =>
        Criteria.Seconds switch
        {
            null => 0,
            <= 0 => 1,
            double limit => Seconds / limit,
        };

    private long Deadline => Criteria.Seconds is { } seconds ? After(started, seconds) : long.MaxValue;

    /// <summary>All the repairs that the run is likely to make.</summary>
    public double ExpectedIterations(int threads, Instance instance)
    {
        double speed = instance.IsPlain ? NominalSpeed : NominalFleetSpeed;
        double inTime = Criteria.Seconds * threads * speed ?? double.MaxValue;
        return Math.Min(Criteria.Iterations ?? double.MaxValue, inTime);
    }

    /// <summary>
    /// The budget of each of several workers that run at once, and together use a share of the whole run.
    /// </summary>
    public EpochBudget ShareOfRun(double share, int workers)
    {
        // A stall is noticed only between epochs.
        long untilStall = Math.Max(1, (Criteria.Stall / workers) ?? long.MaxValue);
        if (Criteria.Iterations is not { } limit)
        {
            long end = After(Stopwatch.GetTimestamp(), share * Criteria.Seconds!.Value);
            return new EpochBudget(untilStall, Math.Min(Deadline, end), PacedByClock: true, cancellation);
        }
        long repairs = (long)Math.Ceiling(Math.Min(share * limit, limit - Iterations) / workers);
        return new EpochBudget(Math.Min(repairs, untilStall), Deadline, PacedByClock: false, cancellation);
    }

    /// <summary>
    /// The budget of each of several workers that together make this many repairs, or what is left of the run.
    /// </summary>
    public EpochBudget Repairs(long repairs, int workers)
    {
        long allowed = Math.Min(repairs, (Criteria.Iterations - Iterations) ?? repairs);
        return new EpochBudget((allowed + workers - 1) / workers, Deadline, PacedByClock: false, cancellation);
    }

    /// <summary>Drops an iteration limit that the user did not ask for, and returns whether there was one.</summary>
    public bool TryLiftDefaultIterations()
    {
        if (!Criteria.IsDefault || Criteria.Iterations is null)
            return false;
        Criteria = Criteria with { Iterations = null };
        return true;
    }

    /// <summary>
    /// Extends a default time that has ended after too few repairs, and returns whether it did. On a busy machine,
    /// compiling the search can take all of it.
    /// </summary>
    public bool TryExtendDefaultTime()
    {
        long fewest = Math.Min(FewestDefaultRepairs, Criteria.Iterations ?? long.MaxValue);
        if (!Criteria.IsDefault || ShareOfTime < 1 || Iterations >= fewest)
            return false;
        Criteria = Criteria with { Seconds = Seconds + ExtraDefaultSeconds, Iterations = fewest };
        return true;
    }

    /// <summary>Runs a first step as if the run ended after this share of it.</summary>
    public void RunFirst(double share, Action step)
    {
        StoppingCriteria whole = Criteria;
        Criteria = whole with { Seconds = share * whole.Seconds, Iterations = (long?)(share * whole.Iterations) };
        step();
        Criteria = whole;
        lastImprovement = Iterations;
    }

    public void Spend(long iterations) => Iterations += iterations;

    public void NoteImprovement() => lastImprovement = Iterations;

    private static long After(long timestamp, double seconds) => (long)(timestamp + seconds * Stopwatch.Frequency);
}
