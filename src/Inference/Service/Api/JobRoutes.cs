using System.Globalization;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Nlns.Inference.Runs;
using Nlns.Inference.Service.Core;

namespace Nlns.Inference.Service.Api;

/// <summary>Our own API, which openapi.json describes: jobs for long runs, and the check of a plan.</summary>
internal sealed class JobRoutes(ServiceState service, JobStore jobs)
{
    public void AddTo(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/openapi.json", http => http.SendAsync(ApiDescription.Write(), Replies.Json));
        routes.MapPost("/v1/jobs", SubmitAsync);
        routes.MapGet("/v1/jobs/{id}", ShowAsync);
        routes.MapDelete("/v1/jobs/{id}", Delete);
        routes.MapPost("/v1/jobs/{id}/stop", StopAsync);
        routes.MapGet("/v1/jobs/{id}/plan", SendPlanAsync);
        routes.MapPost("/v1/check", CheckAsync);
    }

    private async Task SubmitAsync(HttpContext http)
    {
        service.Searches.RequireRoom();
        var submission = new Submission(await Upload.ReadAsync(http), service.Settings);
        SolveRequest request = await service.Readers.RunAsync(_ => Read(), http.RequestAborted);
        await jobs.StartAsync(http, submission, request);

        SolveRequest Read()
        {
            Instance instance = submission.Read(options => options, http.RequestAborted);
            SolveOptions options = submission.Fields.SearchFor(instance, service.Settings) with
            {
                Initial = submission.InitialFor(instance),
            };
            options.Validate();
            return service.RequestFor(instance, options) with { Initial = options.Initial };
        }
    }

    private async Task ShowAsync(HttpContext http) => await http.SendAsync((await AfterWaitingAsync(http)).WriteFields);

    private Task Delete(HttpContext http)
    {
        jobs.Remove(jobs.Find(http).Id);
        http.Response.StatusCode = StatusCodes.Status204NoContent;
        return Task.CompletedTask;
    }

    private async Task StopAsync(HttpContext http)
    {
        ServiceJob job = jobs.Find(http);
        job.Stop();
        await job.Ended.WaitAsync(http.RequestAborted);
        await http.SendAsync(job.WriteFields);
    }

    private async Task SendPlanAsync(HttpContext http)
    {
        ServiceJob job = await AfterWaitingAsync(http);
        if (!job.Result.IsCompleted)
        {
            throw new RefusalException(
                StatusCodes.Status409Conflict,
                "the job has not ended; wait for it, or stop it",
                "wait"
            );
        }

        SolveResult result = await job.Result;
        string format = http.Request.Query["format"] is [{ } named] ? named : "json";
        var (body, mediaType) = await service.Readers.RunAsync(
            _ => Downloads.Write(format, result.Instance, result.Plan, service.Settings.Tiles, result),
            http.RequestAborted
        );
        http.Response.Headers[Replies.ModelsHeader] = result.Statistics.ModelsHash;
        await http.SendAsync(body, mediaType);
    }

    private async Task CheckAsync(HttpContext http)
    {
        service.Readers.RequireRoom();
        Upload upload = await Upload.ReadAsync(http);
        string? planFile = upload.Take("plan");
        var submission = new Submission(upload, service.Settings);
        await http.SendAsync(
            await service.Readers.RunAsync(_ => JsonOutput.Bytes(Check), http.RequestAborted),
            Replies.Json
        );

        void Check(Utf8JsonWriter json)
        {
            Instance instance = submission.Read(options => options, http.RequestAborted);
            Plan plan = submission.PlanIn("plan", planFile, instance);
            IReadOnlyList<string> faults = plan.Check(instance);
            json.WriteBoolean("feasible", faults.Count == 0);
            json.WritePropertyName("cost");
            json.WriteFiniteOrNull(plan.Cost);
            json.WriteArray("faults", faults, json.WriteStringValue);
            json.WriteArray("warnings", instance.Warnings.Concat(plan.Warnings), json.WriteStringValue);
        }
    }

    /// <summary>
    /// Returns a request's job once it has ended, or once the seconds of the query's "wait" have passed.
    /// </summary>
    private async Task<ServiceJob> AfterWaitingAsync(HttpContext http)
    {
        ServiceJob job = jobs.Find(http);
        if (http.Request.Query["wait"] is not [{ } text])
            return job;
        if (
            !double.TryParse(text, CultureInfo.InvariantCulture, out double seconds)
            || seconds is not (>= 0 and <= 3600)
        )
        {
            throw RefusalException.BadField("wait", "wait takes seconds from 0 to 3600");
        }

        Task waiting = job.Ended.WaitAsync(TimeSpan.FromSeconds(seconds), http.RequestAborted);
        await waiting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return job;
    }
}
