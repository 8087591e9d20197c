using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Inference.Batching;

namespace Nlns.Inference.Commands;

/// <summary>
/// nlns merge: one summary of a batch that ran in shards, and the exit code that the whole batch would have had.
/// </summary>
internal sealed class MergeCommand
{
    private readonly Argument<string> folder = new("DIR") { Description = "The output folder of batch --shard." };

    public Command Create() => new Command("merge", "Join the shards' summaries into summary.csv.").With(Run, folder);

    private int Run(ParseResult line)
    {
        SummaryRow[] rows = ShardMerge.Merge(line.GetRequiredValue(folder));
        foreach (SummaryRow row in rows.Where(row => row.Status == Status.Failed))
            ProgressLine.Say($"error: {row.Name}: {row.Error}");
        Console.WriteLine(Summary.Describe(rows));
        return Summary.ExitCodeOf(rows);
    }
}
