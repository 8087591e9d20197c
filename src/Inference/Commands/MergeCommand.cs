using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Inference.Batching;

namespace Nlns.Inference.Commands;

internal static class MergeCommand
{
    public static Command Create()
    {
        Argument<string> folder = new("DIR") { Description = "The output folder of batch --shard." };
        return new Command("merge", "Join the shards' summaries into summary.csv.").With(line =>
        {
            Console.WriteLine(Summary.Describe(Summary.Merge(line.GetRequiredValue(folder))));
            return ExitCode.Done;
        }, folder);
    }
}
