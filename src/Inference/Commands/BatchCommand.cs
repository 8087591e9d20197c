using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Inference.Batching;
using Nlns.Search;

namespace Nlns.Inference.Commands;

internal sealed class BatchCommand
{
    private readonly Argument<string[]> inputs = new("INPUT") { Description = "Instance files, folders, lists of files, or pickled sets.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> output = Flags.Output("DIR", "Folder for the solutions and the summary. What it already holds is skipped.", required: false);
    private readonly Option<bool> json = Flags.Switch("--json", "Print one JSON object a line.");
    private readonly Option<Shard> shard = Flags.Shard("Solve only every Nth instance, from the Ith.");
    private readonly Option<string> initial = Flags.Text("--initial", "DIR", "Start each instance from the plan of its name in this folder, if there is one.");
    private readonly InstanceFlags instanceFlags = new();
    private readonly SearchFlags searchFlags = new("Seconds for the whole set (default: to suit each instance).");

    public Command Create() => new Command("batch", "Solve many instances.").With(Run, [inputs, output, json, shard, .. searchFlags.All, .. instanceFlags.All, initial]);

    private int Run(ParseResult line)
    {
        using var interruption = new Interruption();
        if (Array.Find(line.GetRequiredValue(inputs), input => input.StartsWith("--", StringComparison.Ordinal)) is { } unknown) throw new InputException($"'{unknown}' is not a known option. See --help.");
        if (line.GetValue(initial) is { } plans && !Directory.Exists(plans)) throw new InputException($"{plans}: no such folder");
        SearchRequest request = searchFlags.Read(line);
        Shard part = line.GetValue(shard) ?? Shard.Whole;
        Entry[] entries = [.. part.Of(Entry.ReadAll(line.GetRequiredValue(inputs), instanceFlags.Read(line)))];
        var ledger = new Ledger(entries, line.GetValue(output), part, line.GetValue(json));
        Job[] jobs = ledger.OpenJobs(request.Methods, line.GetValue(initial));
        if (request.Methods.Search == SearchKind.Paper) PaperBatch.Solve(jobs, request, ledger, interruption.Token);
        else new AnnealBatch(jobs, request, ledger, interruption.Token).Solve();
        return ledger.Close();
    }
}
