using Nlns.Models;
using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>A checked plan and how it came about.</summary>
internal sealed record Outcome(Plan Plan, long Iterations, double Seconds, IReadOnlyList<OperatorUse> Operators);

/// <summary>From an instance to a checked plan.</summary>
internal sealed class Solving
{
    private readonly SureTrips sure;
    private readonly Plan? initial;
    private readonly Run run;
    private readonly Tour[] start;

    public Solving(Instance instance, Crew crew, Budget budget, long seed, Plan? initial = null, Action<SolveProgress>? report = null)
    {
        Solvability.Require(instance);
        if (instance.Points is null && crew.Method.Choice != OperatorChoice.Classic && crew.Method.Models.Operators.Any(model => model.Kind == PolicyKind.Attention))
            throw new InputException("the attention policy needs coordinates, and this instance has only a matrix; use a compact model");
        Tour[]? given = initial is null ? null : Plans.ToTours(instance, initial);
        (Instance, sure, this.initial) = (instance, SureTrips.Of(instance), given is null ? null : Plans.Checked(instance, given));

        crew.Reset(seed);
        var geometry = new Geometry(sure.Rest);
        run = new Run(geometry, crew, budget, now => report?.Invoke(new(budget.Seconds, budget.Iterations, now.Best?.Length + sure.Length)));
        start = given is not null && sure.Tours.Length == 0 ? given
            : Fleet.Fit(geometry, crew.Method.Search == SearchKind.Paper ? Starts.Greedy(geometry) : Starts.Savings(geometry, () => budget.IsOutOfTime));
        if (new Solution(geometry, start) is { IsFeasible: true } first) run.Offer(first.ToTourSet());
        run.Report();
    }

    public Instance Instance { get; }
    public Geometry Geometry => run.Geometry;

    public static Outcome Solve(Instance instance, Crew crew, Budget budget, long seed, Plan? initial = null, Action<SolveProgress>? report = null) =>
        new(new Solving(instance, crew, budget, seed, initial, report).Search(), budget.Iterations, budget.Seconds, crew.Uses);

    /// <summary>The solution that the paper's searches begin with. The paper has no fleet limit, which can make its start infeasible.</summary>
    public Tour[] FeasibleStart()
    {
        if (run.Best is null) new AnnealSearch(run, start).FindFeasible(start);
        return Best().Tours;
    }

    /// <summary>The plan of what a search found, or the initial one if that is cheaper.</summary>
    public Plan Finish(Tour[] tours) => Plans.Checked(Instance, [.. tours, .. sure.Tours]) is var plan && initial?.Cost < plan.Cost ? initial : plan;

    private Plan Search()
    {
        if (run.Crew.Method.Search == SearchKind.Anneal) new AnnealSearch(run, start).Search(start);
        else new PaperSearch(run).Search(FeasibleStart());
        return Finish(Best().Tours);
    }

    private TourSet Best() => run.Best ?? throw new NoSolutionException(Instance.Vehicles is { } vehicles
        ? $"no feasible solution with {vehicles} vehicles was found; allow more vehicles or more time"
        : "no solution within the route length limit was found; allow more time");
}
