using Nlns.Data;
using Nlns.Model;
using Nlns.Plans;
using Nlns.Plans.Saved;
using Nlns.Routing;
using Nlns.Search;
using Nlns.Search.Annealing;
using Nlns.Search.Paper;
using Nlns.Search.Starts;

namespace Nlns.Solving;

/// <summary>
/// From an instance to a checked plan: builds a start, runs the chosen search, and converts its best solution.
/// </summary>
internal sealed class InstanceSearch
{
    public const string RepairedStart = "the initial plan did not fit as it was, and was repaired";

    private const string HastyStart =
        "the time was too short to build a good start, so the stops were only grouped by place; allow more time";

    /// <summary>A late minute that costs as much as this many minutes of driving is only a last resort.</summary>
    private const double ProhibitiveLateCost = 20;
    private const double HardWindowsShare = 0.85;

    private readonly FullTruckloads truckloads;
    private readonly SearchState state;

    /// <summary>The user's plan, if it is feasible as it is.</summary>
    private readonly Plan? feasibleInitial;

    private readonly RouteSnapshot[] start;
    private readonly List<string> warnings = [];

    /// <param name="instance">The problem.</param>
    /// <param name="pool">Reset for this run.</param>
    /// <param name="budget">Its clock is running.</param>
    /// <param name="initial">A plan to start from.</param>
    /// <param name="report">Told the best cost now and then.</param>
    /// <param name="onAccepted">Is called once the input has proved usable, before the work begins.</param>
    public InstanceSearch(
        Instance instance,
        WorkerPool pool,
        Budget budget,
        Plan? initial = null,
        Action<double?>? report = null,
        Action? onAccepted = null
    )
    {
        Solvability.Require(instance);
        if (instance.Points is null && pool.Method.NeedsCoordinates)
        {
            throw new InputException(
                "the attention policy needs coordinates, and this instance has only a matrix; use a compact model"
            );
        }

        Instance = instance;
        Plan? matched = initial is null ? null : Match(initial);
        feasibleInitial = matched is null ? null : PlanConversion.IfFeasible(instance, matched);
        onAccepted?.Invoke();
        truckloads = FullTruckloads.SetAside(instance);
        var data = new ProblemData(truckloads.Rest, pool.Method.Settle);
        double prizes = data.Fleet?.Prizes.Sum() ?? 0;
        state = new SearchState(data, pool, budget, best => report?.Invoke(best?.Cost + truckloads.Length + prizes));

        start = instance.IsPlain ? BuildStart(matched) : BuildFleetStart(matched);
        var first = new Solution(Data, start);
        if (first.IsFeasible)
            state.Offer(first.ToSnapshot());
        state.Report();
    }

    public Instance Instance { get; }
    public ProblemData Data => state.Data;

    /// <summary>Whether the start was worked out exactly, so that no search can improve it.</summary>
    public bool IsOptimal { get; private set; }

    /// <summary>Under a balance, what the plan costs more than the cheapest one found.</summary>
    public double? BalanceCost { get; private set; }

    private bool IsPaperSearch => state.Pool.Method.Search == SearchKind.Paper;

    public Plan Run()
    {
        if (IsPaperSearch)
        {
            new PaperSearch(state).Run(FeasibleStart());
            return ToPlan(BestRoutes());
        }

        // Repairs cannot improve an optimum, so they are made only for a caller who asks for a number of them.
        bool repairsAreAskedFor = state.Budget.Criteria is { IsDefault: false, Iterations: not null };
        bool hasCustomers = Data.Fleet?.Servable.Length != 0;
        bool anneals = (!IsOptimal || repairsAreAskedFor) && hasCustomers;
        if (Instance.Balance is not null && hasCustomers)
            return ToPlan(Balanced(anneals));
        if (anneals)
            Anneal();
        return ToPlan(IsOptimal ? start : BestRoutes());
    }

    /// <summary>
    /// What the paper's searches begin with. The paper's start knows no fleet limit, so it can be infeasible.
    /// </summary>
    public RouteSnapshot[] FeasibleStart()
    {
        if (state.Best is null)
            new AnnealingSearch(state, start).RunUntilFeasible();
        if (state.Best is null && state.Budget.TryLiftDefaultIterations())
            new AnnealingSearch(state, start).RunUntilFeasible();
        return BestRoutes();
    }

