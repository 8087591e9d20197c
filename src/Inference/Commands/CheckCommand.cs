using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Inference.Runs;
using Nlns.Problem;

namespace Nlns.Inference.Commands;

/// <summary>nlns check: recomputes a plan, ours or another solver's.</summary>
internal sealed class CheckCommand
{
    private const int MostFaultsShown = 20;

    private readonly Argument<string> instanceFile = InstanceFlags.File();
    private readonly Argument<string> planFile = PlanFile();
    private readonly InstanceFlags flags = new();

    public static Argument<string> PlanFile() => new("SOLUTION") { Description = "A .sol, DIMACS, JSON or CSV plan." };

    public Command Create() =>
        new Command("check", "Recompute a plan's cost and check every constraint.").With(
            Run,
            [instanceFile, planFile, .. flags.All]
        );

    private int Run(ParseResult line)
    {
        Instance instance = Instance.Read(line.GetRequiredValue(instanceFile), flags.Read(line));
        Plan plan = Plan.Read(line.GetRequiredValue(planFile), instance);
        InputSummary.Say(instance);
        ProgressLine.Warn(plan.Warnings);

        IReadOnlyList<string> faults = plan.Check(instance);
        if (faults.Count == 0)
        {
            Console.WriteLine(
                $"feasible: cost {Costs.Format(plan.Cost)} in {plan.Routes.Count(route => route.Count > 0)} routes"
            );
            return ExitCode.Done;
        }
        foreach (string fault in faults.Take(MostFaultsShown))
            Console.WriteLine($"failed: {fault}");
        if (faults.Count > MostFaultsShown)
            Console.WriteLine($"and {faults.Count - MostFaultsShown} more");
        return ExitCode.NoSolution;
    }
}
