using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Inference.Batching;
using Nlns.Inference.Runs;

namespace Nlns.Inference.Commands;

/// <summary>nlns batch: many instances, each saved as soon as it is solved.</summary>
internal sealed class BatchCommand
{
    private readonly Argument<string[]> inputs = Flags.Inputs(
        "INPUT",
        "Instance files, folders, lists of files, or pickled sets."
    );
    private readonly Option<string> output = Flags.Output(
        "DIR",
        "Folder for the solutions and the summary. A result there that still matches is kept.",
        required: false
    );
    private readonly Option<bool> json = Flags.Switch("--json", "Print one JSON object a line.");
    private readonly Option<bool> quiet = Flags.Quiet();
    private readonly Option<Shard?> shard = Flags.Shard("Solve only every Nth instance, from the Ith.");
    private readonly Option<string> initial = Flags.Text(
        "--initial",
        "DIR",
        "Start each instance from the plan of its name in this folder, if there is one."
    );
    private readonly InstanceFlags instanceFlags = new();
    private readonly SearchFlags searchFlags = new("Seconds for the whole set (default: to suit each instance).");

    public Command Create() =>
        new Command("batch", "Solve many instances.").With(
            Run,
            [inputs, output, json, shard, quiet, .. searchFlags.All, .. instanceFlags.All, initial]
        );

    private int Run(ParseResult line)
    {
        using var interruption = new Interruption();
        ProgressLine.IsQuiet = line.GetValue(quiet);
        string[] paths = line.GetRequiredValue(inputs);

        string? initialFolder = line.GetValue(initial);
        if (initialFolder is not null && !Directory.Exists(initialFolder))
            throw new InputException($"{initialFolder}: no such folder");

        SearchRequest request = searchFlags.Read(line);
        if (request.Options is { Search: SearchKind.Paper, Stall: not null })
            throw new InputException("the paper's batch search has no --stall");
        ReadOptions reading = instanceFlags.Read(line);
        var settings = BatchSettings.Of(reading, request.Options);
        Shard part = line.GetValue(shard) ?? Shard.Whole;
        using BatchFolder? folder = line.GetValue(output) is { } path ? new BatchFolder(path, part, settings) : null;

        Entry[] all = EntryNames.Assign(Entry.ReadAll(paths, reading), folder);
        var progress = new BatchProgress(
            [.. part.Of(all)],
            folder,
            settings,
            settings.RunIdOf(all),
            line.GetValue(json)
        );
        Job[] jobs = progress.OpenJobs(request, initialFolder);
        if (request.Options.Search == SearchKind.Paper)
            new PaperBatch(request.Options, progress, interruption.Token).Solve(jobs);
        else
            new AnnealingBatch(request.Options, progress, interruption.Token).Solve(jobs);

        foreach (string note in request.Engines.Notes)
            ProgressLine.Say($"note: {note}");
        return progress.Finish();
    }
}
