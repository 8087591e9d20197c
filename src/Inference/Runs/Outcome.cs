using Nlns.CommandLine;
using Nlns.Formats.Plans;
using Nlns.Problem;
using Nlns.Reports;
using Nlns.Search;

namespace Nlns.Inference.Runs;

/// <summary>Tells the user what a search has come to.</summary>
internal static class Outcome
{
    private const int MostListed = 20;

    public static void SayRoutes(Instance instance, Plan plan)
    {
        foreach (string line in SummaryTable.Lines(new PlanReport(instance, plan)))
            ProgressLine.Say(line);
    }

    public static void SaySearch(Plan plan, SearchStatistics statistics, bool hasSelector, bool wasInterrupted)
    {
        SearchSettings settings = statistics.Settings;
        string work =
            $"{statistics.Iterations:N0} repairs in {statistics.Seconds:0.00} "
            + $"s{(wasInterrupted ? " (interrupted)" : "")}";
        string models = $"{(hasSelector ? "the selector chose" : "models")} '{settings.Models.Name}'";
        string engine = $"engine {settings.Engine.Name} on {settings.Engine.Device}";
        ProgressLine.Say(
            $"cost {Costs.Format(plan.Cost)} in {plan.Routes.Count} routes, after {work}; {models}, {engine}"
        );
    }

    /// <summary>
    /// Lists the stops moved and left out. Returns the exit code, which says whether the plan is complete.
    /// </summary>
    public static int SayStops(Instance instance, Plan plan)
    {
        if (plan.Moved is [])
            ProgressLine.Say("moved: no stop");
        SayFirst("moved", [.. plan.Moved ?? []], stop => stop.Describe(instance));
        SayFirst("left out", [.. plan.LeftOut.OrderBy(stop => !stop.IsRequired)], stop =>
            FleetPlanText.Describe(instance, stop)
        );
        return plan.IsComplete ? ExitCode.Done : Cli.Fail(Failure(plan), ExitCode.NoSolution);
    }

    public static string Failure(Plan plan) =>
        $"the plan leaves out {plan.LeftOut.Count(stop => stop.IsRequired)} required stops";

    private static void SayFirst<T>(string label, T[] stops, Func<T, string> describe)
    {
        foreach (T stop in stops.Take(MostListed))
            ProgressLine.Say($"{label}: {describe(stop)}");
        if (stops.Length > MostListed)
            ProgressLine.Say($"{label}: {stops.Length - MostListed} more");
    }
}
