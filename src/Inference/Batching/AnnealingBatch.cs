using Nlns.Inference.Terminal;
using Nlns.Policies;
using Nlns.Search;
using Nlns.Search.Batching;

namespace Nlns.Inference.Batching;

/// <summary>
/// Anneals the instances in parallel queues, the largest first. Each gets a share of its queue's time in proportion to
/// its customers. An engine with large batches gets more queues than threads, and scores their decisions together.
/// </summary>
internal sealed class AnnealingBatch(SolveOptions options, BatchProgress progress, CancellationToken cancellation)
{
    public void Solve(Job[] jobs)
    {
        if (jobs.Length == 0)
            return;
        IEngine engine = jobs.Select(job => job.Options.Engine).MaxBy(engine => engine.BatchSize)!;
        if (!engine.WantsMergedBatches || jobs.Length <= options.Threads)
        {
            List<Job>[] queues = Deal(jobs, Math.Min(jobs.Length, options.Threads));
            ParallelJobs.Run(queues.Length, queue => SolveInTurn(queues[queue], options.Threads / queues.Length));
            return;
        }

        int filling = BatchScheduler.JobsToFill(engine, options.Threads, BatchScheduler.RepairsPerSmallSolution);
        List<Job>[] merged = Deal(jobs, Math.Min(jobs.Length, filling));
        var scheduler = new BatchScheduler(engine, options.Threads, merged.Length);
        scheduler.Run(queue => SolveInTurn(merged[queue], threads: 1, (engine, scheduler.EngineOf(queue))));
    }

    /// <summary>Beforehand, so that each queue knows its work and all end together.</summary>
    private static List<Job>[] Deal(Job[] jobs, int count)
    {
        List<Job>[] queues = [.. Enumerable.Range(0, count).Select(_ => new List<Job>())];
        var customers = new long[count];
        foreach (Job job in jobs.OrderByDescending(job => job.Instance.CustomerCount))
        {
            int lightest = Array.IndexOf(customers, customers.Min());
            queues[lightest].Add(job);
            customers[lightest] += job.Instance.CustomerCount;
        }
        return queues;
    }

    private void SolveInTurn(List<Job> queue, int threads, (IEngine Whole, IEngine Share)? merging = null)
    {
        var cache = new WorkerCache();
        long customersLeft = queue.Sum(job => (long)job.Instance.CustomerCount);
        foreach (Job job in queue.TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            SolveOptions own = job.Options with
            {
                Threads = threads,
                TimeLimit = ProcessClock.Left(options.TimeLimit, (double)job.Instance.CustomerCount / customersLeft),
                Engine = job.Options.Engine == merging?.Whole ? merging.Value.Share : job.Options.Engine,
                WorkerCache = cache,
            };
            progress.Attempt(job.Entry, () => Record(job, Solver.Solve(job.Instance, own, cancellation: cancellation)));
            customersLeft -= job.Instance.CustomerCount;
        }
    }

    private void Record(Job job, Plan plan) => progress.Record(job, plan, cancellation.IsCancellationRequested);
}
