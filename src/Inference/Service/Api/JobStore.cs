using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Nlns.Inference.Runs;
using Nlns.Inference.Service.Core;

namespace Nlns.Inference.Service.Api;

/// <summary>
/// The jobs of this process, in memory. A finished one goes when its time is up or when too many have finished after
/// it.
/// </summary>
internal sealed class JobStore(ServiceState service)
{
    private const int MostFinished = 200;

    private readonly ConcurrentDictionary<string, ServiceJob> jobs = [];

    /// <summary>Starts a job, and tells the client where to watch it.</summary>
    public Task StartAsync(HttpContext http, Submission submission, SolveRequest request)
    {
        var job = new ServiceJob(service, submission, request);
        jobs[job.Id] = job;
        _ = ExpireAsync(job.Id, job.Ended);
        http.Response.Headers.Location = $"/v1/jobs/{job.Id}";
        return http.SendAsync(job.WriteFields, StatusCodes.Status202Accepted);
    }

    /// <summary>Returns the job that a request's path names.</summary>
    public ServiceJob Find(HttpContext http) =>
        jobs.GetValueOrDefault($"{http.GetRouteValue("id")}")
        ?? throw new RefusalException(
            StatusCodes.Status404NotFound,
            "there is no such job; it may have expired, or the service may have been restarted",
            "id"
        );

    public void Remove(string id)
    {
        if (jobs.TryRemove(id, out ServiceJob? job))
            job.Dispose();
    }

    /// <summary>It holds only the job's id, so that a job which is removed earlier frees its memory.</summary>
    private async Task ExpireAsync(string id, Task ended)
    {
        await ended;
        IEnumerable<ServiceJob> oldest = jobs
            .Values.Where(job => job.Ended.IsCompleted)
            .OrderByDescending(job => job.Ended.Result)
            .Skip(MostFinished);
        foreach (ServiceJob old in oldest)
        {
            Remove(old.Id);
        }
        await Task.Delay(service.Settings.Keep, CancellationToken.None);
        Remove(id);
    }
}
