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

    public WorkerPool(SearchSettings settings, int threads, int workers)
    {
        Settings = settings;
        Threads = threads;
        scheduler = workers > threads ? new BatchScheduler(settings.Engine, threads, workers) : null;
        Workers = [.. Enumerable.Range(0, workers).Select(CreateWorker)];
    }

    public SearchSettings Settings { get; }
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

    /// <summary>Summed over the workers.</summary>
    public OperatorUse[] OperatorUses() => [.. Enumerable.Range(0, Workers[0].Operators.Length).Select(UseOf)];

    private Worker CreateWorker(int index)
    {
        SearchSettings own = scheduler is null ? Settings : Settings with { Engine = scheduler.EngineOf(index) };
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