    /// <summary>The plan of what a search found, or the initial one if that is cheaper.</summary>
    public Plan ToPlan(RouteSnapshot[] routes)
    {
        RouteSnapshot[] drivable = state.UsesMissingRoad(routes) ? BestRoutes() : routes;
        if (Instance.IsPlain)
            drivable = [.. SingleCalls.Merge(Data, drivable), .. truckloads.Routes(Data.SoleVehicleType)];
        Plan found = PlanConversion.ToCheckedPlan(Instance, drivable);

        // A fleet's start holds all of a feasible plan, and may rightly pay more to serve more.
        Plan plan = Instance.IsPlain && feasibleInitial?.Cost < found.Cost ? feasibleInitial : found;
        return new Plan(plan) { Warnings = warnings };
    }

    private RouteSnapshot[] Balanced(bool anneals)
    {
        if (anneals)
            state.Budget.RunFirst(StoppingCriteria.CheapestShare, Anneal);
        IsOptimal = false;
        if (BestRoutes().Length == 0)
            return [];

        var (evenest, cheapest) = new Balancing(state).Run();
        BalanceCost = ToPlan(evenest).Cost - ToPlan(cheapest).Cost;
        return evenest;
    }

    /// <summary>
    /// Where lateness is so dear that it is only a last resort, most of the run searches with hard windows. That is
    /// faster, and can pass through late solutions on the way.
    /// </summary>
    private void SearchWithHardWindows()
    {
        Fleet fleet = Instance.Fleet;
        Stop[] punctual = Array.ConvertAll(fleet.Stops, stop => stop with { LateCost = null, MaxLate = null });
        Instance hard = Instance.WithDerived(fleet with { Stops = punctual }) with { Balance = null };
        Plan first = Plan.FromVehicleRoutes(
            hard,
            start.Select(route => (route.Vehicle.Members[0], route.Customers.Select(Instance.NumberOf)))
        );
        Plan found = new InstanceSearch(hard, state.Pool, state.Budget, first, _ => state.Report()).Run();
        RouteSnapshot[] completed = InsertionStart
            .Build(Data, PlanConversion.ToRoutes(Data, found), () => false)
            .Routes;
        state.Offer(new Solution(Data, completed).ToSnapshot());
    }

    private bool IsLatenessALastResort()
    {
        if (
            Data.Fleet is not { Jobs.HasSoftWindows: true } fleet
            || start.Length == 0
            || Instance.Fleet.Types.Any(vehicle => vehicle.IsUnderWay)
        )
        {
            return false;
        }
        double cheapest = Instance.Fleet.Stops.Where(stop => stop.MayBeLate).Min(stop => stop.LateCost ?? 0);
        return cheapest * fleet.TimePerDistance >= ProhibitiveLateCost * fleet.CostPerDistance;
    }

    private void Anneal()
    {
        if (IsLatenessALastResort())
        {
            state.Budget.RunFirst(HardWindowsShare, SearchWithHardWindows);
            new AnnealingSearch(state, state.Best!.Routes, spent: Math.Min(1, state.Budget.Progress))
            {
                IsMild = true,
            }.Run();
        }
        else if (Instance.FewestVehiclesFirst)
        {
            new FleetMinimisation(state).Run();
            new AnnealingSearch(state, state.Best?.Routes ?? start, spent: Math.Min(1, state.Budget.Progress)).Run();
        }
        else
        {
            new AnnealingSearch(state, start).Run();
        }
        if (state.Budget.TryExtendDefaultTime())
            new AnnealingSearch(state, state.Best?.Routes ?? start).Run();
        if (state.Best is null && state.Budget.TryLiftDefaultIterations())
            new AnnealingSearch(state, start).Run();
        if (!Instance.IsPlain && state.Budget.Iterations > 0)
            FinalDescent.Run(state);
        WarnOfAShortSearch();
    }

    /// <summary>
    /// A user who has asked for a number of repairs knows how few they are, and an earlier plan may be good already.
    /// </summary>
    private void WarnOfAShortSearch()
    {
        Budget budget = state.Budget;
        bool wasCutShort = budget.Ending is SearchEnding.TimeLimit or SearchEnding.Cancelled;
        double fewest = Data.Settings.FewestUsefulRepairs * Instance.CustomerCount;
        if (!wasCutShort || IsOptimal || feasibleInitial is not null || budget.Iterations >= fewest)
            return;
        warnings.Add(
            $"the search ended after only {budget.Iterations:N0} repairs for {Instance.CustomerCount:N0} customers, "
                + "so the plan may be far from the best; allow more time"
        );
    }

