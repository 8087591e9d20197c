using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http;

namespace Nlns.Inference.Service.Core;

/// <summary>
/// A number of threads with a bounded queue before them. The work runs apart from the pool that answers requests.
/// </summary>
internal sealed class ThreadBudget(int threads, int queueLength) : IDisposable
{
    private readonly ConcurrencyLimiter limiter = new(
        new ConcurrencyLimiterOptions
        {
            PermitLimit = threads,
            QueueLimit = queueLength,
            QueueProcessingOrder = QueueProcessingOrder.OldestFirst,
        }
    );

    public long Busy => threads - limiter.GetStatistics()!.CurrentAvailablePermits;

    public long Waiting => limiter.GetStatistics()!.CurrentQueuedCount;

    /// <summary>Refuses a request before its body is read, if it would find no place.</summary>
    public void RequireRoom()
    {
        if (Busy == threads && Waiting >= queueLength)
            throw Full();
    }

    /// <summary>
    /// Runs work once a thread is free. It throws at once, and not through the task, if the queue is full.
    /// </summary>
    /// <param name="work">
    /// Is given a function that asks for a number of threads in all, and returns how many it has got.
    /// </param>
    /// <param name="cancellation">Gives up the place in the queue.</param>
    public Task<T> RunAsync<T>(Func<Func<int, int>, T> work, CancellationToken cancellation)
    {
        Task<RateLimitLease> turn = limiter.AcquireAsync(1, cancellation).AsTask();
        return turn is { IsCompletedSuccessfully: true, Result.IsAcquired: false }
            ? throw Full()
            : RunInTurnAsync(turn, work);
    }

    public void Dispose() => limiter.Dispose();

    private static RefusalException Full() =>
        new(StatusCodes.Status503ServiceUnavailable, "all threads are busy and the queue is full; try again shortly");

    private async Task<T> RunInTurnAsync<T>(Task<RateLimitLease> turn, Func<Func<int, int>, T> work)
    {
        List<RateLimitLease> held = [await turn];
        try
        {
            return held[0].IsAcquired
                ? await Task.Factory.StartNew(
                    () => work(Widen),
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
                    TaskScheduler.Default
                )
                : throw Full();
        }
        finally
        {
            held.ForEach(lease => lease.Dispose());
        }

        // Further threads are taken only if they are idle, so that nobody waits for them.
        int Widen(int wanted)
        {
            while (held.Count < wanted && limiter.AttemptAcquire() is { IsAcquired: true } lease)
                held.Add(lease);
            return held.Count;
        }
    }
}
