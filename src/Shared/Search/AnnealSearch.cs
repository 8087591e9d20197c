using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>The default search: one long annealing, or with time to spare a population of them that trade routes.</summary>
internal sealed class AnnealSearch
{
    private static readonly double Hottest = Knob.Get("HOT", 1), Coldest = Knob.Get("COLD", 0.025), HotEffort = Knob.Get("HOTEFF", 1000);
    private const double NominalIterationsPerSecond = 3e5;
    private const int MostEpochs = 400, FewestRegionTours = 4;
    private readonly Run run;
    private readonly Annealer[] annealers;
    private readonly double meanEdge, effort;

    public AnnealSearch(Run run, Tour[] start)
    {
        this.run = run;
        meanEdge = MeanEdge(run.Geometry, start);
        annealers = [.. run.Crew.Workers.Select(worker => new Annealer(worker, run.Geometry, meanEdge))];
        effort = run.Budget.ExpectedIterations(annealers.Length, NominalIterationsPerSecond) / run.Geometry.Instance.CustomerCount;
    }

    /// <summary>The unit of temperature: the mean distance between consecutive customers.</summary>
    public static double MeanEdge(Geometry geometry, Tour[] tours)
    {
        double inner = tours.SelectMany(tour => tour.Customers.Zip(tour.Customers.Skip(1), geometry.Distance)).DefaultIfEmpty().Average();
        double radial = tours.Average(tour => geometry.Distance(0, tour.Customers[0]));
        return inner > 0 ? inner : radial > 0 ? radial : 1;
    }

    public void Search(Tour[] start)
    {
        if (Population.SizeFor(effort) > 1) new Population(run, annealers, meanEdge, effort).Evolve(start, CoolingFor);
        else Cool(start, CoolingFor(effort));
    }

    /// <summary>Anneals only until there is a feasible solution.</summary>
    public void FindFeasible(Tour[] start)
    {
        for (Tour[] tours = start; run.Best is null && !run.Budget.IsSpent;) tours = Epoch(tours, 1.0 / MostEpochs, new Cooling(meanEdge, meanEdge));
    }

    // A short run cannot repair what a hot start would break.
    private Cooling CoolingFor(double iterationsPerCustomer) =>
        new(meanEdge * Math.Max(Coldest, Hottest * Math.Min(1, Math.Sqrt(iterationsPerCustomer / HotEffort))), meanEdge * Coldest);

    private void Cool(Tour[] tours, Cooling cooling)
    {
        double share = 1 / Math.Clamp(effort / 25, 4, MostEpochs);
        while (!run.Budget.IsSpent) tours = Epoch(tours, share, cooling.Between(run.Budget.Progress, run.Budget.Progress + share));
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
            annealers[index].RunProgress = Math.Min(1, run.Budget.Progress / 0.8);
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
