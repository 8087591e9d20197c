namespace Nlns.Search;

/// <summary>
/// Keeps workers for the next run, since opening a policy can take longer than solving a small instance.
/// </summary>
internal sealed class WorkerCache
{
    private readonly Dictionary<(SearchSettings, int, int), WorkerPool> pools = [];

    public WorkerPool Get(SearchSettings settings, int threads, int workers)
    {
        var key = (settings, threads, workers);
        if (!pools.ContainsKey(key))
            pools[key] = new WorkerPool(settings, threads, workers);
        return pools[key];
    }
}
