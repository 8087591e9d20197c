using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>The default search: annealing, in epochs between which the threads trade regions.</summary>
internal sealed class AnnealSearch
{
    /// <summary>Effort is repairs a customer. A round with less than the unhurried one moves its prices faster.</summary>
    private const double UnhurriedEffort = 3000, EpochEffort = 25;

    /// <summary>The learned share of the repairs. A policy can trade the tails of routes, which insertion cannot, and that counts for more the longer they are.</summary>
    private const double LearnedSharePerStop = 0.02, LeastLearnedShare = 0.12, MostLearnedShare = 0.33;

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
        schedule = new Schedule(effort, customers);
        double haste = Math.Max(1, UnhurriedEffort / Math.Max(1, effort / schedule.Rounds));
        double learnedShare = Math.Clamp(LearnedSharePerStop * customers / start.Length, LeastLearnedShare, MostLearnedShare);
        annealers = [.. run.Crew.Workers.Select(worker => new Annealer(worker, run.Geometry, meanEdge, haste, learnedShare))];
    }

    /// <summary>The unit of temperature: the mean distance between consecutive customers.</summary>
    public static double MeanEdge(Geometry geometry, Tour[] tours)
    {
        double inner = tours.SelectMany(tour => tour.Customers.Zip(tour.Customers.Skip(1), geometry.Distance)).DefaultIfEmpty().Average();
        double radial = tours.Average(tour => geometry.Distance(0, tour.Customers[0]));
        return inner > 0 ? inner : radial > 0 ? radial : 1;
    }

    public void Search(Tour[] tours)
    {
        double epoch = 1 / Math.Clamp(effort / EpochEffort, FewestEpochs, MostEpochs * schedule.Rounds);
        foreach (Stage stage in schedule.Stages(meanEdge))
        {
            if (stage.StartsFromBest) tours = run.Best?.Tours ?? tours;
            for (double from; (from = run.Budget.Progress) < stage.To && !run.Budget.IsSpent;)
            {
                double share = Math.Min(epoch, stage.To - from);
                tours = Epoch(tours, share, stage.Between(from, from + share));
            }
        }
    }

    /// <summary>Anneals only until there is a feasible solution.</summary>
    public void FindFeasible(Tour[] start)
    {
        for (Tour[] tours = start; run.Best is null && !run.Budget.IsSpent;) tours = Epoch(tours, 1.0 / MostEpochs, new Cooling(meanEdge, meanEdge));
    }

    /// <summary>Each worker anneals a region. Where there are more workers than regions, the cheapest result of a region goes on.</summary>
    private Tour[] Epoch(Tour[] tours, double share, Cooling cooling)
    {
        Tour[][] regions = [.. Regions.Cut(run.Geometry, tours, Math.Clamp(tours.Length / FewestRegionTours, 1, annealers.Length), run.Crew.Rng)];
        int spareVehicles = (run.Geometry.Instance.Vehicles ?? int.MaxValue) - tours.Length;
        Stint stint = run.Budget.Take(share, annealers.Length);
        Annealed[] results = run.Crew.Run(index =>
        {
            int region = index % regions.Length, spare = spareVehicles / regions.Length + (region < spareVehicles % regions.Length ? 1 : 0);
            return annealers[index].Anneal(regions[region], regions[region].Length + spare, stint, cooling);
        });

        run.Budget.Spend(results.Sum(result => result.Iterations));
        Annealed[][] rivals = [.. regions.Select((_, region) => results.Where((_, index) => index % regions.Length == region).ToArray())];
        TourSet[] bests = [.. rivals.Select(group => group.Select(result => result.Best).MinBy(best => best?.Length ?? double.MaxValue)).OfType<TourSet>()];
        if (bests.Length == regions.Length) run.Offer(new([.. bests.SelectMany(best => best.Tours)], bests.Sum(best => best.Length)));
        Tour[] last = [.. rivals.SelectMany(group => group.MinBy(result => result.LastCost)!.Last)];
        run.Glean(last);
        run.Report();
        return last;
    }
}
