using Nlns.Inference.Commands;
using Nlns.Routing;
using Nlns.Search;

namespace Nlns.Inference.Batching;

/// <summary>Gives each thread a part of the set for the paper's batch search. All solutions are known only at the end.</summary>
internal static class PaperBatch
{
    /// <summary>Kept back from the time limit for checking and writing each solution.</summary>
    private const double SecondsPerSolution = 3e-4;

    /// <summary>About what the paper takes for its Table 1.</summary>
    private const double DefaultSecondsPerCustomer = 0.003;

    /// <summary>For finding a start within a fleet limit.</summary>
    private const int StartIterations = 1_000_000;

    public static void Solve(Job[] jobs, SearchRequest request, Ledger ledger, CancellationToken cancellation)
    {
        if (request.Limits.Stall is not null) throw new InputException("the paper's batch search has no --stall");
        long customersLeft = jobs.Sum(job => (long)job.Instance.CustomerCount);
        foreach (Job[] group in jobs.GroupBy(job => job.Method).Select(group => group.ToArray()))
        {
            int lanes = Math.Min(request.Threads, group.Length);
            long customers = group.Sum(job => (long)job.Instance.CustomerCount);
            double? seconds = request.Limits.IsOpen ? Math.Max(1, DefaultSecondsPerCustomer * customers / lanes)
                : (request.Limits.Seconds - ProcessClock.Seconds) * customers / customersLeft - SecondsPerSolution * group.Length / lanes;
            SideBySide.Run(lanes, lane => Work([.. group.Where((_, index) => index % lanes == lane)], request, seconds, ledger, cancellation));
            customersLeft -= customers;
        }
    }

    private static void Work(Job[] jobs, SearchRequest request, double? seconds, Ledger ledger, CancellationToken cancellation)
    {
        var budget = new Budget(new StopRule(seconds, request.Limits.Iterations is { } each ? long.CreateSaturating((double)each * jobs.Length) : null), cancellation);
        var crew = new Crew(jobs[0].Method, 1);
        List<(Solving Solving, Solution Solution)> solutions = [];
        foreach (Job job in jobs)
        {
            ledger.Attempt(job.Instance.Name, () =>
            {
                var solving = new Solving(job.Instance, crew, new Budget(new StopRule(seconds - budget.Seconds, StartIterations), cancellation), request.Seed, job.Initial);
                solutions.Add((solving, new Solution(solving.Geometry, solving.FeasibleStart())));
            });
        }
        if (solutions.Count == 0) return;

        crew.Reset(request.Seed);
        long done = PaperBatchSearch.Search(crew.Workers[0], [.. solutions.Select(pair => pair.Solution)], budget.Take(1, 1));

        // The instances are searched as one, so each reports the mean.
        OperatorUse[] uses = [.. crew.Uses.Select(use => use with { Calls = use.Calls / solutions.Count, Accepted = use.Accepted / solutions.Count })];
        double share = budget.Seconds / solutions.Count;
        foreach (var (solving, solution) in solutions)
        {
            Instance instance = solving.Instance;
            var outcome = new Outcome(solving.Finish(solution.ToTours()), done / solutions.Count, share, uses);
            ledger.Attempt(instance.Name, () => ledger.Record(new Result(instance, outcome, crew.Method), cancellation.IsCancellationRequested));
        }
    }
}
