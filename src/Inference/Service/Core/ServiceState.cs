using Microsoft.Extensions.Logging;
using Nlns.Inference.Runs;

namespace Nlns.Inference.Service.Core;

/// <summary>What all routes of a running service share.</summary>
internal sealed class ServiceState : IDisposable
{
    /// <summary>Reading is quick, so more requests may wait for it than for a search.</summary>
    private const int ReadingQueueLength = 32;

    public ServiceState(ServiceSettings settings, ILogger log, CancellationToken stopping)
    {
        Settings = settings;
        Stopping = stopping;
        Searches = new ThreadBudget(settings.Threads, settings.QueueLength);
        Readers = new ThreadBudget(settings.Threads, ReadingQueueLength);
        Monitoring = new Monitoring(log, Searches);
        Models = new LiveModels(settings, Monitoring);
    }

    public ServiceSettings Settings { get; }

    /// <summary>Is cancelled when the service is asked to end.</summary>
    public CancellationToken Stopping { get; }
    public ThreadBudget Searches { get; }

    /// <summary>The threads that read, check and write, so that an edit does not wait for a long search.</summary>
    public ThreadBudget Readers { get; }
    public Monitoring Monitoring { get; }
    public LiveModels Models { get; }

    /// <summary>Returns the request for a search with the set in use and within the service's limits.</summary>
    public SolveRequest RequestFor(Instance instance, SolveOptions options) =>
        new(instance, Models.Current with { Options = options }) { LongestDefault = Settings.LongestSearch };

    public void Dispose()
    {
        Searches.Dispose();
        Readers.Dispose();
    }
}
