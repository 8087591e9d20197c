using Nlns.Data;
using Nlns.Search;
using Nlns.Search.Annealing;
using Nlns.Search.Batching;

namespace Nlns.Solving;

/// <summary>
/// How many workers search one instance: more than there are threads only where that costs no quality.
/// </summary>
internal static class WorkerCount
{
    /// <summary>Smaller regions lose too many moves across their borders.</summary>
    private const int FewestRoutesPerRegion = 64;

    /// <summary>Beyond this the schedule would not give each worker a chain of its own.</summary>
    private const int MostChains = 20;

    public static int For(Instance instance, SearchMethod method, int threads, Budget budget)
    {
        if (!method.Engine.WantsMergedBatches || method.Choice == OperatorChoice.Classic)
            return threads;

        // The paper's search has a batch of whole solutions, so one more worker keeps the engine busy.
        if (method.Search == SearchKind.Paper)
            return threads + 1;

        // The rounds that a long run would make one after another can be chains at no loss.
        int customers = instance.CustomerCount;
        int rounds = new Schedule(
            budget.ExpectedIterations(threads, instance) / customers,
            customers,
            workers: 1,
            new SearchSettings()
        ).Rounds;
        long routes = instance.Loads.FewestRoutes;
        int filling = BatchScheduler.JobsToFill(method.Engine, threads, BatchScheduler.RepairsAtOnce(routes));
        int chains = Math.Min(Math.Min(rounds, MostChains), filling);
        int regions = routes >= FewestRoutesPerRegion * (threads + 1) ? threads + 1 : threads;
        return Math.Max(chains, regions);
    }
}
