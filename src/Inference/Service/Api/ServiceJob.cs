using System.Security.Cryptography;
using System.Text.Json;
using Nlns.Inference.Runs;
using Nlns.Inference.Servers;
using Nlns.Inference.Service.Core;

namespace Nlns.Inference.Service.Api;

/// <summary>A search that goes on after its request has been answered.</summary>
internal sealed class ServiceJob : IDisposable
{
    private readonly CancellationTokenSource stop;
    private volatile Func<SolveProgress?> progress = () => null;
    private volatile bool hasStarted;

    /// <param name="service">Gives the threads and the set.</param>
    /// <param name="submission">Names the router, if one is wanted.</param>
    /// <param name="request">What to solve.</param>
    public ServiceJob(ServiceState service, Submission submission, SolveRequest request)
    {
        stop = CancellationTokenSource.CreateLinkedTokenSource(service.Stopping);
        CancellationToken cancellation = stop.Token;
        try
        {
            Result = service.Searches.RunAsync(
                takeThreads => Run(service, submission, WithThreads(request, takeThreads), cancellation),
                cancellation
            );
        }
        catch (RefusalException)
        {
            stop.Dispose();
            throw;
        }
        Ended = Result.ContinueWith(_ => DateTime.UtcNow, TaskScheduler.Default);
    }

    /// <summary>Nobody can guess it, so it is all that protects one client's job from another.</summary>
    public string Id { get; } = RandomNumberGenerator.GetHexString(32, lowercase: true);

    public Task<SolveResult> Result { get; }

    /// <summary>Gives the time at which it ended, whichever way.</summary>
    public Task<DateTime> Ended { get; }

    private string Status =>
        this switch
        {
            { Result.IsCompletedSuccessfully: true } => "done",
            { Result.IsCompleted: true } => "failed",
            { hasStarted: true } => "running",
            _ => "queued",
        };

    /// <summary>Ends the search with its best plan so far.</summary>
    public void Stop()
    {
        lock (stop)
        {
            if (!Result.IsCompleted && !stop.IsCancellationRequested)
                stop.Cancel();
        }
    }

    public void WriteFields(Utf8JsonWriter json)
    {
        string status = Status;
        SolveResult? result = status == "done" ? Result.Result : null;
        SolveProgress? now = result is null
            ? progress()
            : new SolveProgress(result.Statistics.Seconds, result.Statistics.Repairs, result.Plan.Cost);
        json.WriteString("id", Id);
        json.WriteString("status", status);
        json.WriteNumber("seconds", Math.Round(now?.Seconds ?? 0, 3));
        json.WriteNumber("iterations", now?.Iterations ?? 0);
        json.WritePropertyName("cost");
        json.WriteFiniteOrNull(now?.BestCost ?? double.NaN);
        if (result is not null)
            json.WriteString("modelsHash", result.Statistics.ModelsHash);
        if (status != "failed")
            return;

        json.WriteStartObject("problem");
        Problem.Of(Result.Exception?.InnerException ?? new OperationCanceledException()).WriteFields(json);
        json.WriteEndObject();
    }

    public void Dispose()
    {
        Stop();
        lock (stop)
            stop.Dispose();
    }

    private static SolveRequest WithThreads(SolveRequest request, Func<int, int> takeThreads)
    {
        SolveOptions options = request.Search.Options;
        return request with
        {
            Search = request.Search with { Options = options with { Threads = takeThreads(options.Threads) } },
        };
    }

    private SolveResult Run(
        ServiceState service,
        Submission submission,
        SolveRequest request,
        CancellationToken cancellation
    )
    {
        hasStarted = true;
        using var routers = new Routers(service.Settings.Routers, service.Stopping);
        try
        {
            SolveResult result = SolveRun.Run(
                request with
                {
                    LineServer = submission.RouterIn(routers),
                },
                now => progress = () => now,
                cancellation
            );
            service.Monitoring.Solved(result);
            return result;
        }
        catch (Exception error) when (Problem.Of(error).IsFault)
        {
            service.Monitoring.Failed(error);
            throw;
        }
    }
}
