using Nlns.Routing;
using Nlns.Search;
using Nlns.Search.Paper;
using Nlns.Solving;

namespace Nlns;

/// <summary>
/// Solves many instances as one, on one thread, by <see cref="PaperBatchSearch"/>. The time limit is for all of them,
/// and the iterations are for each. No plan is known before the end.
/// </summary>
internal sealed class PaperBatchSolver
{
    /// <summary>The most repairs that are spent on finding a start within the limit on the routes.</summary>
    private const int StartIterations = 1_000_000;

    private readonly List<InstanceSearch> searches = [];
    private readonly List<Solution> solutions = [];
    private readonly SolveOptions options;
    private readonly Budget budget;
    private readonly CancellationToken cancellation;
    private WorkerPool? workers;

    public PaperBatchSolver(SolveOptions options, int instanceCount, CancellationToken cancellation)
    {
        this.options = options with { Search = SearchKind.Paper };
        this.cancellation = cancellation;
        long? iterations = options.Iterations is { } each ? long.CreateSaturating((double)each * instanceCount) : null;
        budget = new Budget(options.Criteria with { Iterations = iterations }, cancellation);
    }

    /// <summary>
    /// Finds the instance's start. It throws as <see cref="Solver.Solve"/> does, and then adds nothing.
    /// </summary>
    public void Add(Instance instance, Plan? initial = null)
    {
        workers ??= new WorkerPool(options.MethodFor(instance), threads: 1, workers: 1);
        workers.Reset(options.Seed);
        var startCriteria = new StoppingCriteria(budget.Criteria.Seconds - budget.Seconds, StartIterations);
        var search = new InstanceSearch(instance, workers, new Budget(startCriteria, cancellation), initial);
        solutions.Add(new Solution(search.Data, search.FeasibleStart()));
        searches.Add(search);
    }

    /// <summary>A plan for each instance that was added. Each reports the mean of the search's figures.</summary>
    public Plan[] Solve()
    {
        if (workers is null || solutions.Count == 0)
            return [];
        workers.Reset(options.Seed);
        long repairs = PaperBatchSearch.Run(workers.Workers[0], [.. solutions], budget.ShareOfRun(1, 1));

        int count = solutions.Count;
        budget.Spend(repairs);
        PlanStatistics whole = workers.Statistics(budget, options.Seed);
        PlanStatistics mean = whole with
        {
            Repairs = whole.Repairs / count,
            Seconds = whole.Seconds / count,
            Operators =
            [
                .. whole.Operators.Select(use =>
                    use with
                    {
                        Calls = use.Calls / count,
                        Accepted = use.Accepted / count,
                    }
                ),
            ],
        };
        return [.. searches.Zip(solutions, Finish)];

        Plan Finish(InstanceSearch search, Solution solution) =>
            new(search.ToPlan(solution.ToRoutes())) { Statistics = mean };
    }
}
