using Nlns.CommandLine;
using Nlns.Formats.Input;
using Nlns.Inference.Runs;
using Nlns.Inference.Terminal;
using Nlns.Model;
using Nlns.Policies;
using Nlns.Solving;

namespace Nlns.Inference.Batching;

/// <summary>
/// Records what becomes of each entry of a batch, from any thread. A plan is saved the moment it is known. One that was
/// interrupted is saved apart, for the next run to start from.
/// </summary>
internal sealed class BatchProgress(
    Entry[] entries,
    BatchFolder? folder,
    BatchSettings settings,
    string runId,
    bool printsJson
)
{
    private readonly Dictionary<string, SummaryRow> rows = [];

    public bool SavesPlans => folder is not null;

    /// <summary>Settles the entries that are bad or already solved, and returns the rest.</summary>
    public Job[] OpenJobs(SearchRequest request, string? initialFolder)
    {
        SayInputs();
        List<Job> jobs = [];
        foreach (Entry entry in entries)
        {
            if (entry.Instance is null)
                Fail(entry, entry.Error!);
            else
                jobs.AddRange(Open(new Job(entry, request.OptionsFor(entry.Instance)), initialFolder));
        }

        int skipped = rows.Values.Count(row => row.Status == Status.Solved);
        if (skipped > 0)
            ProgressLine.Inform($"skipped {skipped} already solved");
        if (folder?.Adopted > 0)
        {
            ProgressLine.Warn([
                $"{folder.Adopted} plans were in the folder with no record of their options, "
                    + "and were taken as they pass the check",
            ]);
        }

        return [.. jobs];
    }

    /// <summary>Runs one entry's work. If it fails, the batch goes on.</summary>
    public void Attempt(Entry entry, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is InputException or NoSolutionException)
        {
            Fail(entry, error);
        }
    }

    public void Record(Job job, Plan plan, bool wasInterrupted)
    {
        Entry entry = job.Entry;
        PlanStatistics statistics = plan.Statistics!;
        SummaryRow row = RowOf(entry, wasInterrupted ? Status.Interrupted : Status.Solved, plan) with
        {
            Iterations = $"{statistics.Repairs}",
            Seconds = $"{statistics.Seconds:0.####}",
        };
        ProgressLine.Warn(plan.Warnings, entry.Name);
        folder?.Save(entry, plan, row);
        if (!plan.IsComplete && !wasInterrupted)
        {
            int code = Cli.Fail($"{entry.Name}: {Outcome.Failure(plan)}", ExitCode.NoSolution);
            row = row with { Status = Status.Failed, Error = Outcome.Failure(plan), ExitCode = $"{code}" };
        }
        Add(row, () => ResultJson.Of(new SolveResult(job.Instance, plan, job.Options.Engine)));
    }

    /// <summary>Writes the summary, and returns the exit code.</summary>
    public int Finish()
    {
        SummaryRow[] all = Array.ConvertAll(entries, entry =>
            rows.GetValueOrDefault(entry.Name) ?? RowOf(entry, Status.Pending)
        );
        if (folder is not null)
            Files.Write(folder.SummaryPath, Summary.ToCsv(all));
        int exitCode = Summary.ExitCodeOf(all);
        string ending = exitCode == ExitCode.Interrupted ? "; interrupted, so run it again for the rest" : "";
        ProgressLine.Inform($"{Summary.Describe(all)}, {ProcessClock.Seconds:0.0} s{ending}");
        if (!printsJson)
            Print(folder is null ? Summary.ToCsv(all) : folder.SummaryPath + "\n");
        return exitCode;
    }

    private static Plan? Given(Entry entry, string? initialFolder)
    {
        string path = Path.Join(initialFolder, entry.Name + ".sol");
        return initialFolder is not null && File.Exists(path) ? Plan.Read(path, entry.Instance!) : null;
    }

    private static void Print(string text)
    {
        try
        {
            Console.Write(text);
        }
        catch (IOException) when (!Console.IsOutputRedirected)
        {
            // After a hang-up the terminal is gone, and the other results must still be saved.
        }
    }

    private void SayInputs()
    {
        Instance[] instances = [.. entries.Select(entry => entry.Instance).OfType<Instance>()];
        foreach (Instance instance in instances.Where(instance => instance.FileDetails.IsPlannersOwn))
            InputSummary.Say(instance);

        // Benchmark files come by the thousand, and leave little to guess.
        Instance[] benchmarks = Array.FindAll(instances, instance => !instance.FileDetails.IsPlannersOwn);
        foreach (var (metric, count) in benchmarks.CountBy(instance => instance.Metric))
            ProgressLine.Inform($"distances of {count}: {metric.Describe()}");
        foreach (Instance instance in benchmarks)
            ProgressLine.Warn(instance.Warnings, instance.Name);
    }

    /// <summary>
    /// The job with its best start, or nothing if its saved result stands or its initial plan is unreadable.
    /// </summary>
    private List<Job> Open(Job job, string? initialFolder)
    {
        List<Job> open = [];
        Attempt(job.Entry, () =>
        {
            var solved = folder?.Saved(job.Entry, Status.Solved);
            Plan? given = Given(job.Entry, initialFolder);
            double givenCost = given is null
                ? double.PositiveInfinity
                : PlanConversion.IfFeasible(job.Instance, given)?.Cost ?? double.PositiveInfinity;
            if (
                solved is var (plan, record)
                && !(record.IsOurs && (settings.SearchesLongerThan(record.Settings) || givenCost < plan.Cost))
            )
            {
                Skip(job, plan, record);
                return;
            }
            Plan?[] ours = [solved?.Plan, folder?.Saved(job.Entry, Status.Interrupted)?.Plan];
            Plan? best = ours.OfType<Plan>().MinBy(saved => saved.Cost);
            open.Add(job with { Options = job.Options with { Initial = best?.Cost <= givenCost ? best : given } });
        });
        return open;
    }

    private void Skip(Job job, Plan plan, ResultRecord record)
    {
        SummaryRow row = RowOf(job.Entry, Status.Solved, plan) with
        {
            Iterations = record.Iterations,
            Seconds = record.Seconds,
            Options = $"{record.Settings}",
        };
        ModelSet models = job.Options.MethodFor(job.Instance).Models;
        var noSearch = new PlanStatistics
        {
            Seed = job.Options.Seed,
            Ending = SearchEnding.IterationLimit,
            ModelsName = models.Name,
            ModelsHash = models.Hash,
        };
        Add(row, () =>
            ResultJson.Of(new SolveResult(job.Instance, new Plan(plan) { Statistics = noSearch }, job.Options.Engine))
        );
    }

    private void Fail(Entry entry, Exception error)
    {
        string cause = FlagNames.MessageOf(error);
        string message = cause.Contains(entry.Path, StringComparison.Ordinal) ? cause : $"{entry.Name}: {cause}";
        int code = Cli.Fail(message, Cli.CodeOf(error)!.Value);
        Add(RowOf(entry, Status.Failed) with { Error = cause, ExitCode = $"{code}" }, null);
    }

    private SummaryRow RowOf(Entry entry, string status, Plan? plan = null) =>
        new(entry.Name, status)
        {
            Customers = plan is null ? "" : $"{entry.Instance!.CustomerCount}",
            Cost = plan is null ? "" : Costs.Format(plan.Cost),
            Routes = $"{plan?.Routes.Count}",
            Input = entry.Path,
            Hash = entry.Hash,
            Options = $"{settings}",
            Run = runId,
        };

    private void Add(SummaryRow row, Func<string>? json)
    {
        lock (rows)
        {
            rows[row.Name] = row;
            if (json is null)
                return;
            if (printsJson && !Console.IsOutputRedirected)
                ProgressLine.Clear();
            if (printsJson)
                Print(json() + "\n");
            ProgressLine.Show($"{ProcessClock.Seconds:0.0} s  {rows.Count} of {entries.Length} instances");
        }
    }
}
