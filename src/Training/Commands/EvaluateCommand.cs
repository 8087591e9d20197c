using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Formats;
using Nlns.Models;
using Nlns.Training.Comparing;

namespace Nlns.Training.Commands;

internal sealed class EvaluateCommand
{
    /// <summary>Fewer instances say too little about the spread.</summary>
    private const int FewestForVerdict = 5;
    private readonly Argument<string> candidate = new("NEW") { Description = "The new set." };
    private readonly Argument<string?> current = new("CURRENT") { Description = "The set in use (default: the shipped one).", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<int?> seeds = Flags.Number("--seeds", "Runs on each instance (default 2).", 1, 1000);
    private readonly TrialFlags flags = new(defaultCount: 30);

    public Command Create() => new Command("evaluate", "Compare a new set with the current one on the same instances and seeds.").With(Run, [candidate, current, seeds, .. flags.All]);

    private int Run(ParseResult line)
    {
        Instance[] instances = flags.Instances(line);
        ModelSet[] sets = [ModelSet.Read(line.GetRequiredValue(candidate)), line.GetValue(current) is { } path ? ModelSet.Read(path) : ModelSet.Shipped(instances[0].Split)];
        double[][] costs = flags.Contest(line).Costs(instances, sets, line.GetValue(seeds) ?? 2);
        double[] changes = Array.ConvertAll(costs, pair => Contest.Gap(pair[0], pair[1]));
        double mean = changes.Average(), margin = 2 * Math.Sqrt(changes.Sum(change => Math.Pow(change - mean, 2)) / Math.Max(1, changes.Length - 1) / changes.Length);

        Console.WriteLine($"new '{sets[0].Name}': mean cost {PlanWriter.Cost(costs.Average(pair => pair[0]))}");
        Console.WriteLine($"current '{sets[1].Name}': mean cost {PlanWriter.Cost(costs.Average(pair => pair[1]))}");
        Console.WriteLine($"change {mean:+0.000;-0.000;0.000}% ± {margin:0.000} (two standard errors); cheaper on {changes.Count(change => change < 0)} and dearer on {changes.Count(change => change > 0)} of {changes.Length} instances");
        Console.WriteLine($"verdict: {(changes.Length < FewestForVerdict ? "too few instances to tell" : Math.Abs(mean) <= margin ? "no clear difference" : mean < 0 ? "the new set is better" : "the new set is worse")}");
        return ExitCode.Done;
    }
}
