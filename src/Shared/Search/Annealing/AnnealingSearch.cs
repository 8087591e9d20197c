using Nlns.Data;
using Nlns.Routing;

namespace Nlns.Search.Annealing;

/// <summary>
/// The default search: simulated annealing of one or more solutions, the chains. It runs in epochs, between which the
/// threads of a chain take new regions of it.
/// </summary>
internal sealed class AnnealingSearch
{
    /// <summary>
    /// The learned share of the repairs, for each customer on a mean route. A policy can exchange the tails of routes,
    /// which insertion cannot, and that counts for more the longer they are.
    /// </summary>
    private const double LearnedSharePerStop = 0.02;
    private const double LeastLearnedShare = 0.12;
    private const double MostLearnedShare = 0.33;

    /// <summary>
    /// A round with fewer repairs a customer adapts its penalties faster, or it would end infeasible.
    /// </summary>
    private const double UnhurriedRepairsPerCustomer = 3000;

    /// <summary>Shorter epochs mix the regions better, but each copies the solution.</summary>
    private const double EpochRepairsPerCustomer = 25;
    private const int FewestEpochs = 4;
    private const int MostEpochsPerRound = 400;

    /// <summary>The least that is spent on cooling after a stall. More gives a better plan, and a later end.</summary>
    private const long CoolDownRepairsPerCustomer = 100;
    private const int CoolDownEpochs = 20;

    private readonly SearchState state;
    private readonly Budget budget;
    private readonly Schedule schedule;
    private readonly Annealer[] annealers;
    private readonly double temperatureUnit;
    private readonly double epochShare;
    private readonly double spent;

    /// <summary>The routes of each chain.</summary>
    private RouteSnapshot[][] chains;

    /// <param name="state">The instance, the workers and the budget.</param>
    /// <param name="start">The routes to begin with.</param>
    /// <param name="spent">The share of the run that an earlier step has used.</param>
    public AnnealingSearch(SearchState state, RouteSnapshot[] start, double spent = 0)
    {
        this.state = state;
        this.spent = spent;
        budget = state.Budget;
        chains = [start];
        EdgeLengths edges = EdgeLengths.Of(state.Data, start);
        var elimination = new RouteElimination(state.Data, start.Length, edges.Mean);
        SearchSettings settings = state.Data.Settings;
        temperatureUnit = settings.TemperatureUnit * edges.Mean;

        Worker[] workers = state.Pool.Workers;
        int customers = state.Data.CustomerCount;
        double repairsPerCustomer =
            budget.ExpectedIterations(state.Pool.Threads, state.Data.Instance) * (1 - spent) / customers;
        schedule = new Schedule(repairsPerCustomer, customers, workers.Length, settings);
        double epochs = repairsPerCustomer / EpochRepairsPerCustomer;
        epochShare = 1 / Math.Clamp(epochs, FewestEpochs, MostEpochsPerRound * schedule.Rounds);

        double penaltyUpdateRate = PenaltyUpdateRateFor(repairsPerCustomer / schedule.Rounds);
        double learnedShare = settings.LearnedShare
            ?? Math.Clamp(LearnedSharePerStop * customers / start.Length, LeastLearnedShare, MostLearnedShare);
        annealers = Array.ConvertAll(workers, worker => new Annealer(
            worker,
            state.Data,
            edges,
            elimination,
            penaltyUpdateRate,
            learnedShare
        ));
    }

    /// <summary>Whether it makes only a mild round, which varies the best solution without losing its shape.</summary>
    public bool IsMild { get; init; }

    public void Run()
    {
        chains = [.. Enumerable.Repeat(chains[0], schedule.Chains)];
        foreach (Stage stage in schedule.Stages(temperatureUnit, IsMild).Select(stage => stage.After(spent)))
        {
            if (stage.StartsFromBest && state.Best is not null)
                chains = [state.Best.Routes];
            for (double progress = budget.Progress; progress < stage.To && !budget.IsSpent; progress = budget.Progress)
            {
                double share = Math.Min(epochShare, stage.To - progress);
                Cooling cooling = stage.Between(progress, progress + share);
                RunEpoch(
                    budget.ShareOfRun(share, annealers.Length),
                    cooling,
                    StopPrices(stage, progress, progress + share)
                );
                if (budget.IsStalled)
                {
                    CoolDownFrom(cooling.Hot);
                    return;
                }
            }
        }
    }

    /// <summary>Anneals, at a high temperature, only until there is a feasible solution.</summary>
    public void RunUntilFeasible()
    {
        while (state.Best is null && !budget.IsSpent)
        {
            RunEpoch(
                budget.ShareOfRun(1.0 / MostEpochsPerRound, annealers.Length),
                new Cooling(temperatureUnit, temperatureUnit)
            );
        }
    }

