using System.Diagnostics;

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
            TimeLimit = Left(options.TimeLimit),
        };
        Plan found = Solver.Solve(request.Instance, options, Report, cancellation);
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
}
