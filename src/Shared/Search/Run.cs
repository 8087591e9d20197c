using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>What the stages of one search share: the instance, the workers, the budget and the best solution so far.</summary>
internal sealed class Run(Geometry geometry, Crew crew, Budget budget, Action<Run>? report = null)
{
    public Geometry Geometry => geometry;
    public Crew Crew => crew;
    public Budget Budget => budget;
    public TourSet? Best { get; private set; }

    public void Offer(TourSet? candidate)
    {
        if (candidate is null || candidate.Length > Best?.Length || UsesMissingRoad(candidate.Tours)) return;
        if (Best is null || candidate.Length < Best.Length) budget.NoteImprovement();

        // At equal cost, fewer visits spare a customer a split delivery.
        else if (Visits(candidate) >= Visits(Best)) return;
        Best = candidate;
    }

    /// <summary>Takes from these tours, feasible or not, the parts that improve the best solution.</summary>
    public void Glean(Tour[] tours)
    {
        if (Best is not null) Offer(Splice.BestOfBoth(geometry, Best, tours));
    }

    public bool UsesMissingRoad(Tour[] tours) => geometry.Distances.HasMissingRoads
        && tours.Any(tour => tour.Customers.Prepend(0).Zip(tour.Customers.Append(0), geometry.Instance.Distance).Contains(Roads.Missing));

    public void Report() => report?.Invoke(this);

    private static int Visits(TourSet solution) => solution.Tours.Sum(tour => tour.Customers.Length);
}
