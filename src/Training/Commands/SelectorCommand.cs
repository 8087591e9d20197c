using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Formats;
using Nlns.Models;
using Nlns.Training.Comparing;

namespace Nlns.Training.Commands;

internal sealed class SelectorCommand
{
    private const int FewestInstances = 4;
    private readonly Argument<string> folder = new("DIR") { Description = "A folder of sets. The selector is written into it." };
    private readonly TrialFlags flags = new(defaultCount: 120);

    public Command Create() => new Command("selector", "Learn which set suits which instance.").With(Run, [folder, .. flags.All]);

    private int Run(ParseResult line)
    {
        string path = Path.Join(line.GetRequiredValue(folder), ModelSet.SelectorFile);
        ModelSet[] sets = Array.ConvertAll(ModelSet.FoldersIn(line.GetRequiredValue(folder)), ModelSet.Read);
        if (sets.Length < 2) throw new InputException($"{line.GetValue(folder)}: a selector needs at least two folders of operators to choose from");
        Instance[] instances = flags.Instances(line);
        if (instances.Length < FewestInstances) throw new InputException($"a selector needs at least {FewestInstances} instances");
        Files.RequireWritable(path);

        new Rng(1).Shuffle<Instance>(instances);
        double[][] gaps = Array.ConvertAll(flags.Contest(line).Costs(instances, sets, 1), costs => Array.ConvertAll(costs, cost => Contest.Gap(cost, costs.Min())));
        int seen = instances.Length * 3 / 4;
        var fit = new SelectorFit(instances[..seen], gaps[..seen], Array.ConvertAll(sets, set => set.Name));
        Files.Write(path, fit.Export().Bytes);

        double[] means = [.. sets.Select((_, set) => gaps[seen..].Average(row => row[set]))];
        Console.WriteLine($"Fitted on {seen} instances. Mean gap on {instances.Length - seen} unseen ones, above the best choice in hindsight:");
        foreach (var (set, mean) in sets.Zip(means)) Console.WriteLine($"{mean,8:0.000}%  {set.Name}{(mean == means.Min() ? " (the best single set)" : "")}");
        Console.WriteLine($"{instances.Zip(gaps).Skip(seen).Average(unseen => unseen.Second[fit.Pick(unseen.First)]),8:0.000}%  {path}");
        return ExitCode.Done;
    }
}
