using System.CommandLine;
using Google.OrTools.LinearSolver;
using Nlns.CommandLine;
using Nlns.Formats;
using Lp = Google.OrTools.LinearSolver.Solver;

namespace Nlns.Benchmark;

/// <summary>A cost that no plan can beat, to test a published figure against: the linear programme over <see cref="Walks"/>, by column generation.</summary>
internal static class LowerBound
{
    private const long LargestCapacity = 1000;

    /// <summary>Columns that would gain less than this share are left out, and the bound is lowered by as much.</summary>
    private const double Noise = 1e-3;

    public static Command Create()
    {
        Argument<string[]> inputs = new("INPUT") { Description = "Instance files, folders or lists.", Arity = ArgumentArity.OneOrMore };
        return new Command("bound", "Print a lower bound on each instance's cost, and their mean.").With(line =>
        {
            List<double> bounds = [];
            foreach (string path in line.GetRequiredValue(inputs).SelectMany(InstanceFiles.Find))
            {
                Instance instance = Instance.Read(path);
                bounds.Add(InputException.Naming(path, () => Of(instance)));
                Console.WriteLine($"{instance.Name} {bounds[^1]:0.###}");
            }
            Console.WriteLine($"mean {bounds.Average():0.###}");
            return ExitCode.Done;
        }, inputs);
    }

    private static double Of(Instance instance)
    {
        if (instance.Split || instance.Cargo.Capacity > LargestCapacity || instance.Cargo.Demands.Skip(1).Any(demand => demand == 0 || demand > instance.Cargo.Capacity))
            throw new InputException($"the bound needs unsplit demands above zero and within a capacity of at most {LargestCapacity} units");
        using var programme = Lp.CreateSolver("CLP");
        Constraint[] visits = [.. Enumerable.Range(0, instance.CustomerCount).Select(_ => programme.MakeConstraint(1, 1))];
        for (int[][] columns = [.. Enumerable.Range(1, instance.CustomerCount).Select(customer => new[] { customer })]; columns.Length > 0;)
        {
            foreach (int[] walk in columns) AddColumn(walk);
            if (programme.Solve() != Lp.ResultStatus.OPTIMAL) throw new InvalidOperationException("the linear programme was not solved");
            columns = [.. new Walks(instance, [0, .. visits.Select(visit => visit.DualValue())]).CheapestBelow(-Noise * programme.Objective().Value() / instance.CustomerCount)];
        }
        return (1 - Noise) * programme.Objective().Value();

        void AddColumn(int[] walk)
        {
            Variable use = programme.MakeNumVar(0, double.PositiveInfinity, "");
            programme.Objective().SetCoefficient(use, walk.Prepend(0).Zip(walk.Append(0), instance.Distance).Sum());
            foreach (var (customer, count) in walk.CountBy(customer => customer)) visits[customer - 1].SetCoefficient(use, count);
        }
    }
}
