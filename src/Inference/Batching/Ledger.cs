using Nlns.CommandLine;
using Nlns.Formats;
using Nlns.Inference.Engines;
using Nlns.Problem;
using Nlns.Search;

namespace Nlns.Inference.Batching;

/// <summary>
/// Records what becomes of each entry of a batch, from any thread. A solution is saved the moment it is known, and its
/// file is all that a later run needs to skip it. One that was interrupted is saved apart, for that run to start from.
/// </summary>
internal sealed class Ledger
{
    private const string Solved = ".sol", Interrupted = ".partial.sol";
    private readonly Dictionary<string, SummaryRow> rows = [];
    private readonly Entry[] entries;
    private readonly string? folder, summaryPath;
    private readonly bool printsJson;
    private int exitCode;

    public Ledger(Entry[] entries, string? folder, Shard shard, bool printsJson)
    {
        (this.entries, this.folder, this.printsJson) = (entries, folder, printsJson);
        if (folder is null) return;
        Files.CreateFolder(folder);
        Files.RequireWritable(summaryPath = Summary.PathOf(folder, shard));
    }

    /// <summary>Settles the entries that are bad or already solved, and returns the rest.</summary>
    public Job[] OpenJobs(Methods methods, string? initialFolder)
    {
        ILookup<string, SummaryRow> earlier = (File.Exists(summaryPath) ? Summary.Read(summaryPath) : []).ToLookup(row => row.Name);
        List<Job> jobs = [];
        foreach (var (name, instance, error) in entries)
        {
            if (instance is null) Fail(name, error!);
            else if (Saved(instance, Solved) is { } plan) Skip(new Result(instance, new Outcome(plan, 0, 0, []), methods.For(instance)), earlier[Csv.Inert(name)].FirstOrDefault());
            else if (methods.For(instance) is var method) Attempt(name, () => jobs.Add(new(instance, method, Saved(instance, Interrupted) ?? Given(instance, initialFolder))));
        }
        if (rows.Values.Count(row => row.Status == Summary.Solved) is > 0 and var skipped) ProgressLine.Say($"skipped {skipped} already solved");
        return [.. jobs];
    }

    /// <summary>Runs one instance's work. If it fails, the batch goes on.</summary>
    public void Attempt(string name, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is InputException or NoSolutionException)
        {
            Fail(name, error);
        }
    }

    public void Record(Result result, bool interrupted)
    {
        if (result.Outcome.Warning is { } warning) ProgressLine.Say($"warning: {result.Instance.Name}: {warning}");
        if (folder is not null) result.Write(PathOf(result.Instance, interrupted ? Interrupted : Solved));
        if (folder is not null && !interrupted) File.Delete(PathOf(result.Instance, Interrupted));
        Add(SummaryRow.Of(result, interrupted ? Summary.Interrupted : Summary.Solved), printsJson ? result.ToJson() : null);
    }

    /// <summary>Writes the summary, and returns the exit code of the worst failure.</summary>
    public int Close()
    {
        SummaryRow[] all = [.. entries.Select(entry => rows.GetValueOrDefault(entry.Name) ?? new(entry.Name, Summary.Pending))];
        foreach (var (metric, count) in entries.Select(entry => entry.Instance).OfType<Instance>().CountBy(instance => instance.Metric)) ProgressLine.Say($"distances of {count}: {metric.Describe()}");
        ProgressLine.Say($"{Summary.Describe(all)}, {ProcessClock.Seconds:0.0} s");
        if (summaryPath is not null) Files.Write(summaryPath, Summary.ToCsv(all));
        if (!printsJson) Console.Write(summaryPath is null ? Summary.ToCsv(all) : summaryPath + "\n");
        return exitCode;
    }

    private static Plan? Given(Instance instance, string? initialFolder) =>
        initialFolder is not null && Path.Join(initialFolder, instance.Name + Solved) is var path && File.Exists(path) ? PlanReader.ReadFeasible(path, instance) : null;

    private string PathOf(Instance instance, string suffix) => Path.Join(folder, instance.Name + suffix);

    // A file that no longer fits its instance counts as none.
    private Plan? Saved(Instance instance, string suffix)
    {
        try
        {
            return folder is not null && File.Exists(PathOf(instance, suffix)) && PlanReader.Read(PathOf(instance, suffix), instance) is var stated && stated.Check(instance) is { Faults: [] } verdict
                ? new Plan(stated.Plan.Routes, stated.Plan.Quantities, verdict.Cost) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private void Skip(Result result, SummaryRow? earlier) =>
        Add(SummaryRow.Of(result, Summary.Solved) with { Iterations = earlier?.Iterations ?? "", Seconds = earlier?.Seconds ?? "" }, printsJson ? result.ToJson() : null);

    private void Fail(string name, Exception error)
    {
        lock (rows) exitCode = Math.Max(exitCode, Cli.Fail(error.Message.Contains(name) ? error.Message : $"{name}: {error.Message}", Cli.CodeOf(error)!.Value));
        Add(new(name, Summary.Failed, Error: error.Message), null);
    }

    private void Add(SummaryRow row, string? json)
    {
        lock (rows)
        {
            rows[row.Name] = row;
            if (json is not null && !Console.IsOutputRedirected) ProgressLine.Clear();
            if (json is not null) Console.WriteLine(json);
            if (row.Error.Length == 0) ProgressLine.Show($"{ProcessClock.Seconds:0.0} s  {rows.Count} of {entries.Length} instances");
        }
    }
}
