using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Nlns.Inference.Runs;
using Prometheus;

namespace Nlns.Inference.Service.Core;

/// <summary>
/// The service's metrics and log. Neither takes any text from a request, so neither holds a customer's data.
/// </summary>
internal sealed partial class Monitoring
{
    private readonly ILogger log;
    private readonly CollectorRegistry registry = Prometheus.Metrics.NewCustomRegistry();
    private readonly Counter requests;
    private readonly Histogram requestSeconds;
    private readonly Counter repairs;
    private readonly Counter loads;
    private readonly Gauge modelsInUse;

    public Monitoring(ILogger log, ThreadBudget searches)
    {
        this.log = log;
        MetricFactory metrics = Prometheus.Metrics.WithCustomRegistry(registry);
        requests = metrics.CreateCounter("nlns_requests_total", "Requests that were answered.", "route", "status");
        requestSeconds = metrics.CreateHistogram(
            "nlns_request_seconds",
            "The time from a request to its answer.",
            ["route"],
            new HistogramConfiguration { Buckets = Histogram.ExponentialBuckets(start: 0.01, factor: 2.5, count: 12) }
        );
        repairs = metrics.CreateCounter("nlns_repairs_total", "Repairs that the searches have tried.");
        loads = metrics.CreateCounter("nlns_model_loads_total", "Sets that were taken into use or refused.", "outcome");
        modelsInUse = metrics.CreateGauge("nlns_models_info", "Names the hash of the set in use.", "hash");
        Gauge busy = metrics.CreateGauge("nlns_busy_threads", "Threads that are searching.");
        Gauge waiting = metrics.CreateGauge("nlns_queue_length", "Requests that wait for a thread.");
        Gauge memory = metrics.CreateGauge("process_resident_memory_bytes", "Resident memory in bytes.");
        registry.AddBeforeCollectCallback(() =>
        {
            busy.Set(searches.Busy);
            waiting.Set(searches.Waiting);
            memory.Set(Environment.WorkingSet);
        });
    }

    public Task SendMetricsAsync(HttpContext http)
    {
        http.Response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
        return registry.CollectAndExportAsTextAsync(http.Response.Body, http.RequestAborted);
    }

    /// <param name="route">The pattern of the route, and not the path that was asked for.</param>
    /// <param name="status">The status of HTTP.</param>
    /// <param name="time">How long it took.</param>
    public void Answered(string route, int status, TimeSpan time)
    {
        requests.WithLabels(route, $"{status}").Inc();
        requestSeconds.WithLabels(route).Observe(time.TotalSeconds);
        if (route is not ("GET /health" or "GET /metrics"))
            LogRequest(route, status, time.TotalSeconds);
    }

    public void Solved(SolveResult result)
    {
        PlanStatistics statistics = result.Statistics;
        repairs.Inc(statistics.Repairs);
        LogSearch(
            result.Instance.CustomerCount,
            statistics.Repairs,
            statistics.Seconds,
            statistics.Ending,
            statistics.ModelsHash
        );
    }

    /// <summary>An exception's message may quote the input, so only its type and its place are logged.</summary>
    public void Failed(Exception error) => LogFault(error.GetType().Name, error.StackTrace);

    public void ModelsLoaded(string hash)
    {
        foreach (string[] labels in modelsInUse.GetAllLabelValues())
            modelsInUse.RemoveLabelled(labels);
        modelsInUse.WithLabels(hash).Set(1);
        loads.WithLabels("used").Inc();
        LogModels(hash);
    }

    public void ModelsRefused(string cause)
    {
        loads.WithLabels("refused").Inc();
        LogBadModels(cause);
    }

    [LoggerMessage(1, LogLevel.Information, "{Route} was answered with {Status} in {Seconds} s")]
    private partial void LogRequest(string route, int status, double seconds);

    [LoggerMessage(
        2,
        LogLevel.Information,
        "{Stops} stops got {Repairs} repairs in {Seconds} s until {Ending}, with the set {Models}"
    )]
    private partial void LogSearch(int stops, long repairs, double seconds, SearchEnding ending, string models);

    [LoggerMessage(3, LogLevel.Information, "the set {Models} is in use")]
    private partial void LogModels(string models);

    [LoggerMessage(4, LogLevel.Warning, "the new set was refused, and the old one stays: {Cause}")]
    private partial void LogBadModels(string cause);

    [LoggerMessage(5, LogLevel.Error, "a request failed with {Type} {Place}")]
    private partial void LogFault(string type, string? place);
}
