using Nlns.Models;
using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>A checked plan and how it came about.</summary>
internal sealed record Outcome(Plan Plan, long Iterations, double Seconds, IReadOnlyList<OperatorUse> Operators, string? Warning = null);

/// <summary>From an instance to a checked plan.</summary>
internal sealed class Solving
{
    private readonly SureTrips sure;
    private readonly Plan? initial;
    private readonly Run run;
    private readonly Tour[] start;
    private readonly bool isSolved;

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
        bool isSmall = crew.Method.Search == SearchKind.Anneal && instance.CustomerCount <= ExactSolver.MostCustomers;
        bool keepsGiven = given is not null && budget.Rule.Iterations == 0;
        Tour[]? optimum = isSmall && !keepsGiven ? ExactSolver.Solve(sure.Rest) : null;
        isSolved = isSmall && !keepsGiven && !instance.Split;
        if (isSolved && optimum is null) throw new NoSolutionException($"there is no feasible solution{Restrictions()}");
        if (optimum is not null && (isSolved || given is null)) start = optimum;
        else if (given is not null && sure.Tours.Length == 0) start = given;
        else if (crew.Method.Search == SearchKind.Paper) start = Fleet.Fit(geometry, Starts.Greedy(geometry));
        else
        {
            var (tours, ranOutOfTime) = SavingsStart.Build(geometry, () => budget.IsOutOfTime);
            start = Fleet.Fit(geometry, tours);
            if (ranOutOfTime) Warning = "the time was too short to build a good start, so the stops were only grouped by place; allow more time";
        }
        if (new Solution(geometry, start) is { IsFeasible: true } first) run.Offer(first.ToTourSet());
        run.Report();
    }

    public Instance Instance { get; }
    public string? Warning { get; }
    public Geometry Geometry => run.Geometry;

    public static Outcome Solve(Instance instance, Crew crew, Budget budget, long seed, Plan? initial = null, Action<SolveProgress>? report = null)
    {
        var solving = new Solving(instance, crew, budget, seed, initial, report);
        return new(solving.Search(), budget.Iterations, budget.Seconds, crew.Uses, solving.Warning);
    }

    /// <summary>The solution that the paper's searches begin with. The paper has no fleet limit, which can make its start infeasible.</summary>
    public Tour[] FeasibleStart()
    {
        if (run.Best is null) new AnnealSearch(run, start).FindFeasible(start);
        if (run.Best is null && run.Budget.TryLiftDefaultIterations()) new AnnealSearch(run, start).FindFeasible(start);
        return Best().Tours;
    }

    /// <summary>The plan of what a search found, or the initial one if that is cheaper.</summary>
    public Plan Finish(Tour[] tours)
    {
        Tour[] drivable = run.UsesMissingRoad(tours) ? Best().Tours : tours;
        Plan plan = Plans.Checked(Instance, [.. SingleCalls.Merge(Geometry, drivable), .. sure.Tours]);
        return initial?.Cost < plan.Cost ? initial : plan;
    }

    private Plan Search()
    {
        if (run.Crew.Method.Search == SearchKind.Paper)
        {
            new PaperSearch(run).Search(FeasibleStart());
            return Finish(Best().Tours);
        }

        // Repairs cannot improve an optimum, so they are made only for a caller who asks for a number of them.
        if (!isSolved || run.Budget.Rule is { IsDefault: false, Iterations: not null }) new AnnealSearch(run, start).Search(start);
        if (run.Best is null && run.Budget.TryLiftDefaultIterations()) new AnnealSearch(run, start).Search(start);
        return Finish(isSolved ? start : Best().Tours);
    }

    private TourSet Best() => run.Best ?? throw new NoSolutionException($"no feasible solution{Restrictions()} was found; allow {(Instance.Vehicles is null ? "" : "more vehicles or ")}more time");

    private string Restrictions() => (Instance.Vehicles is { } vehicles ? $" with {vehicles} vehicles" : "")
        + (Instance.MaxRouteLength is null ? "" : " within the route length limit")
        + (Geometry.Distances.HasMissingRoads ? " on the roads that exist" : "");
}
