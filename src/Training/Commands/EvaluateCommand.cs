using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Policies;
using Nlns.Training.Comparing;

namespace Nlns.Training.Commands;

/// <summary>nlns-train evaluate: whether a new set searches better than the one in use.</summary>
internal sealed class EvaluateCommand
{
    private const int DefaultSeeds = 2;

    private readonly Argument<string> candidate = new("NEW") { Description = "The new set." };
    private readonly Argument<string?> current = new("CURRENT")
    {
        Description = "The set in use (default: the shipped one).",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<int?> seeds = Flags.Number(
        "--seeds",
        $"Runs on each instance (default {DefaultSeeds}).",
        1,
        1000
    );
    private readonly ComparisonFlags flags = new(defaultCount: 30);

    public Command Create() =>
        new Command("evaluate", "Compare a new set with the current one on the same instances and seeds.").With(
            Run,
            [candidate, current, seeds, .. flags.All]
        );

    private int Run(ParseResult line)
    {
        Instance[] instances = flags.Instances(line);
        ModelSet newSet = ModelSet.Read(line.GetRequiredValue(candidate));
        ModelSet currentSet = line.GetValue(current) is { } path ? ModelSet.Read(path) : ModelSet.Shipped(instances[0]);
        double[][] costs = flags
            .Comparison(line)
            .Costs(instances, [newSet, currentSet], line.GetValue(seeds) ?? DefaultSeeds);
        foreach (string text in new Verdict(costs).Lines(newSet.Name, currentSet.Name))
            Console.WriteLine(text);
        return ExitCode.Done;
    }
}
