using Nlns.Inference.Commands;
using Nlns.Search;

namespace Nlns.Inference.Batching;

/// <summary>Anneals the instances side by side, the largest first. Each gets a share of the time left in proportion to its customers.</summary>
internal sealed class AnnealBatch(Job[] jobs, SearchRequest request, Ledger ledger, CancellationToken cancellation)
{
    private readonly int lanes = Math.Clamp(jobs.Length, 1, request.Threads);

    public void Solve()
    {
        // Dealt out beforehand, so that each lane knows its work and all end together.
        List<Job>[] queues = [.. Enumerable.Range(0, lanes).Select(_ => new List<Job>())];
        var customers = new long[lanes];
        foreach (Job job in jobs.OrderByDescending(job => job.Instance.CustomerCount))
        {
            int lightest = Array.IndexOf(customers, customers.Min());
            queues[lightest].Add(job);
            customers[lightest] += job.Instance.CustomerCount;
        }
        SideBySide.Run(lanes, lane => Work(queues[lane], customers[lane]));
    }

    private void Work(List<Job> queue, long customersLeft)
    {
        Dictionary<Method, Crew> crews = [];
        foreach (var (instance, method, initial) in queue.TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            ledger.Attempt(instance.Name, () =>
            {
                if (!crews.TryGetValue(method, out Crew? crew)) crews[method] = crew = new Crew(method, request.Threads / lanes);
                double? seconds = (request.Limits.Seconds - ProcessClock.Seconds) * instance.CustomerCount / customersLeft;
                Outcome outcome = Solving.Solve(instance, crew, new Budget((request.Limits with { Seconds = seconds }).For(instance), cancellation), request.Seed, initial);
                ledger.Record(new Result(instance, outcome, method), cancellation.IsCancellationRequested);
            });
            customersLeft -= instance.CustomerCount;
        }
    }
}
