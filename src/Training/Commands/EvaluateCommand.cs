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
    private readonly Option<bool> json = Flags.Switch("--json", "Print one JSON object.");
    private readonly Option<bool> failIfWorse = Flags.Switch(
        "--fail-if-worse",
        "Exit with 1 if the new set is worse or untrained."
    );
    private readonly ComparisonFlags flags = new(defaultCount: 30);

    public Command Create() =>
        new Command("evaluate", "Compare a new set with the current one on the same instances and seeds.").With(
            Run,
            [candidate, current, seeds, json, failIfWorse, .. flags.All]
        );

    private int Run(ParseResult line)
    {
        Instance[] instances = flags.Instances(line);
        ModelSet newSet = ModelSet.Read(line.GetRequiredValue(candidate));
        ModelSet currentSet = line.GetValue(current) is { } path ? ModelSet.Read(path) : ModelSet.Shipped(instances[0]);
        ProgressLine.Warn(Verdict.WarningsFor(instances.Length));

        SetComparison comparison = flags.Comparison(line);
        string? doubt = TrainingCheck.Doubt(newSet, instances, comparison);
        Entrant[] entrants = [new(newSet), new(currentSet), new(currentSet) { Operators = OperatorChoice.Classic }];
        var evaluation = new Evaluation(
            entrants,
            comparison.Run(instances, entrants, line.GetValue(seeds) ?? DefaultSeeds),
            doubt
        );
        Console.WriteLine(line.GetValue(json) ? evaluation.ToJson() : string.Join('\n', evaluation.Lines()));
        return line.GetValue(failIfWorse) && evaluation.IsWorse ? ExitCode.NoSolution : ExitCode.Done;
    }
}
