using Nlns.Models;
using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>A checked plan and how it came about.</summary>
internal sealed record Outcome(Plan Plan, long Iterations, double Seconds, IReadOnlyList<OperatorUse> Operators);

/// <summary>From an instance to a checked plan.</summary>
internal static class Solving
{
    /// <summary>A time limit that suits the size, for a run that was given neither seconds nor iterations.</summary>
    public static double DefaultSeconds(Instance instance) => Math.Clamp(0.03 * instance.CustomerCount * Math.Min(1, instance.CustomerCount / 100.0), 0.02, 120);

    public static Outcome Solve(Instance instance, Crew crew, Budget budget, long seed, Plan? initial = null, Action<SolveProgress>? report = null)
    {
        Run run = Begin(instance, crew, budget, seed, initial, report, out Tour[] start);
        if (crew.Method.Search == SearchKind.Anneal) new AnnealSearch(run, start).Search(start);
        else if (Feasible(run, start) is not null) new PaperSearch(run).Search();

        Plan plan = Plans.Checked(instance, BestOf(run).Tours);
        return new(initial is not null && Checker.Check(instance, initial).Cost is var cost && cost < plan.Cost ? new Plan(initial.Routes, initial.Quantities, cost) : plan,
            budget.Iterations, budget.Seconds, crew.Uses);
    }

    /// <summary>The feasible solution that the paper's searches begin with.</summary>
    public static Solution PaperStart(Instance instance, Crew crew, Budget budget, long seed, Plan? initial = null)
    {
        Run run = Begin(instance, crew, budget, seed, initial, null, out Tour[] start);
        Feasible(run, start);
        return new Solution(run.Geometry, BestOf(run).Tours);
    }

    private static Run Begin(Instance instance, Crew crew, Budget budget, long seed, Plan? initial, Action<SolveProgress>? report, out Tour[] start)
    {
        Solvability.Require(instance);
        if (instance.Points is null && crew.Method.Choice != OperatorChoice.Classic && crew.Method.Models.Operators.Any(model => model.Kind == PolicyKind.Attention))
            throw new InputException("the attention policy needs coordinates, and this instance has only a matrix; use a compact model");
        crew.Reset(seed);
        var geometry = new Geometry(instance);
        var run = new Run(geometry, crew, budget, now => report?.Invoke(new(budget.Seconds, budget.Iterations, now.Best?.Length)));
        start = initial is not null ? Plans.ToTours(instance, initial)
            : Fleet.Fit(geometry, crew.Method.Search == SearchKind.Paper ? Starts.Greedy(geometry) : Starts.Savings(geometry, () => budget.IsOutOfTime));
        if (new Solution(geometry, start) is { IsFeasible: true } first) run.Offer(first.ToTourSet());
        run.Report();
        return run;
    }

    // The paper has no fleet limit, which can make its start infeasible.
    private static TourSet? Feasible(Run run, Tour[] start)
    {
        if (run.Best is null) new AnnealSearch(run, start).FindFeasible(start);
        return run.Best;
    }

    private static TourSet BestOf(Run run) => run.Best ?? throw new NoSolutionException(run.Geometry.Instance.Vehicles is { } vehicles
        ? $"no feasible solution with {vehicles} vehicles was found; allow more vehicles or more time"
        : "no solution within the route length limit was found; allow more time");
}
