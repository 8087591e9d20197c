using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Formats;
using Nlns.Pictures;
using Nlns.Problem;

namespace Nlns.Inference.Commands;

/// <summary>The commands that take an instance and a plan for it.</summary>
internal sealed class PlanCommands
{
    private const int MostFaultsShown = 20;
    private readonly Argument<string> instanceFile = InstanceFlags.File(), planFile = new("SOLUTION") { Description = "A .sol, DIMACS, JSON or CSV plan." };
    private readonly Option<string> output = Flags.Output("FILE.svg", "The picture.");
    private readonly InstanceFlags flags = new();

    public Command Check() => new Command("check", "Recompute a plan's cost and check every constraint.").With(Check, [instanceFile, planFile, .. flags.All]);

    public Command Plot() => new Command("plot", "Draw a plan.").With(Plot, [instanceFile, planFile, output, .. flags.All]);

    private int Check(ParseResult line)
    {
        var (instance, plan, verdict) = Read(line);
        ProgressLine.Say($"distances: {instance.Metric.Describe()}");
        if (verdict.Faults.Count == 0) Console.WriteLine($"feasible: cost {PlanWriter.Cost(verdict.Cost)} in {plan.Routes.Count(route => route.Count > 0)} routes");
        foreach (string fault in verdict.Faults.Take(MostFaultsShown)) Console.WriteLine($"failed: {fault}");
        if (verdict.Faults.Count > MostFaultsShown) Console.WriteLine($"and {verdict.Faults.Count - MostFaultsShown} more");
        return verdict.Faults.Count == 0 ? ExitCode.Done : ExitCode.NoSolution;
    }

    private int Plot(ParseResult line)
    {
        var (instance, plan, verdict) = Read(line);
        if (double.IsNaN(verdict.Cost)) throw new InputException($"{line.GetValue(planFile)}: {verdict.Faults[0]}");
        Outputs.Require([line.GetValue(output)], [line.GetValue(instanceFile), line.GetValue(planFile)]);
        if (verdict.Faults is [var fault, ..]) ProgressLine.Say($"warning: {fault}");
        Files.Write(line.GetRequiredValue(output), RoutePicture.Draw(instance, new Plan(plan.Routes, plan.Quantities, verdict.Cost)));
        return ExitCode.Done;
    }

    private (Instance, Plan, Checker.Verdict) Read(ParseResult line)
    {
        Instance instance = InstanceReader.ReadOne(line.GetRequiredValue(instanceFile), flags.Read(line));
        StatedPlan stated = PlanReader.Read(line.GetRequiredValue(planFile), instance);
        return (instance, stated.Plan, stated.Check(instance));
    }
}
