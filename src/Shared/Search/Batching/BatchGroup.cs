using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using Nlns.Policies;
using Nlns.Repair;

namespace Nlns.Search.Batching;

/// <summary>
/// Jobs whose decisions are scored together. A batch is run once every job has handed in its decisions or has ended, in
/// the order of the jobs, so what a batch holds does not depend on timing and runs repeat.
/// </summary>
internal sealed class BatchGroup(IEngine engine)
{
    private readonly Dictionary<OperatorModel, IPolicy> policies = [];
    private readonly List<Request> requests = [];
    private readonly List<Decision> merged = [];
    private readonly object gate = new();
    private SemaphoreSlim cores = null!;
    private int activeJobs;
    private long batchesRun;

    public IPolicy PolicyOf(OperatorModel model)
    {
        lock (policies)
        {
            if (!policies.ContainsKey(model))
                policies[model] = engine.Open(model);
            return policies[model];
        }
    }

    /// <param name="jobs">How many take part. Each ends with <see cref="Leave"/>.</param>
    /// <param name="sharedCores">A job holds one while it computes.</param>
    public void Begin(int jobs, SemaphoreSlim sharedCores)
    {
        activeJobs = jobs;
        cores = sharedCores;
    }

    /// <summary>Returns once the decisions have their logits. The job's core serves another meanwhile.</summary>
    public void Score(int job, IPolicy policy, ReadOnlySpan<Decision> decisions)
    {
        var request = new Request(job, policy, decisions.ToArray());
        cores.Release();
        lock (gate)
        {
            long batch = batchesRun;
            requests.Add(request);
            RunIfComplete();
            while (batchesRun == batch)
                Monitor.Wait(gate);
        }
        cores.Wait();
        request.Failure?.Throw();
    }

    public void Leave()
    {
        lock (gate)
        {
            activeJobs--;
            RunIfComplete();
        }
    }

    private void RunIfComplete()
    {
        if (requests.Count == 0 || requests.Count < activeJobs)
            return;

        // On the processor the engine takes a core like any job. A GPU leaves it to the other groups.
        bool needsCore = engine.Device == "cpu";
        if (needsCore)
            cores.Wait();
        foreach (var samePolicy in requests.OrderBy(request => request.Job).GroupBy(request => request.Policy))
            Run(samePolicy);
        if (needsCore)
            cores.Release();

        requests.Clear();
        batchesRun++;
        Monitor.PulseAll(gate);
    }

    private void Run(IGrouping<IPolicy, Request> samePolicy)
    {
        merged.Clear();
        foreach (Request request in samePolicy)
            merged.AddRange(request.Decisions);
        try
        {
            samePolicy.Key.Score(CollectionsMarshal.AsSpan(merged));
        }
        catch (Exception error)
        {
            // Each job that waits for this batch has to learn of it, or it would wait for ever.
            foreach (Request request in samePolicy)
                request.Failure = ExceptionDispatchInfo.Capture(error);
        }
    }

    private sealed record Request(int Job, IPolicy Policy, Decision[] Decisions)
    {
        public ExceptionDispatchInfo? Failure { get; set; }
    }
}