    private Plan Match(Plan initial)
    {
        Plan matched = PlanMatching.For(Instance, initial);
        if (!matched.Routes.Any(route => route.Any(Instance.IsCustomerNumber)))
        {
            string source = initial.Source is null ? "" : $"{initial.Source}: ";
            throw new InputException($"{source}the initial plan visits none of this instance's customers");
        }
        if (matched.UnknownStops.Count > 0)
        {
            string gone = Messages.List([.. matched.UnknownStops.Select(label => Messages.Quote(label))]);
            warnings.Add($"the initial plan's stops that are no longer there were left out: {gone}");
        }
        warnings.AddRange(matched.GoneVehicles.OfType<string>().Select(Replanning.GoneWarning));
        return matched.WithoutGoneVehicles();
    }

    private RouteSnapshot[] BuildStart(Plan? initial)
    {
        bool keepsInitial = initial is not null && (Instance.Split || state.Budget.Criteria.Iterations == 0);
        bool maySolveExactly = Data.Settings.SolvesSmallExactly && !IsPaperSearch && !keepsInitial;
        if (maySolveExactly && Instance.CustomerCount <= ExactSolver.MostCustomers)
        {
            // Splitting may do better than the best plan without it, or succeed where there is none.
            IsOptimal = !Instance.Split;
            if (ExactSolver.Solve(Data) is { } optimum)
                return optimum;
            if (IsOptimal)
                throw new NoSolutionException($"there is no feasible solution{Restrictions()}");
        }
        if (feasibleInitial is not null && truckloads.IsEmpty)
            return PlanConversion.ToRoutes(Data, feasibleInitial);
        if (initial is not null)
            return Repaired(initial);
        if (IsPaperSearch)
            return RouteLimit.Enforce(Data, NearestNeighbourStart.Build(Data));

        var (routes, ranOutOfTime) = SavingsStart.Build(Data, () => state.Budget.IsOutOfTime);
        if (ranOutOfTime)
            warnings.Add(HastyStart);

        return RouteLimit.Enforce(Data, routes);
    }

    private RouteSnapshot[] BuildFleetStart(Plan? initial)
    {
        bool keepsInitial =
            (initial is not null || Instance.GivenRoutes.Count > 0) && state.Budget.Criteria.Iterations == 0;
        IsOptimal = Data.Settings.SolvesSmallExactly && !keepsInitial && ExactFleetSolver.Suits(Data);
        if (IsOptimal)
            return ExactFleetSolver.Solve(Data);
        if (feasibleInitial is not null)
            return PlanConversion.ToRoutes(Data, feasibleInitial);
        if (initial is not null)
            warnings.Add(RepairedStart);
        RouteSnapshot[] earlier = PlanConversion.ToRoutes(Data, initial ?? GivenPlan());
        var (routes, ranOutOfTime) = InsertionStart.Build(Data, earlier, () => state.Budget.IsOutOfTime);
        if (ranOutOfTime)
            warnings.Add(HastyStart);
        return routes;
    }

    private Plan GivenPlan()
    {
        Plan given = Plan.FromVehicleRoutes(
            Instance,
            Instance.GivenRoutes.Select(route => (route.Type, route.Nodes.Select(Instance.NumberOf)))
        );
        if (Checker.FaultsBesideLeftOut(Instance, given).FirstOrDefault() is { } fault)
            warnings.Add($"the routes that the problem gives as a start were repaired, since {fault}");
        return given;
    }

    private RouteSnapshot[] Repaired(Plan initial)
    {
        var (routes, inserted) = PlanRepair.Build(Data, initial);
        if (feasibleInitial is null)
            warnings.Add($"the initial plan did not fit as it was, and was repaired by inserting {inserted} customers");
        return RouteLimit.Enforce(Data, routes);
    }

    private RouteSnapshot[] BestRoutes()
    {
        string remedy = Instance.Vehicles is null ? "more time" : "more vehicles or more time";
        return state.Best?.Routes
            ?? throw new NoSolutionException($"no feasible solution{Restrictions()} was found; allow {remedy}");
    }

    private string Restrictions() =>
        (Instance.Vehicles is { } vehicles ? $" with {vehicles} vehicles" : "")
        + (Instance.MaxRouteLength is null ? "" : " within the route length limit")
        + (Data.Distances.HasMissingRoads ? " on the roads that exist" : "");
}
