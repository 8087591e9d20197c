using System.Text;
using Nlns.CommandLine;
using Nlns.Formats.Input;
using Nlns.Formats.Plans;

namespace Nlns.Inference.Batching;

/// <summary>
/// A batch's output folder: which of its files the batch wrote, from what, and which it may therefore replace.
/// </summary>
internal sealed class BatchFolder : IDisposable
{
    private readonly string folder;
    private readonly BatchSettings settings;
    private readonly Journal journal;
    private readonly ILookup<string, ResultRecord> byName;
    private readonly ILookup<(string Input, string Instance), ResultRecord> byInput;

    /// <summary>In a folder of version 1, the summaries are all that says which plans the batch wrote.</summary>
    private readonly ILookup<string, SummaryRow> version1Rows;

    public BatchFolder(string folder, Shard shard, BatchSettings settings)
    {
        this.folder = folder;
        this.settings = settings;
        Files.CreateFolder(folder);
        SummaryPath = Summary.PathOf(folder, shard);
        Summary.RequireReplaceable(SummaryPath);
        journal = new Journal(folder, shard);
        byName = journal.Earlier.ToLookup(record => record.Name, StringComparer.OrdinalIgnoreCase);
        byInput = journal.Earlier.ToLookup(record => (record.Input, record.Instance));
        version1Rows = Summary.ReadAll(folder).Where(row => row.Run.Length == 0).ToLookup(row => row.Name);
    }

    public string SummaryPath { get; }

    public string? EarlierNameOf(Entry entry) => byInput[(InputOf(entry), entry.OwnName)].LastOrDefault()?.Name;

    /// <summary>
    /// Whether an earlier run gave the name to another input. One of the same content is the same input, moved.
    /// </summary>
    public bool IsAnotherInputs(string name, Entry entry) =>
        byName[name].LastOrDefault() is { } record && record.Input != InputOf(entry) && record.Hash != entry.Hash;

    /// <summary>Whether saving the entry under this name could overwrite a file that the batch did not write.</summary>
    public bool HoldsForeignFile(string name, Entry entry)
    {
        return entry.Instance is not null && (IsForeign(Status.Solved) || IsForeign(Status.Interrupted));

        // A plan that is found there and fits is taken as the result, so nothing is written over it.
        bool IsForeign(string status)
        {
            string path = PathOf(name, status);
            if (!Path.Exists(path))
                return false;
            if (RecordOf(name, status) is { } record)
                return !record.IsOurs && !IsCurrent(record, entry);
            return Version1Row(name, status) is null && ReadIfFeasible(path, entry.Instance) is null;
        }
    }

    /// <summary>
    /// The entry's saved plan, if it was made from the same input with the same options and is still feasible.
    /// </summary>
    public (Plan Plan, ResultRecord Record)? Saved(Entry entry, string status)
    {
        string path = PathOf(entry.Name, status);
        if (!File.Exists(path) || ReadIfFeasible(path, entry.Instance!) is not { } plan)
            return null;
        ResultRecord record = RecordOf(entry.Name, status) ?? Adopt(entry, status);
        return IsCurrent(record, entry) ? (plan, record) : null;
    }

    public void Save(Entry entry, Plan plan, SummaryRow row)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(SolPlan.Write(entry.Instance!, plan));
        using InputFile content = InputFile.Of(bytes);
        journal.Append(NewRecord(entry, row.Status, content.Hash(), isOurs: true, row));
        Files.Write(PathOf(entry.Name, row.Status), bytes);
        if (row.Status == Status.Solved)
            File.Delete(PathOf(entry.Name, Status.Interrupted));
    }

    public void Dispose() => journal.Dispose();

    private static Plan? ReadIfFeasible(string path, Instance instance)
    {
        try
        {
            Plan plan = Plan.Read(path, instance);
            return plan.Check(instance).Count == 0 ? plan : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static string HashOf(string path)
    {
        if (!File.Exists(path))
            return "";
        using var file = new InputFile(File.OpenRead(path));
        return file.Hash();
    }

    private string PathOf(string name, string status) =>
        Path.Join(folder, name + (status == Status.Solved ? ".sol" : ".partial.sol"));

    private string InputOf(Entry entry) => entry.Path.Length == 0 ? "" : Path.GetRelativePath(folder, entry.Path);

    private bool IsCurrent(ResultRecord record, Entry entry) =>
        record.Hash == entry.Hash && record.Settings.Options == settings.Options;

    /// <summary>The record of the file as it is now. An edited file has none.</summary>
    private ResultRecord? RecordOf(string name, string status)
    {
        if (!byName.Contains(name))
            return null;
        string hash = HashOf(PathOf(name, status));
        return byName[name].LastOrDefault(record => record.Status == status && record.PlanHash == hash);
    }

    /// <summary>The row of a summary of version 1 that lists the file, at the cost that the file ends with.</summary>
    private SummaryRow? Version1Row(string name, string status)
    {
        SummaryRow[] rows = [.. version1Rows[Csv.Inert(name)].Where(row => row.Status == status)];
        if (rows.Length == 0 || !File.Exists(PathOf(name, status)))
            return null;
        string lastWord = File.ReadAllText(PathOf(name, status)).TrimEnd().Split(' ', '\n')[^1];
        return Array.Find(rows, row => row.Cost == lastWord);
    }

    private ResultRecord Adopt(Entry entry, string status)
    {
        string path = PathOf(entry.Name, status);
        SummaryRow? row = Version1Row(entry.Name, status);
        ResultRecord record = NewRecord(
            entry,
            status,
            HashOf(path),
            isOurs: row is not null || status == Status.Interrupted,
            row
        );
        journal.Append(record);
        Adopted++;
        return record;
    }

    /// <summary>How many plans were taken as they were found, with no record of their input and options.</summary>
    public int Adopted { get; private set; }

    private ResultRecord NewRecord(Entry entry, string status, string planHash, bool isOurs, SummaryRow? row) =>
        new(
            ResultRecord.CurrentFormat,
            entry.Name,
            InputOf(entry),
            entry.OwnName,
            entry.Hash,
            settings,
            status,
            planHash,
            isOurs,
            row?.Iterations ?? "",
            row?.Seconds ?? ""
        );
}
