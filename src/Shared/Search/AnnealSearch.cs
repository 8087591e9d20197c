using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>The default search: annealing, in epochs between which the threads of a chain trade regions.</summary>
internal sealed class AnnealSearch
{
    /// <summary>Effort is repairs a customer. A round with less than the unhurried one moves its prices faster.</summary>
    private const double UnhurriedEffort = 3000, EpochEffort = 25;

    /// <summary>The learned share of the repairs. A policy can trade the tails of routes, which insertion cannot, and that counts for more the longer they are.</summary>
    private const double LearnedSharePerStop = 0.02, LeastLearnedShare = 0.12, MostLearnedShare = 0.33;

    /// <summary>The least repairs a customer for cooling after a stall. More give a better plan, and a later end.</summary>
    private const long CoolDownEffort = 100;

    /// <summary>Long edges change the cost in larger steps, so their repairs are judged hotter: by this times the unevenness.</summary>
    private const double LongEdgeHeat = 1.5;

    private const int CoolDownEpochs = 20;
    private const double NominalIterationsPerSecond = 3e5;
    private const int FewestEpochs = 4, MostEpochs = 400, FewestRegionTours = 4;
    private readonly Run run;
    private readonly Schedule schedule;
    private readonly Annealer[] annealers;
    private readonly double meanEdge, effort;

    public AnnealSearch(Run run, Tour[] start)
    {
        this.run = run;
        int customers = run.Geometry.Instance.CustomerCount;
        meanEdge = MeanEdge(run.Geometry, start);
        effort = run.Budget.ExpectedIterations(run.Crew.Workers.Length, NominalIterationsPerSecond) / customers;
        schedule = new Schedule(effort, customers, run.Crew.Workers.Length);
        double haste = Math.Max(1, UnhurriedEffort / Math.Max(1, effort / schedule.Rounds));
        double learnedShare = Math.Clamp(LearnedSharePerStop * customers / start.Length, LeastLearnedShare, MostLearnedShare);
        double longEdgeHeat = LongEdgeHeat * Unevenness(run.Geometry, start);
        annealers = [.. run.Crew.Workers.Select(worker => new Annealer(worker, run.Geometry, meanEdge, haste, learnedShare, longEdgeHeat))];
    }

    /// <summary>The unit of temperature: the mean distance between consecutive customers.</summary>
    public static double MeanEdge(Geometry geometry, Tour[] tours)
    {
        double inner = tours.SelectMany(tour => tour.Customers.Zip(tour.Customers.Skip(1), geometry.Distance)).Where(IsOpen).DefaultIfEmpty().Average();
        double radial = tours.Select(tour => geometry.Distance(0, tour.Customers[0])).Where(IsOpen).DefaultIfEmpty().Average();
        return inner > 0 ? inner : radial > 0 ? radial : 1;

        bool IsOpen(float distance) => distance <= geometry.Distances.LongestOpenRoad;
    }

    /// <summary>The length of the edge that a random mile between customers lies on, in mean edges: under 2 for even stops, tens for clusters.</summary>
    private static double Unevenness(Geometry geometry, Tour[] tours)
    {
        double[] edges = [.. tours.SelectMany(tour => tour.Customers.Zip(tour.Customers.Skip(1), geometry.Distance)).Where(edge => edge <= geometry.Distances.LongestOpenRoad)];
        return edges.Sum() > 0 ? edges.Length * edges.Sum(edge => edge * edge) / Math.Pow(edges.Sum(), 2) : 1;
    }

    public void Search(Tour[] start)
    {
        double epoch = 1 / Math.Clamp(effort / EpochEffort, FewestEpochs, MostEpochs * schedule.Rounds);
        Tour[][] chains = [.. Enumerable.Repeat(start, schedule.Chains)];
        foreach (Stage stage in schedule.Stages(meanEdge))
        {
            if (stage.StartsFromBest && run.Best is { } best) chains = [best.Tours];
            for (double from; (from = run.Budget.Progress) < stage.To && !run.Budget.IsSpent;)
            {
                double share = Math.Min(epoch, stage.To - from);
                Cooling cooling = stage.Between(from, from + share);
                chains = Epoch(chains, run.Budget.Take(share, annealers.Length), cooling);
                if (!run.Budget.IsStalled) continue;
                CoolDown(chains, cooling.Hot);
                return;
            }
        }
    }

