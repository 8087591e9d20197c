using System.Diagnostics;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Nlns.Formats.Input;
using Nlns.Formats.Vroom;
using Nlns.Inference.Runs;
using Nlns.Inference.Servers;
using Nlns.Inference.Service.Core;

namespace Nlns.Inference.Service.Api;

/// <summary>
/// The protocol of vroom-express and of openrouteservice, in which a request is answered once it is solved.
/// </summary>
internal sealed class VroomRoutes(ServiceState service)
{
    /// <summary>The code that vroom-express gives a request above its limits.</summary>
    private const int TooLarge = 4;

    private static readonly string[] Paths = ["/", "/optimization"];

    public static bool Serves(HttpRequest request) =>
        HttpMethods.IsPost(request.Method) && Paths.Contains(request.Path.Value);

    public static Task SendFailureAsync(HttpContext http, Exception error)
    {
        var problem = Problem.Of(error);
        var (code, status) = problem.Status switch
        {
            StatusCodes.Status400BadRequest => (VroomRun.InputError, problem.Status),
            StatusCodes.Status413PayloadTooLarge => (TooLarge, problem.Status),
            StatusCodes.Status502BadGateway => (VroomRun.RoutingError, StatusCodes.Status500InternalServerError),
            _ => (VroomRun.InternalError, problem.Status),
        };
        return http.SendAsync(Encoding.UTF8.GetBytes(VroomAnswer.Error(code, problem.Detail)), Replies.Json, status);
    }

    public void AddTo(IEndpointRouteBuilder routes)
    {
        foreach (string path in Paths)
            routes.MapPost(path, AnswerAsync);
    }

    private async Task AnswerAsync(HttpContext http)
    {
        service.Searches.RequireRoom();
        MemoryStream body = await Files.CopyAsync(http.Request.Body, http.RequestAborted);
        var (answer, hash) = await service.Searches.RunAsync(
            takeThreads => Solve(body, takeThreads, http.RequestAborted),
            http.RequestAborted
        );
        http.Response.Headers[Replies.ModelsHeader] = hash;
        await http.SendAsync(answer, Replies.Json);
    }

    private (byte[] Answer, string ModelsHash) Solve(
        Stream body,
        Func<int, int> takeThreads,
        CancellationToken clientHasLeft
    )
    {
        long started = Stopwatch.GetTimestamp();
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(clientHasLeft, service.Stopping);
        using var routers = new Routers(service.Settings.Routers, clientHasLeft);
        Instance instance = VroomRun.Read(
            body,
            new ReadOptions { RequireSize = service.Settings.RequireSize },
            routers
        );
        var options = new SolveOptions { Threads = takeThreads(instance.FileDetails.Vroom!.Options.Threads ?? 1) };
        SolveRequest request = service.RequestFor(instance, options) with { Spent = Stopwatch.GetElapsedTime(started) };
        SolveResult result = VroomRun.Solve(request, routers, ending.Token);
        service.Monitoring.Solved(result);
        return (result.In(PlanFormat.Vroom), result.Statistics.ModelsHash);
    }
}
