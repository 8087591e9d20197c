namespace Nlns.Search;

/// <summary>
/// Keeps workers for the next run, since opening a policy can take longer than solving a small instance.
/// </summary>
internal sealed class WorkerCache
{
    private readonly Dictionary<(SearchMethod, int, int), WorkerPool> pools = [];

    public WorkerPool Get(SearchMethod method, int threads, int workers)
    {
        var key = (method, threads, workers);
        if (!pools.ContainsKey(key))
            pools[key] = new WorkerPool(method, threads, workers);
        return pools[key];
    }
}