    /// <summary>A hot annealing seldom beats its best, so a stall says little until it has cooled.</summary>
    private void CoolDown(Tour[][] chains, double temperature)
    {
        Budget budget = run.Budget;
        Cooling cooling = Schedule.CoolingFrom(temperature, meanEdge);
        long repairsPerEpoch = Math.Max(budget.Rule.Stall!.Value, CoolDownEffort * run.Geometry.Instance.CustomerCount * annealers.Length) / CoolDownEpochs;
        double stalledAt = budget.Progress;
        for (int epoch = 0; !budget.IsSpent && (epoch < CoolDownEpochs || !budget.IsStalled); epoch++)
        {
            // The run's own limit may come first.
            double progress = Math.Max((double)epoch / CoolDownEpochs, (budget.Progress - stalledAt) / (1 - stalledAt));
            chains = Epoch(chains, budget.TakeRepairs(repairsPerEpoch, annealers.Length), cooling.Between(progress, progress + 1.0 / CoolDownEpochs));
        }
    }

    /// <summary>Anneals only until there is a feasible solution.</summary>
    public void FindFeasible(Tour[] start)
    {
        for (Tour[][] chains = [start]; run.Best is null && !run.Budget.IsSpent;) chains = Epoch(chains, run.Budget.Take(1.0 / MostEpochs, annealers.Length), new Cooling(meanEdge, meanEdge));
    }

    /// <summary>Each worker anneals a region of one of the chains. Where there are more workers than regions, the cheapest result of a region goes on.</summary>
    private Tour[][] Epoch(Tour[][] chains, Stint stint, Cooling cooling)
    {
        Region[] regions = [.. chains.SelectMany((tours, chain) => RegionsOf(tours, chain, (annealers.Length + chain) / chains.Length))];
        Annealed[] results = run.Crew.Run(index =>
        {
            Region region = regions[index % regions.Length];
            return annealers[index].Anneal(region.Tours, region.MaxRoutes, stint, cooling);
        });
        run.Budget.Spend(results.Sum(result => result.Iterations));

        Annealed[][] rivals = [.. regions.Select((_, region) => results.Where((_, index) => index % regions.Length == region).ToArray())];
        Tour[][] next = [.. chains.Select((_, chain) => Join([.. rivals.Where((_, region) => regions[region].Chain == chain)]))];
        run.Report();
        return next;
    }

    private IEnumerable<Region> RegionsOf(Tour[] tours, int chain, int workers)
    {
        int count = Math.Clamp(tours.Length / FewestRegionTours, 1, workers), spareVehicles = (run.Geometry.Instance.Vehicles ?? int.MaxValue) - tours.Length;
        return Regions.Cut(run.Geometry, tours, count, run.Crew.Rng).Select((part, index) => new Region(chain, part, part.Length + spareVehicles / count + (index < spareVehicles % count ? 1 : 0)));
    }

    /// <summary>Puts a chain's regions together again, and offers the run what they found.</summary>
    private Tour[] Join(Annealed[][] rivals)
    {
        TourSet[] bests = [.. rivals.Select(group => group.Select(result => result.Best).MinBy(best => best?.Length ?? double.MaxValue)).OfType<TourSet>()];
        if (bests.Length == rivals.Length) run.Offer(new([.. bests.SelectMany(best => best.Tours)], bests.Sum(best => best.Length)));
        Tour[] last = [.. rivals.SelectMany(group => group.MinBy(result => result.LastCost)!.Last)];
        run.Glean(last);
        return last;
    }

    private sealed record Region(int Chain, Tour[] Tours, int MaxRoutes);
}
