using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>Where some tours of one solution serve exactly the customers of some tours of another, either group will do.</summary>
internal static class Splice
{
    /// <summary>The cheaper feasible group from each such pair. A search gains in one place as it loses in another; this keeps only the gains.</summary>
    public static TourSet BestOfBoth(Geometry geometry, TourSet kept, Tour[] other)
    {
        int[] parents = [.. Enumerable.Range(0, geometry.NodeCount)];
        foreach (Tour tour in kept.Tours.Concat(other))
            foreach (int customer in tour.Customers) parents[RootOf(parents, customer)] = RootOf(parents, tour.Customers[0]);

        var changes = new double[geometry.NodeCount];
        foreach (Tour tour in kept.Tours) changes[GroupOf(tour)] -= CostOf(geometry, tour);
        foreach (Tour tour in other) changes[GroupOf(tour)] += CostOf(geometry, tour);

        // A reversed tour differs in its last digits.
        double noise = 1e-12 * kept.Length;
        Tour[] tours = [.. kept.Tours.Where(tour => !Gains(tour)), .. other.Where(Gains)];
        return tours.Length > geometry.Instance.Vehicles ? kept : new(tours, kept.Length + changes.Where(change => change < -noise).Sum());

        int GroupOf(Tour tour) => RootOf(parents, tour.Customers[0]);
        bool Gains(Tour tour) => changes[GroupOf(tour)] < -noise;
    }

    private static int RootOf(int[] parents, int node)
    {
        while (parents[node] != node) node = parents[node] = parents[parents[node]];
        return node;
    }

    private static double CostOf(Geometry geometry, Tour tour)
    {
        var (length, load, last) = (0.0, tour.Quantities?.Sum() ?? 0, 0);
        foreach (int customer in tour.Customers)
        {
            length += geometry.Distances.Exact(last, customer);
            (load, last) = (load + (tour.Quantities is null ? geometry.Demands[customer] : 0), customer);
        }
        length += geometry.Distances.Exact(last, 0);
        return load > geometry.Capacity || length + tour.Customers.Length * geometry.ServiceTime > geometry.MaxLength ? double.PositiveInfinity : length;
    }
}
