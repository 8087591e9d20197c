using Nlns.Inference.Terminal;
using Nlns.Policies;
using Nlns.Search.Batching;

namespace Nlns.Inference.Batching;

/// <summary>
/// Gives each thread a part of the set for the paper's batch search. All plans are known only at the end.
/// </summary>
internal sealed class PaperBatch(SolveOptions options, BatchProgress progress, CancellationToken cancellation)
{
    // Kept back from the time limit for each plan.
    private const double SecondsToCheck = 3e-4;
    private const double SecondsToSave = 2e-3;

    /// <summary>About what the paper takes for its Table 1.</summary>
    private const double DefaultSecondsPerCustomer = 0.003;

    public void Solve(Job[] jobs)
    {
        long customersLeft = CustomersOf(jobs);
        foreach (Job[] group in jobs.GroupBy(job => job.Options.ModelSet).Select(group => group.ToArray()))
        {
            SolveTogether(group, TimeFor(group, (double)CustomersOf(group) / customersLeft));
            customersLeft -= CustomersOf(group);
        }
    }

    private static long CustomersOf(Job[] jobs) => jobs.Sum(job => (long)job.Instance.CustomerCount);

    private TimeSpan? TimeFor(Job[] group, double share)
    {
        int threads = Math.Min(options.Threads, group.Length);
        if (options is { TimeLimit: null, Iterations: null })
            return TimeSpan.FromSeconds(Math.Max(1, DefaultSecondsPerCustomer * CustomersOf(group) / threads));
        double secondsEach = SecondsToCheck + (progress.SavesPlans ? SecondsToSave : 0);
        return ProcessClock.Left(options.TimeLimit, share) - TimeSpan.FromSeconds(secondsEach * group.Length / threads);
    }

    /// <summary>
    /// Jobs with one set of models. An engine with large batches gets a part more, to run while others prepare.
    /// </summary>
    private void SolveTogether(Job[] group, TimeSpan? time)
    {
        SolveOptions shared = group[0].Options with { TimeLimit = time };
        IEngine engine = shared.Engine;
        int parts = Math.Min(options.Threads + (engine.WantsMergedBatches ? 1 : 0), group.Length);
        if (parts <= options.Threads)
        {
            ParallelJobs.Run(parts, part => SolvePart(PartOf(part), shared));
            return;
        }
        var scheduler = new BatchScheduler(engine, options.Threads, parts);
        scheduler.Run(part => SolvePart(PartOf(part), shared with { Engine = scheduler.EngineOf(part) }));

        Job[] PartOf(int part) => [.. group.Where((_, index) => index % parts == part)];
    }

    private void SolvePart(Job[] jobs, SolveOptions own)
    {
        var solver = new PaperBatchSolver(own, jobs.Length, cancellation);
        List<Job> started = [];
        foreach (Job job in jobs)
        {
            progress.Attempt(job.Entry, () =>
            {
                solver.Add(job.Instance, job.Options.Initial);
                started.Add(job);
            });
        }
        foreach (var (job, plan) in started.Zip(solver.Solve()))
            progress.Attempt(job.Entry, () => progress.Record(job, plan, cancellation.IsCancellationRequested));
    }
}
