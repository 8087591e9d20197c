using Nlns.Problem;

namespace Nlns.Generation;

/// <summary>Draws an instance of a family.</summary>
internal static class Generator
{
    /// <summary>The distance, as a share of the side, over which a cluster seed's pull falls by a factor of e.</summary>
    private const double ClusterReach = 0.04;

    public static Instance Generate(Family family, Rng rng)
    {
        Point depot = family.Depot switch { DepotPlace.Centre => new(0.5, 0.5), DepotPlace.Corner => new(0, 0), _ => Anywhere(rng) };
        Point[] places = Places(family, rng);
        double smallShare = rng.Between(0.7, 0.95);
        long[] demands = [.. places.Select(place => Demand(family, place, smallShare, rng))];
        long capacity = family.Capacity > 0 ? family.Capacity : Math.Max((long)Math.Ceiling(family.RouteSize * demands.Average()), family.Split ? 1 : Math.Max(1, demands.Max()));
        Point[] points = [.. places.Prepend(depot).Select(place => family.Grid == 0 ? place : new Point(Math.Round(place.X * family.Grid), Math.Round(place.Y * family.Grid)))];
        return new Instance(new Cargo([0, .. demands], capacity), family.Grid == 0 ? Metric.Exact : Metric.Rounded, points) { Split = family.Split };
    }

    private static Point Anywhere(Rng rng) => new(rng.Unit(), rng.Unit());

    private static Point[] Places(Family family, Rng rng)
    {
        int clustered = family.Clusters == 0 ? 0 : (int)(family.Customers * family.ClusteredShare);
        Point[] seeds = [.. Enumerable.Range(0, Math.Min(family.Clusters, clustered)).Select(_ => Anywhere(rng))];
        List<Point> places = [.. seeds];
        while (places.Count < family.Customers)
        {
            Point place = Anywhere(rng);
            if (places.Count >= clustered || rng.Chance(seeds.Sum(seed => Math.Exp(-Metric.Exact.Distance(seed, place) / ClusterReach)))) places.Add(place);
        }
        return [.. places];
    }

    private static long Demand(Family family, Point place, double smallShare, Rng rng) => family.Demands switch
    {
        DemandShape.Quadrant => place.X < 0.5 == place.Y < 0.5 ? rng.Between(51, 100) : rng.Between(1, 50),
        DemandShape.MostlySmall => rng.Chance(smallShare) ? rng.Between(1, 10) : rng.Between(50, 100),
        _ => rng.Between(family.MinDemand, family.MaxDemand),
    };
}
