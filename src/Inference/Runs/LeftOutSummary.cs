using Nlns.CommandLine;
using Nlns.Formats.Plans;

namespace Nlns.Inference.Runs;

/// <summary>Tells the user which stops a plan leaves out.</summary>
internal static class LeftOutSummary
{
    private const int MostListed = 20;

    /// <summary>Returns the exit code, which says whether a required stop is among them.</summary>
    public static int Say(Instance instance, Plan plan)
    {
        foreach (LeftOutStop stop in plan.LeftOut.OrderBy(stop => !stop.IsRequired).Take(MostListed))
            ProgressLine.Say($"left out: {FleetPlanText.Describe(instance, stop)}");
        if (plan.LeftOut.Count > MostListed)
            ProgressLine.Say($"left out: {plan.LeftOut.Count - MostListed} more");
        return plan.IsComplete ? ExitCode.Done : Cli.Fail(Failure(plan), ExitCode.NoSolution);
    }

    public static string Failure(Plan plan) =>
        $"the plan leaves out {plan.LeftOut.Count(stop => stop.IsRequired)} required stops";
}
