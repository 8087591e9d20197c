using System.Diagnostics;
using Nlns.Formats.Input;
using Nlns.Model;

namespace Nlns.Inference.Runs;

/// <summary>
/// Takes a request and returns its result. It knows no console, command line or process clock, so a command and a
/// server can both call it.
/// </summary>
internal static class SolveRun
{
    /// <param name="request">What to solve, and how.</param>
    /// <param name="progress">Is told where the search stands, with seconds that include those spent before it.</param>
    /// <param name="cancellation">Ends the search with its best plan so far.</param>
    public static SolveResult Run(SolveRequest request, Action<SolveProgress>? progress, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        List<(double Seconds, double Cost)> history = [];
        SolveOptions options = request.Search.OptionsFor(request.Instance);
        options = options with
        {
            Initial = request.Initial,
            OnAccepted = request.OnAccepted,
            TimeLimit = Left(LimitOf(request)),
        };
        Plan found =
            request.Instance.FileDetails.Vroom?.Options.IsPlanMode == true
                ? GivenPlan(request.Instance, options)
                : Solver.Solve(request.Instance, options, Report, cancellation);
        found = request.Amend?.Invoke(found) ?? found;
        TimeSpan solvedAt = Now();
        var plan = new Plan(found)
        {
            Warnings = [.. request.Initial?.Warnings ?? [], .. found.Warnings],
            Statistics = found.Statistics! with { Seconds = solvedAt.TotalSeconds },
        };
        plan = request.LineServer?.WithLines(plan, request.Instance) ?? plan;
        return new SolveResult(request.Instance, plan, options.Engine)
        {
            History = history,
            Phases = [("loading", request.Spent), ("solving", solvedAt - request.Spent), ("routing", Now() - solvedAt)],
        };

        TimeSpan Now() => request.Spent + clock.Elapsed;

        TimeSpan? Left(TimeSpan? limit)
        {
            TimeSpan? left = limit + request.Waited - Now();
            return left < TimeSpan.Zero ? TimeSpan.Zero : left;
        }

        void Report(SolveProgress now)
        {
            double seconds = Now().TotalSeconds;
            if (now.BestCost is { } cost)
                history.Add((seconds, cost));
            progress?.Invoke(now with { Seconds = seconds });
        }
    }

    /// <summary>
    /// Returns the limit of the options or of a problem in VROOM's JSON. It is null where the search's default holds.
    /// </summary>
    private static TimeSpan? LimitOf(SolveRequest request)
    {
        SolveOptions options = request.Search.Options;
        VroomOptions wishes = request.Instance.FileDetails.Vroom?.Options ?? VroomOptions.None;
        if (options.TimeLimit is not null)
            return options.TimeLimit;
        if (options.Iterations is not null)
            return request.LongestDefault;

        double usual = options.Criteria.OrDefaultFor(request.Instance).Seconds!.Value;
        double share =
            (1.0 + (wishes.Exploration ?? VroomOptions.MostExploration)) / (1 + VroomOptions.MostExploration);
        double seconds = Math.Min(
            wishes.Seconds ?? share * usual,
            (request.LongestDefault ?? TimeSpan.FromDays(365)).TotalSeconds
        );
        return wishes.Seconds is null && seconds == usual ? null : TimeSpan.FromSeconds(seconds);
    }

    /// <summary>Returns the routes that a problem in VROOM's plan mode gives, whatever rules they break.</summary>
    private static Plan GivenPlan(Instance instance, SolveOptions options)
    {
        var repeated = instance
            .GivenRoutes.SelectMany(route => route.Nodes)
            .CountBy(node => node)
            .Where(task => task.Value > 1);
        foreach (var (node, _) in repeated)
        {
            throw new InputException($"the vehicles' steps have {instance.Describe(node)} more than once");
        }

        var plan = Plan.FromVehicleRoutes(
            instance,
            instance.GivenRoutes.Select(route => (route.Type, route.Nodes.Select(instance.NumberOf)))
        );
        if (plan.Cost == Roads.Missing)
            throw new InputException("the vehicles' steps lead over a leg that has no road");
        return new Plan(plan)
        {
            Statistics = new PlanStatistics
            {
                Ending = SearchEnding.IterationLimit,
                ModelsName = options.ModelSet!.Name,
                ModelsHash = options.ModelSet.Hash,
            },
        };
    }
}
