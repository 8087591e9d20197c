using Nlns.Policies;
using Nlns.Repair;

namespace Nlns.Search.Batching;

/// <summary>
/// Fills an engine's large batches from independent jobs: instances, chains or regions. Each job is an ordinary search
/// on a thread of its own, and only so many compute at once as there are threads to use. The jobs of a
/// <see cref="BatchGroup"/> are scored together. There is one group more than threads, so that while one waits for the
/// engine, the others prepare their next batch.
/// </summary>
internal sealed class BatchScheduler
{
    /// <summary>
    /// Repairs made at once on a small solution. Of more, too many accepted ones would cut the same routes.
    /// </summary>
    public const int RepairsPerSmallSolution = 32;

    private const int MostSmallRoutes = 64;

    /// <summary>A large solution takes this many at once for each route, spread over all of it.</summary>
    private const int RepairsPerRoute = 2;

    private readonly int threads;
    private readonly BatchGroup[] groups;
    private readonly IEngine[] jobEngines;

    public BatchScheduler(IEngine engine, int threads, int jobs)
    {
        this.threads = threads;
        groups = [.. Enumerable.Range(0, Math.Min(jobs, threads + 1)).Select(_ => new BatchGroup(engine))];
        int jobsPerGroup = (jobs + groups.Length - 1) / groups.Length;
        int batchSize = Math.Max(1, engine.BatchSize / jobsPerGroup);
        jobEngines = [.. Enumerable.Range(0, jobs).Select(job => new JobEngine(engine, GroupOf(job), job, batchSize))];
    }

    /// <summary>How many repairs may be made at once on a solution of so many routes.</summary>
    public static int RepairsAtOnce(long routes) =>
        routes <= MostSmallRoutes ? RepairsPerSmallSolution : int.CreateSaturating(RepairsPerRoute * routes);

    /// <summary>How many jobs fill every group's batch, if each brings this many decisions.</summary>
    public static int JobsToFill(IEngine engine, int threads, int decisionsPerJob) =>
        (threads + 1) * Math.Max(1, engine.BatchSize / decisionsPerJob);

    /// <summary>Its policies may be used only by that job, within <see cref="Run"/>.</summary>
    public IEngine EngineOf(int job) => jobEngines[job];

    /// <summary>Runs every job to its end.</summary>
    public void Run(Action<int> job)
    {
        using var cores = new SemaphoreSlim(threads);
        foreach (BatchGroup group in groups)
            group.Begin(Enumerable.Range(0, jobEngines.Length).Count(index => GroupOf(index) == group), cores);
        ParallelJobs.Run(jobEngines.Length, index =>
        {
            cores.Wait();
            try
            {
                job(index);
            }
            finally
            {
                cores.Release();
                GroupOf(index).Leave();
            }
        });
    }

    private BatchGroup GroupOf(int job) => groups[job % groups.Length];

    /// <summary>The engine as one job sees it: with that job's share of a batch.</summary>
    private sealed record JobEngine(IEngine Engine, BatchGroup Group, int Job, int BatchSize) : IEngine
    {
        public string Name => Engine.Name;
        public string Device => Engine.Device;

        public IPolicy Open(OperatorModel model) => new JobPolicy(this, Group.PolicyOf(model));
    }

    private sealed class JobPolicy(JobEngine owner, IPolicy shared) : IPolicy
    {
        public int BatchSize => owner.BatchSize;

        public void Score(ReadOnlySpan<Decision> decisions) => owner.Group.Score(owner.Job, shared, decisions);
    }
}
