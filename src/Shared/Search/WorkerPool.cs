using Nlns.Plans;
using Nlns.Repair;
using Nlns.Search.Batching;

namespace Nlns.Search;

/// <summary>
/// The workers of one run, or of several runs in a row. There is one for each thread, or more where they fill an
/// engine's batches together.
/// </summary>
internal sealed class WorkerPool
{
    private readonly BatchScheduler? scheduler;

    public WorkerPool(SearchMethod method, int threads, int workers)
    {
        Method = method;
        Threads = threads;
        scheduler = workers > threads ? new BatchScheduler(method.Engine, threads, workers) : null;
        Workers = [.. Enumerable.Range(0, workers).Select(CreateWorker)];
    }

    public SearchMethod Method { get; }
    public int Threads { get; }
    public Worker[] Workers { get; }

    /// <summary>The stream for what happens between the workers' epochs.</summary>
    public Rng Rng { get; } = new(0);

    /// <summary>Readies the workers for a run.</summary>
    public void Reset(long seed)
    {
        Rng.State = (ulong)seed;
        foreach (Worker worker in Workers)
        {
            worker.Rng.State = Rng.Next();
            foreach (Operator used in worker.Operators)
                used.ResetCounts();
        }
    }

    /// <summary>Runs a job for each worker's index, and returns the results in that order.</summary>
    public T[] Run<T>(Func<int, T> job)
    {
        var results = new T[Workers.Length];
        if (scheduler is null)
            ParallelJobs.Run(Workers.Length, Store);
        else
            scheduler.Run(Store);
        return results;

        void Store(int index) => results[index] = job(index);
    }

    /// <summary>Returns the figures of a run that these workers have made.</summary>
    public PlanStatistics Statistics(Budget budget, long seed) =>
        new()
        {
            Repairs = budget.Iterations,
            Seconds = budget.Seconds,
            Seed = seed,
            Threads = Threads,
            Ending = budget.Ending,
            ModelsName = Method.Models.Name,
            ModelsHash = Method.Models.Hash,
            Operators = [.. Enumerable.Range(0, Workers[0].Operators.Length).Select(UseOf)],
        };

    private Worker CreateWorker(int index)
    {
        SearchMethod own = scheduler is null ? Method : Method with { Engine = scheduler.EngineOf(index) };
        return new Worker(own.CreateOperators(), new Rng(0));
    }

    private OperatorUse UseOf(int index)
    {
        Operator[] copies = Array.ConvertAll(Workers, worker => worker.Operators[index]);
        return new OperatorUse(
            copies[0].Name,
            copies[0].Learned,
            copies.Sum(copy => copy.Calls),
            copies.Sum(copy => copy.Accepted)
        );
    }
}
