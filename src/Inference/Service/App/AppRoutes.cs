using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Nlns.Formats.Plans;
using Nlns.Inference.Runs;
using Nlns.Inference.Servers;
using Nlns.Inference.Service.Api;
using Nlns.Inference.Service.Core;
using Nlns.Pictures;
using Nlns.Reports;

namespace Nlns.Inference.Service.App;

/// <summary>
/// The routes behind the planner's app. Only the app's own scripts call them, so they are no part of the API.
/// </summary>
internal sealed class AppRoutes(ServiceState service, JobStore jobs)
{
    /// <summary>The app's own scripts, which run after those of the page.</summary>
    private static readonly string[] Scripts = ["day.js", "server.js", "setup.js", "editing.js", "panels.js", "app.js"];

    private readonly LastRoads lastRoads = new();
    private readonly Lazy<byte[]> page = new(() =>
        Encoding.UTF8.GetBytes(
            PlanPage.WriteApp(Text("body.html"), Text("app.css"), Scripts.Select(Text), service.Settings.Tiles)
        )
    );

    public void AddTo(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/", http => http.SendAsync(page.Value, Replies.Html));
        routes.MapGet("/app/example", http =>
            http.SendAsync(Replies.Resource("example.xlsx"), "application/octet-stream")
        );
        routes.MapPost("/app/read", http =>
            AnswerAsync(http, upload => (JsonOutput.Bytes(DayIn(upload, http).WriteUnderstanding), Replies.Json))
        );
        routes.MapPost("/app/mapping", http =>
            AnswerAsync(http, upload => (DayIn(upload, http).SavedMapping(), Replies.Json))
        );
        routes.MapPost("/app/show", http => AnswerAsync(http, upload => Show(upload, http)));
        routes.MapPost("/app/download", http => AnswerAsync(http, upload => Download(upload, http)));
        routes.MapPost("/app/plan", PlanAsync);
        routes.MapGet("/app/plan/{id}", SendResultAsync);
    }

    private static string Text(string name) =>
        Encoding.UTF8.GetString(Replies.Resource($"app/{name}")).Replace("\r\n", "\n");

    private static int? NumberIn(Upload upload, string field) =>
        upload.Take(field) is not [_, ..] text ? null
        : int.TryParse(text, out int number) ? number
        : throw RefusalException.BadField(field, $"{field} takes a customer's number");

    private AppDay DayIn(Upload upload, HttpContext http) => new(upload, service, lastRoads, http.RequestAborted);

    private async Task AnswerAsync(HttpContext http, Func<Upload, (byte[] Body, string MediaType)> answer)
    {
        service.Readers.RequireRoom();
        Upload upload = await Upload.ReadAsync(http);
        var (body, mediaType) = await service.Readers.RunAsync(_ => answer(upload), http.RequestAborted);
        await http.SendAsync(body, mediaType);
    }

    /// <summary>Shows the day's plan, after moving a stop if the request names one.</summary>
    private (byte[] Body, string MediaType) Show(Upload upload, HttpContext http)
    {
        int? customer = NumberIn(upload, "customer");
        int? before = NumberIn(upload, "before");
        string? vehicle = upload.Take("vehicle") is [_, ..] name ? name : null;
        AppDay day = DayIn(upload, http);
        Instance instance = day.Read();
        Plan plan = day.PlanFor(instance);
        return (
            View(instance, customer is { } moved ? PlanEdits.Move(instance, plan, moved, vehicle, before) : plan),
            Replies.Json
        );
    }

    private (byte[] Body, string MediaType) Download(Upload upload, HttpContext http)
    {
        string format = upload.Take("format") ?? "";
        AppDay day = DayIn(upload, http);
        Instance instance = day.Read();
        Plan plan = day.PlanFor(instance);
        using var routers = new Routers(service.Settings.Routers, http.RequestAborted);
        return Downloads.Write(
            format,
            instance,
            day.Submission.RouterIn(routers)?.WithLines(plan, instance) ?? plan,
            service.Settings.Tiles
        );
    }

    private async Task PlanAsync(HttpContext http)
    {
        service.Searches.RequireRoom();
        AppDay day = DayIn(await Upload.ReadAsync(http), http);
        await jobs.StartAsync(
            http,
            day.Submission,
            await service.Readers.RunAsync(_ => day.Request(), http.RequestAborted)
        );
    }

    private async Task SendResultAsync(HttpContext http)
    {
        SolveResult result = await jobs.Find(http).Result.WaitAsync(http.RequestAborted);
        await http.SendAsync(
            await service.Readers.RunAsync(_ => View(result.Instance, result.Plan), http.RequestAborted),
            Replies.Json
        );
    }

    /// <summary>Returns the plan as the app keeps it, and as its page shows it.</summary>
    private byte[] View(Instance instance, Plan plan) =>
        JsonOutput.Bytes(json =>
        {
            json.WriteString("plan", PlanWriter.Write(PlanFormat.Json, instance, plan));
            json.WriteNumber("cost", plan.Cost);
            json.WriteArray("vehicles", EditedFleet.NamesIn(instance.Fleet, plan), json.WriteStringValue);
            json.WritePropertyName("view");
            json.WriteRawValue(
                PageData.Write(new PlanReport(instance, plan), instance.IsOnEarth ? service.Settings.Tiles : null)
            );
        });
}
