using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Nlns.Inference.Service.Api;
using Nlns.Inference.Service.App;
using Nlns.Inference.Service.Core;

namespace Nlns.Inference.Service;

/// <summary>Puts the service together on Kestrel, and runs it until it is asked to end.</summary>
internal static class ServiceHost
{
    private const int MostConnections = 1000;

    /// <summary>By this custom a log says that the client left before its answer.</summary>
    private const int ClientHasLeft = 499;

    /// <param name="settings">The operator's choices.</param>
    /// <param name="onListening">Is told the service's URL once it answers.</param>
    public static async Task RunAsync(ServiceSettings settings, Action<string> onListening)
    {
        // An empty builder reads no file and no variable that could open another address.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = settings.MostBytes;
                kestrel.Limits.MaxConcurrentConnections = MostConnections;
                kestrel.Listen(settings.Address);
            });
        builder.Services.AddRoutingCore();

        // The framework's own lines hold paths and queries.
        builder
            .Logging.AddFilter("Microsoft", LogLevel.None)
            .AddJsonConsole(format =>
            {
                format.TimestampFormat = "O";
                format.UseUtcTimestamp = true;
            });

        await using WebApplication app = builder.Build();
        using var service = new ServiceState(
            settings,
            app.Services.GetRequiredService<ILoggerFactory>().CreateLogger("nlns"),
            app.Lifetime.ApplicationStopping
        );
        var access = new Access(settings);
        app.UseRouting();
        app.Use((http, next) => AnswerAsync(http, next, access, service.Monitoring));
        var jobs = new JobStore(service);
        app.MapGet("/health", http => Health(http, service));
        app.MapGet("/metrics", service.Monitoring.SendMetricsAsync);
        new VroomRoutes(service).AddTo(app);
        new JobRoutes(service, jobs).AddTo(app);
        new AppRoutes(service, jobs).AddTo(app);

        try
        {
            await app.StartAsync();
        }
        catch (System.Net.Sockets.SocketException error)
        {
            throw new InputException($"cannot listen on {settings.Address}: {error.Message}", error);
        }
        onListening(app.Urls.First());
        await Task.WhenAll(service.Models.WatchAsync(service.Stopping), app.WaitForShutdownAsync());
    }

    private static Task Health(HttpContext http, ServiceState service)
    {
        http.Response.StatusCode = service.Stopping.IsCancellationRequested
            ? StatusCodes.Status503ServiceUnavailable
            : StatusCodes.Status200OK;
        return Task.CompletedTask;
    }

    /// <summary>Guards a request, turns its failure into an answer, and counts it.</summary>
    private static async Task AnswerAsync(HttpContext http, RequestDelegate next, Access access, Monitoring monitoring)
    {
        long started = Stopwatch.GetTimestamp();
        string? pattern = (http.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText;
        http.Response.Headers.XContentTypeOptions = "nosniff";
        http.Response.Headers.XFrameOptions = "DENY";
        http.Response.Headers.CacheControl = "no-store";
        try
        {
            access.Require(http);
            if (HttpMethods.IsOptions(http.Request.Method))
            {
                http.Response.StatusCode = StatusCodes.Status204NoContent;
            }
            else if (pattern is null)
            {
                throw new RefusalException(
                    http.GetEndpoint() is null ? StatusCodes.Status404NotFound : StatusCodes.Status405MethodNotAllowed,
                    "there is no such route; /openapi.json lists them"
                );
            }
            else
            {
                await next(http);
            }
        }
        catch (Exception) when (http.RequestAborted.IsCancellationRequested) { }
        catch (Exception error) when (!http.Response.HasStarted)
        {
            var problem = Problem.Of(error);
            if (problem.IsFault)
                monitoring.Failed(error);
            await (
                VroomRoutes.Serves(http.Request) ? VroomRoutes.SendFailureAsync(http, error) : http.SendAsync(problem)
            );
        }

        int status = http.RequestAborted.IsCancellationRequested ? ClientHasLeft : http.Response.StatusCode;
        monitoring.Answered(
            pattern is null ? "other" : $"{http.Request.Method.ToUpperInvariant()} {pattern}",
            status,
            Stopwatch.GetElapsedTime(started)
        );
    }
}
