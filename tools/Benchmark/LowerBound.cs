using System.CommandLine;
using Google.OrTools.LinearSolver;
using Nlns.CommandLine;
using Nlns.Formats;
using Nlns.Model;
using Nlns.Plans;
using LinearProgramme = Google.OrTools.LinearSolver.Solver;

namespace Nlns.Benchmark;

/// <summary>
/// A cost that no plan can beat, to test a published figure against: the linear programme over <see cref="QRoutes"/>,
/// by column generation.
/// </summary>
internal static class LowerBound
{
    /// <summary>The pricing has a table row for each unit of load.</summary>
    private const long LargestCapacity = 1000;

    /// <summary>
    /// Columns that would gain less than this share are left out, and the bound is lowered by as much.
    /// </summary>
    private const double Tolerance = 1e-3;

    public static Command Create()
    {
        Argument<string[]> inputs = Flags.Inputs("INPUT", "Instance files, folders or lists.");
        var command = new Command("bound", "Print a lower bound on each instance's cost, and their mean.");
        return command.With(line => Run(line.GetRequiredValue(inputs)), inputs);
    }

    private static int Run(string[] inputs)
    {
        List<double> bounds = [];
        foreach (string path in inputs.SelectMany(InstanceFiles.Find))
        {
            Instance instance = Instance.Read(path);
            bounds.Add(InputException.Naming(path, () => Of(instance)));
            Console.WriteLine($"{instance.Name} {bounds[^1]:0.###}");
        }
        Console.WriteLine($"mean {bounds.Average():0.###}");
        return ExitCode.Done;
    }

    private static double Of(Instance instance)
    {
        Loads loads = instance.Loads;
        bool demandsFit = instance.Customers.All(customer =>
            loads.Demands[customer] > 0 && loads.Demands[customer] <= loads.Capacity
        );
        if (instance.Split || loads.Capacity > LargestCapacity || !demandsFit)
        {
            throw new InputException(
                $"the bound needs unsplit demands above zero and within a capacity of at most {LargestCapacity} units"
            );
        }

        using var programme = LinearProgramme.CreateSolver("CLP");
        Dictionary<int, Constraint> visitedOnce = instance.Customers.ToDictionary(
            customer => customer,
            _ => programme.MakeConstraint(1, 1)
        );
        int[][] columns = [.. instance.Customers.Select(customer => new[] { customer })];
        while (columns.Length > 0)
        {
            foreach (int[] route in columns)
                AddColumn(route);
            if (programme.Solve() != LinearProgramme.ResultStatus.OPTIMAL)
                throw new InvalidOperationException("the linear programme was not solved");
            double[] duals = [0, .. instance.Customers.Select(customer => visitedOnce[customer].DualValue())];
            double leastGain = Tolerance * programme.Objective().Value() / instance.CustomerCount;
            columns = [.. new QRoutes(instance, duals).CheapestBelow(-leastGain)];
        }
        return (1 - Tolerance) * programme.Objective().Value();

        void AddColumn(int[] route)
        {
            Variable use = programme.MakeNumVar(0, double.PositiveInfinity, "");
            programme.Objective().SetCoefficient(use, new RouteSimulation(instance, new VehicleKey(0), route).Distance);
            foreach (var (customer, visits) in route.CountBy(customer => customer))
                visitedOnce[customer].SetCoefficient(use, visits);
        }
    }
}
