using Nlns.Data;
using Nlns.Distances;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>
/// The edges between consecutive customers of a solution, which set the scale of temperatures and penalties.
/// </summary>
/// <param name="Mean">What a mean edge costs. It is never zero.</param>
/// <param name="Unevenness">
/// The length of the edge that a random point of the routes lies on, in mean edges. It is about 2 for evenly spread
/// stops, and tens for clusters.
/// </param>
internal readonly record struct EdgeLengths(float Mean, double Unevenness)
{
    public static EdgeLengths Of(ProblemData data, RouteSnapshot[] routes)
    {
        EdgeLengths lengths = InDistance(data, routes);
        return lengths with { Mean = lengths.Mean * (float)(data.Fleet?.CostPerDistance ?? 1) };
    }

    private static EdgeLengths InDistance(ProblemData data, RouteSnapshot[] routes)
    {
        DistanceData distances = data.Distances;
        double[] inner = Open(
            routes
                .SelectMany(route => route.Customers.Zip(route.Customers.Skip(1)))
                .Where(leg => Math.Min(leg.First, leg.Second) >= data.DepotCount)
                .Select(leg => distances.Between(leg.First, leg.Second))
        );
        double total = inner.Sum();
        if (total > 0)
        {
            double unevenness = inner.Length * inner.Sum(edge => edge * edge) / (total * total);
            return new EdgeLengths((float)inner.Average(), unevenness);
        }

        // No route serves two places.
        double[] outward = Open(routes.Select(route => distances.Between(route.Vehicle.Start, route.Customers[0])));
        return new EdgeLengths(outward.Sum() > 0 ? (float)outward.Average() : 1, 1);

        double[] Open(IEnumerable<float> edges) => [.. edges.Where(edge => edge <= distances.LongestOpenRoad)];
    }
}
