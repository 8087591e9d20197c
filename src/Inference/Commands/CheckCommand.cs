using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Inference.Servers;
using Nlns.Inference.Terminal;
using Nlns.Model;

namespace Nlns.Inference.Commands;

/// <summary>nlns check: recomputes a plan, ours or another solver's.</summary>
internal sealed class CheckCommand
{
    private const int MostFaultsShown = 20;

    private readonly SavedPlanFlags flags = new();

    public Command Create() =>
        new Command("check", "Recompute a plan's cost and check every constraint.").With(Run, flags.All);

    private int Run(ParseResult line)
    {
        using OsrmServer? server = flags.OpenServer(line);
        var (instance, plan) = flags.Read(line, server);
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
