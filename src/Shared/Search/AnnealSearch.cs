using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>The default search: one long annealing, in epochs between which the threads trade regions.</summary>
internal sealed class AnnealSearch
{
    /// <summary>The last temperature, in mean edges. The first is 1.</summary>
    private const double Coldest = 0.025;

    /// <summary>Effort is repairs a customer. A run with less than is ample starts cooler, since it could not mend what heat would break, and hurries its prices.</summary>
    private const double AmpleEffort = 1000, EpochEffort = 25;

    private const double NominalIterationsPerSecond = 3e5;
    private const int FewestEpochs = 4, MostEpochs = 400, FewestRegionTours = 4;
    private readonly Run run;
    private readonly Annealer[] annealers;
    private readonly double meanEdge, effort;

    public AnnealSearch(Run run, Tour[] start)
    {
        this.run = run;
        meanEdge = MeanEdge(run.Geometry, start);
        effort = run.Budget.ExpectedIterations(run.Crew.Workers.Length, NominalIterationsPerSecond) / run.Geometry.Instance.CustomerCount;
        annealers = [.. run.Crew.Workers.Select(worker => new Annealer(worker, run.Geometry, meanEdge, Math.Max(1, 3 * AmpleEffort / Math.Max(1, effort))))];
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
        var cooling = new Cooling(meanEdge * Math.Clamp(Math.Sqrt(effort / AmpleEffort), Coldest, 1), meanEdge * Coldest);
        double share = 1 / Math.Clamp(effort / EpochEffort, FewestEpochs, MostEpochs);
        while (!run.Budget.IsSpent) tours = Epoch(tours, share, cooling.Between(run.Budget.Progress, run.Budget.Progress + share));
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
