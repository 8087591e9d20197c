using Nlns.Model;

namespace Nlns.Generation;

/// <summary>Draws an instance of a family, by the recipe of Uchoa et al. (2017).</summary>
internal static class Generator
{
    /// <summary>
    /// The distance, as a share of the side, over which a cluster seed's pull falls by a factor of e.
    /// </summary>
    private const double ClusterReach = 0.04;

    public static Instance Generate(Family family, Rng rng)
    {
        Point depot = family.Depot switch
        {
            DepotPlace.Centre => new Point(0.5, 0.5),
            DepotPlace.Corner => new Point(0, 0),
            _ => Anywhere(rng),
        };
        List<Point> places = DrawPlaces(family, rng);
        double smallShare = rng.Between(0.7, 0.95);
        long[] demands = [.. places.Select(place => DrawDemand(family, place, smallShare, rng))];

        var loads = new Loads([0, .. demands], CapacityFor(family, demands));
        Point[] points = [.. places.Prepend(depot).Select(place => OnGrid(place, family.Grid))];
        return new Instance(loads, family.Grid == 0 ? Metric.Exact : Metric.Rounded, points) { Split = family.Split };
    }

    private static Point Anywhere(Rng rng) => new(rng.Unit(), rng.Unit());

    private static Point OnGrid(Point place, int grid) =>
        grid == 0 ? place : new Point(Math.Round(place.X * grid), Math.Round(place.Y * grid));

    private static long CapacityFor(Family family, long[] demands)
    {
        if (family.Capacity > 0)
            return family.Capacity;
        long least = family.Split ? 1 : Math.Max(1, demands.Max());
        return Math.Max((long)Math.Ceiling(family.RouteSize * demands.Average()), least);
    }

    private static List<Point> DrawPlaces(Family family, Rng rng)
    {
        int clustered = family.Clusters == 0 ? 0 : (int)(family.Customers * family.ClusteredShare);
        Point[] seeds = [.. Enumerable.Range(0, Math.Min(family.Clusters, clustered)).Select(_ => Anywhere(rng))];
        List<Point> places = [.. seeds];
        while (places.Count < family.Customers)
        {
            Point place = Anywhere(rng);
            if (places.Count >= clustered || rng.Chance(PullAt(place)))
                places.Add(place);
        }
        return places;

        double PullAt(Point place) => seeds.Sum(seed => Math.Exp(-Metric.Exact.Distance(seed, place) / ClusterReach));
    }

    private static long DrawDemand(Family family, Point place, double smallShare, Rng rng) =>
        family.Demands switch
        {
            DemandShape.Quadrant => (place.X < 0.5) == (place.Y < 0.5) ? rng.Between(51, 100) : rng.Between(1, 50),
            DemandShape.MostlySmall => rng.Chance(smallShare) ? rng.Between(1, 10) : rng.Between(50, 100),
            _ => rng.Between(family.MinDemand, family.MaxDemand),
        };
}
