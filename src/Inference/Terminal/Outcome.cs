using Nlns.CommandLine;
using Nlns.Formats.Plans;
using Nlns.Inference.Runs;
using Nlns.Model;
using Nlns.Reports;

namespace Nlns.Inference.Terminal;

/// <summary>Tells the user what a search has come to.</summary>
internal static class Outcome
{
    private const int MostListed = 20;

    public static void SayRoutes(Instance instance, Plan plan)
    {
        foreach (string line in SummaryTable.Lines(new PlanReport(instance, plan)))
            ProgressLine.Inform(line);
    }

    public static void SaySearch(SolveResult result, bool hasSelector)
    {
        Plan plan = result.Plan;
        PlanStatistics statistics = result.Statistics;
        if (statistics.CheapestCost is > 0 and { } cheapest)
        {
            ProgressLine.Inform(
                $"balance: {plan.Cost / cheapest - 1:0.0%} more than the cheapest plan found, "
                    + $"which costs {Costs.Format(cheapest)}"
            );
        }
        string interrupted = statistics.Ending == SearchEnding.Cancelled ? " (interrupted)" : "";
        string work = $"{statistics.Repairs:N0} repairs in {statistics.Seconds:0.00} s{interrupted}";
        string models = $"{(hasSelector ? "the selector chose" : "models")} '{statistics.ModelsName}'";
        string engine = $"engine {result.Engine.Name} on {result.Engine.Device}";
        ProgressLine.Inform(
            $"cost {Costs.Format(plan.Cost)} in {plan.Routes.Count} routes, after {work}; {models}, {engine}"
        );
    }

    /// <summary>
    /// Lists the stops moved and left out. Returns the exit code, which says whether the plan is complete.
    /// </summary>
    public static int SayStops(Instance instance, Plan plan)
    {
        if (plan.Moved is [])
            ProgressLine.Inform("moved: no stop");
        if (!ProgressLine.IsQuiet)
            SayFirst("moved", [.. plan.Moved ?? []], stop => stop.Describe(instance));
        foreach (string change in plan.Changes)
            ProgressLine.Inform($"change: {change}");
        var text = new UnitText(instance);
        SayFirst(
            "late",
            [
                .. plan
                    .Timetables.SelectMany(timetable => timetable.Activities)
                    .Where(activity => activity is { IsVisit: true, Lateness: > 0 }),
            ],
            visit => $"{instance.Describe(visit.VisitedNode)}: {text.Late(visit.Lateness)}"
        );
        SayFirst("left out", [.. plan.LeftOut.OrderBy(stop => !stop.IsRequired)], stop =>
            FleetPlanText.Describe(instance, stop)
        );
        return plan.IsComplete ? ExitCode.Done : Cli.Fail(Failure(plan), ExitCode.NoSolution);
    }

    public static string Failure(Plan plan) =>
        plan.LeftOut.Count(stop => stop.IsRequired) switch
        {
            1 => "the plan leaves out 1 required stop",
            var count => $"the plan leaves out {count} required stops",
        };

    private static void SayFirst<T>(string label, T[] stops, Func<T, string> describe)
    {
        foreach (T stop in stops.Take(MostListed))
            ProgressLine.Say($"{label}: {describe(stop)}");
        if (stops.Length > MostListed)
            ProgressLine.Say($"{label}: {stops.Length - MostListed} more");
    }
}