    /// <summary>
    /// Where the best solution leaves stops out, their price rises through a round until any is worth serving.
    /// Otherwise it outweighs any cost, and this returns null.
    /// </summary>
    private Cooling? StopPrices(Stage stage, double from, double to)
    {
        if (state.Data.Fleet is not { } fleet || stage.IsQuench || state.Best is null || state.ServesAllRanked)
            return null;
        SearchSettings settings = state.Data.Settings;
        double first = settings.FirstStopPrice * settings.StopPriceFactor * temperatureUnit / settings.TemperatureUnit;
        var prices = new Cooling(first, Math.Max(first, fleet.DearestStop));
        return prices.Between(
            Math.Pow(stage.ShareAt(from), settings.StopPriceDelay),
            Math.Pow(stage.ShareAt(to), settings.StopPriceDelay)
        );
    }

    private static double PenaltyUpdateRateFor(double repairsPerCustomer) =>
        Math.Max(1, UnhurriedRepairsPerCustomer / Math.Max(1, repairsPerCustomer));

    /// <summary>A hot annealing seldom beats its best, so a stall says little until it has cooled.</summary>
    private void CoolDownFrom(double temperature)
    {
        Cooling cooling = schedule.CoolingFrom(temperature, temperatureUnit);
        long leastRepairs = CoolDownRepairsPerCustomer * state.Data.CustomerCount * annealers.Length;
        long repairsPerEpoch = Math.Max(budget.Criteria.Stall!.Value, leastRepairs) / CoolDownEpochs;

        // At the pace of the long run, the penalties would not make it feasible before the end.
        double repairsPerCustomer = (double)repairsPerEpoch * CoolDownEpochs / state.Data.CustomerCount;
        foreach (Annealer annealer in annealers)
            annealer.Penalties.UpdateRate = PenaltyUpdateRateFor(repairsPerCustomer);

        double stalledAt = budget.Progress;
        for (int epoch = 0; !budget.IsSpent && (epoch < CoolDownEpochs || !budget.IsStalled); epoch++)
        {
            // The run's own limit may come first.
            double shareOfRest = (budget.Progress - stalledAt) / (1 - stalledAt);
            double progress = Math.Max((double)epoch / CoolDownEpochs, shareOfRest);
            RunEpoch(
                budget.Repairs(repairsPerEpoch, annealers.Length),
                cooling.Between(progress, progress + 1.0 / CoolDownEpochs)
            );
        }
    }

    /// <summary>
    /// Each worker anneals a region of a chain. Workers beyond the number of regions try the same ones.
    /// </summary>
    private void RunEpoch(EpochBudget epochBudget, Cooling cooling, Cooling? stopPrices = null)
    {
        Region[][] regionsByChain =
        [
            .. chains.Select(
                (routes, chain) =>
                    Regions.Cut(
                        state.Data,
                        routes,
                        Math.Max(routes.Length, state.MaxRoutes),
                        WorkersOf(chain),
                        state.Pool.Rng
                    )
            ),
        ];
        Region[] regions = [.. regionsByChain.SelectMany(own => own)];
        EpochResult[] results = state.Pool.Run(worker =>
            annealers[worker].Anneal(regions[worker % regions.Length], epochBudget, cooling, stopPrices)
        );
        budget.Spend(results.Sum(result => result.Repairs));

        ILookup<Region, EpochResult> tries = results
            .Index()
            .ToLookup(result => regions[result.Index % regions.Length], result => result.Item);
        chains = Array.ConvertAll(regionsByChain, own => Reassemble(Array.ConvertAll(own, region => tries[region])));
        state.Report();
    }

    private int WorkersOf(int chain) => (annealers.Length + chain) / chains.Length;

    /// <summary>
    /// Puts a chain together from the cheapest try of each region, and offers the search what they found.
    /// </summary>
    private RouteSnapshot[] Reassemble(IEnumerable<EpochResult>[] triesByRegion)
    {
        SolutionSnapshot[] bests = [.. triesByRegion.Select(BestOf).OfType<SolutionSnapshot>()];
        if (bests.Length == triesByRegion.Length)
        {
            state.Offer(
                new SolutionSnapshot(
                    [.. bests.SelectMany(best => best.Routes)],
                    bests.Sum(best => best.Cost),
                    bests.Sum(best => best.Rank)
                )
            );
        }

        RouteSnapshot[] routes = [.. triesByRegion.SelectMany(tries => tries.MinBy(result => result.LastCost)!.Last)];
        state.RecombineBestWith(routes);
        return routes;

        static SolutionSnapshot? BestOf(IEnumerable<EpochResult> tries) =>
            tries.Select(result => result.Best).MinBy(best => best?.SortKey ?? (0, double.MaxValue));
    }
}
