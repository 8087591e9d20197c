using Nlns.Data;
using Nlns.Distances;
using Nlns.Routing;

namespace Nlns.Search.Annealing;

/// <summary>Cuts a solution into regions of about equal numbers of customers.</summary>
internal static class Regions
{
    /// <summary>With fewer routes, a region would have little to trade among them.</summary>
    private const int FewestRoutes = 4;

    public static Region[] Cut(ProblemData data, RouteSnapshot[] routes, int maxRoutes, int mostRegions, Rng rng)
    {
        int count = Math.Clamp(routes.Length / FewestRoutes, 1, mostRegions);
        var (spareEach, spareLeft) = Math.DivRem(maxRoutes - routes.Length, count);
        Region[] regions =
        [
            .. Bisect(data.Distances, routes, count, rng)
                .Select((part, index) => new Region(part, part.Length + spareEach + (index < spareLeft ? 1 : 0))),
        ];
        if (data.Fleet is not null)
        {
            ShareVehicles(data.VehicleTypes, regions, rng);
            ShareUnserved(data, regions, rng);
        }
        return regions;
    }

    private static void ShareVehicles(VehicleType[] types, Region[] regions, Rng rng)
    {
        foreach (VehicleType type in types)
        {
            int[] used = Array.ConvertAll(regions, region =>
                region.Routes.Count(route => route.Vehicle.Index == type.Index)
            );
            var (spareEach, spareLeft) = Math.DivRem(type.Count - used.Sum(), regions.Length);
            int turn = rng.Below(regions.Length);
            foreach (var (index, region) in regions.Index())
            {
                int extra = (index + turn) % regions.Length < spareLeft ? 1 : 0;
                region.MaxRoutesByType.Add(used[index] + spareEach + extra);
            }
        }
    }

    /// <summary>An unserved customer goes to the region of its nearest served neighbour.</summary>
    private static void ShareUnserved(ProblemData data, Region[] regions, Rng rng)
    {
        var regionOf = new Region?[data.NodeCount];
        foreach (Region region in regions)
        {
            foreach (int customer in region.Routes.SelectMany(route => route.Customers))
                regionOf[customer] = region;
        }
        foreach (
            int customer in data.Fleet!.Servable.Where(customer =>
                regionOf[customer] is null && data.Fleet.JobOf(customer) == customer
            )
        )
        {
            IEnumerable<Region?> near = data.Neighbours.Of(customer).Select(neighbour => regionOf[neighbour]);
            Region region = near.FirstOrDefault(found => found is not null) ?? rng.Pick(regions);
            region.Unserved.AddRange(data.Instance.Fleet.JobOf(customer));
        }
    }

    /// <summary>
    /// Halves again and again along the bisector of two random customers, which needs no coordinates.
    /// </summary>
    private static RouteSnapshot[][] Bisect(DistanceData distances, RouteSnapshot[] routes, int count, Rng rng)
    {
        if (count == 1)
            return [routes];
        int one = rng.Pick(rng.Pick(routes).Customers);
        int other = rng.Pick(rng.Pick(routes).Customers);
        RouteSnapshot[] sorted = [.. routes.OrderBy(route => route.Customers.Average(Side))];

        int nearCount = count / 2;
        int farCount = count - nearCount;
        long nearCustomers = (long)routes.Sum(route => route.Customers.Length) * nearCount / count;
        int middle = Math.Clamp(RoutesHolding(nearCustomers, sorted), nearCount, routes.Length - farCount);
        return
        [
            .. Bisect(distances, sorted[..middle], nearCount, rng),
            .. Bisect(distances, sorted[middle..], farCount, rng),
        ];

        float Side(int customer) => distances.Separation(customer, one) - distances.Separation(customer, other);
    }

    /// <summary>How many of the first routes come nearest to this number of customers.</summary>
    private static int RoutesHolding(long customers, RouteSnapshot[] routes)
    {
        long seen = 0;
        for (int index = 0; index < routes.Length; index++)
        {
            int size = routes[index].Customers.Length;
            seen += size;
            if (seen - size / 2 > customers)
                return index;
        }
        return routes.Length;
    }
}
