using System.Diagnostics;

namespace Nlns.Tests.Support;

/// <summary>The program's service on a free port of the loopback address.</summary>
public sealed class RunningService : IDisposable
{
    private readonly Task<string> log;

    /// <param name="options">Further options, separated by spaces.</param>
    /// <param name="port">The port, or 0 for any.</param>
    internal RunningService(string options, int port = 0)
    {
        string[] arguments =
        [
            "serve",
            "--listen",
            $"127.0.0.1:{port}",
            .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ];
        Process = Process.Start(
            new ProcessStartInfo(Programs.PathOf("nlns"), arguments)
            {
                RedirectStandardError = true,
                RedirectStandardOutput = true,
                Environment = { ["ORT_DISABLE_TELEMETRY"] = "1" },
            }
        )!;
        log = Process.StandardOutput.ReadToEndAsync();
        string first = Process.StandardError.ReadLine() ?? "";
        Assert.StartsWith("listening on ", first);
        Url = first.Split(' ')[^1];
        Client = new HttpClient { BaseAddress = new Uri(Url) };
    }

    public RunningService()
        : this("") { }

    public Process Process { get; }
    public string Url { get; }
    public HttpClient Client { get; }

    /// <summary>Sends SIGTERM, and returns the exit code and the log.</summary>
    public async Task<(int Code, string Log)> TerminateAsync()
    {
        using (var kill = Process.Start("sh", ["-c", $"kill -s TERM {Process.Id}"]))
            await kill.WaitForExitAsync();
        await Process.WaitForExitAsync();
        return (Process.ExitCode, await log);
    }

    /// <summary>Waits until the metrics have a line.</summary>
    public async Task WaitForMetricAsync(string line)
    {
        var waited = Stopwatch.StartNew();
        while (!(await Client.GetStringAsync("/metrics")).Split('\n').Contains(line))
        {
            Assert.True(waited.Elapsed < TimeSpan.FromMinutes(2), $"the metrics never had {line}");
            await Task.Delay(30);
        }
    }

    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
        Process.Dispose();
        Client.Dispose();
    }
}
