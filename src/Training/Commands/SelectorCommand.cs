using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Policies;
using Nlns.Training.Comparing;

namespace Nlns.Training.Commands;

/// <summary>nlns-train selector: learns which of several sets suits an instance.</summary>
internal sealed class SelectorCommand
{
    private const int FewestInstances = 4;

    /// <summary>The rest of the instances judge the fit.</summary>
    private const double FittedShare = 0.75;

    private readonly Argument<string> folder = new("DIR")
    {
        Description = "A folder of sets. The selector is written into it.",
    };
    private readonly ComparisonFlags flags = new(defaultCount: 120);

    public Command Create() =>
        new Command("selector", "Learn which set suits which instance.").With(Run, [folder, .. flags.All]);

    private static double[] GapsToBest(Score[] scores)
    {
        Score best = scores.Aggregate((best, score) => score.ChangeFrom(best) < 0 ? score : best);
        return Array.ConvertAll(scores, score => score.ChangeFrom(best));
    }

    private static void Report(SelectorFit fit, string path, ModelSet[] sets, Instance[] unseen, double[][] gaps)
    {
        double[] means = [.. sets.Select((_, set) => gaps.Average(row => row[set]))];
        foreach (var (set, mean) in sets.Zip(means))
            Console.WriteLine($"{mean, 8:0.000}%  {set.Name}{(mean == means.Min() ? " (the best single set)" : "")}");
        double picked = unseen.Zip(gaps, (instance, row) => row[fit.Pick(instance)]).Average();
        Console.WriteLine($"{picked, 8:0.000}%  {path}");
    }

    private int Run(ParseResult line)
    {
        string root = line.GetRequiredValue(folder);
        ModelSet[] sets = Array.ConvertAll(ModelSet.FoldersIn(root), ModelSet.Read);
        if (sets.Length < 2)
            throw new InputException($"{root}: a selector needs at least two folders of operators to choose from");
        Instance[] instances = flags.Instances(line);
        if (instances.Length < FewestInstances)
            throw new InputException($"a selector needs at least {FewestInstances} instances");
        string path = Path.Join(root, ModelSet.SelectorFile);
        Files.RequireWritable(path);

        new Rng(1).Shuffle<Instance>(instances);
        double[][] gaps = Array.ConvertAll(
            flags.Comparison(line).Run(instances, Array.ConvertAll(sets, set => new Entrant(set)), seeds: 1),
            runs => GapsToBest(runs[0])
        );
        int fitted = (int)(FittedShare * instances.Length);
        var fit = new SelectorFit(instances[..fitted], gaps[..fitted], Array.ConvertAll(sets, set => set.Name));
        Files.Write(path, fit.Export().Bytes);

        Console.WriteLine(
            $"Fitted on {fitted} instances. "
                + $"Mean gap on {instances.Length - fitted} unseen ones, above the best choice in hindsight:"
        );
        Report(fit, path, sets, instances[fitted..], gaps[fitted..]);
        return ExitCode.Done;
    }
}
