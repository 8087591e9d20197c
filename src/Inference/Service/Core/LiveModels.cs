using Nlns.CommandLine;
using Nlns.Generation;
using Nlns.Inference.Runs;

namespace Nlns.Inference.Service.Core;

/// <summary>The set in use. It is swapped for the folder's new content once that has proved sound.</summary>
internal sealed class LiveModels
{
    private const int SampleCustomers = 30;
    private const int SampleRepairs = 200;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.2);

    private readonly ServiceSettings settings;
    private readonly Monitoring monitoring;
    private volatile SearchRequest current;

    /// <summary>The state of the folder that was last read, whether it was sound or not.</summary>
    private string tried;

    public LiveModels(ServiceSettings settings, Monitoring monitoring)
    {
        this.settings = settings;
        this.monitoring = monitoring;
        tried = StateOfFolder();
        (current, string hash) = Load();
        monitoring.ModelsLoaded(hash);
    }

    /// <summary>A request takes this once, and so keeps its set whatever happens to the folder.</summary>
    public SearchRequest Current => current;

    public async Task WatchAsync(CancellationToken stopping)
    {
        string seen = tried;
        while (settings.Models is not null && !stopping.IsCancellationRequested)
        {
            await Task.Delay(Interval, CancellationToken.None);
            string state = StateOfFolder();

            // A folder that has just changed may still be half written.
            if (state == seen && state != tried)
            {
                await Task.Factory.StartNew(
                    () => Swap(state),
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                );
            }
            seen = state;
        }
    }

    private void Swap(string state)
    {
        try
        {
            var (loaded, hash) = Load();
            if (StateOfFolder() != state)
                return;
            current = loaded;
            monitoring.ModelsLoaded(hash);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            monitoring.ModelsRefused(FlagNames.MessageOf(error));
        }
        tried = state;
    }

    /// <summary>Reads the set and solves samples with it, which also leaves its engines loaded.</summary>
    private (SearchRequest Request, string Hash) Load()
    {
        var request = new SearchRequest(
            new SolveOptions
            {
                Models = settings.Models,
                Threads = 1,
                Iterations = SampleRepairs,
            },
            settings.NewEngines()
        );
        Instance[] samples =
        [
            DayGenerator.Generate(SampleCustomers, routeSize: 8, split: false, new Rng(1)),
            FleetGenerator.Generate(SampleCustomers, new Rng(1)),
        ];
        Plan[] plans = Array.ConvertAll(samples, sample => Solver.Solve(sample, request.OptionsFor(sample)));
        return (request, plans[^1].Statistics!.ModelsHash);
    }

    /// <summary>Returns a text that changes whenever a link is pointed elsewhere or a file is written.</summary>
    private string StateOfFolder()
    {
        try
        {
            if (settings.Models is null)
                return "";
            string path = Files.RealPath(settings.Models);
            string[] files = File.Exists(path) ? [path] : Directory.GetFiles(path, "*", SearchOption.AllDirectories);
            return string.Join(
                '\n',
                files
                    .Order(StringComparer.Ordinal)
                    .Select(file => new FileInfo(Files.RealPath(file)))
                    .Select(file => $"{file.FullName} {file.Length} {file.LastWriteTimeUtc.Ticks}")
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return error.GetType().Name;
        }
    }
}
