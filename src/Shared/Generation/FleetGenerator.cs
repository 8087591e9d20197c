using Nlns.Model;

namespace Nlns.Generation;

/// <summary>
/// Draws a day for a fleet. Most have time windows of some width, and some have several depots, mixed vehicles, a limit
/// on the duration, or backhauls. A unit of distance takes a unit of time.
/// </summary>
internal static class FleetGenerator
{
    private const double WindowChance = 0.75;
    private const double SeveralDepotsChance = 0.25;
    private const double MixedChance = 0.25;
    private const double ShiftLimitChance = 0.3;
    private const double BackhaulChance = 0.12;
    private const double DayChance = 0.25;

    public static Instance Generate(int customers, Rng rng)
    {
        double routeSize = rng.LogUniform(6, 45);
        Instance places = DrawPlaces(customers, routeSize, rng);
        Point[] points = places.Points!;
        Point[] depots = rng.Chance(SeveralDepotsChance)
            ? [.. Enumerable.Range(0, rng.Between(2, 5)).Select(_ => rng.Pick(points))]
            : [points[Instance.Depot]];

        // Times follow from a usual edge, and the day is about as long as a route needs.
        double farthest = points.Max(point => depots.Min(depot => Metric.Exact.Distance(depot, point)));
        double edge = Math.Max(1, farthest / Math.Sqrt(customers));
        double service = Math.Round(edge * rng.LogUniform(0.2, 6));
        double shift = 2 * farthest + routeSize * (1.5 * edge + service) * rng.LogUniform(0.6, 2);
        bool limitsShift = rng.Chance(ShiftLimitChance);
        double day = Math.Ceiling(limitsShift ? 2 * shift : shift);
        bool hasWindows = rng.Chance(WindowChance);
        double windowShare = hasWindows ? Math.Min(1, rng.Between(0.25, 1.5)) : 0;
        double usualWidth = day * rng.LogUniform(0.01, 0.3);
        double backhaulShare = rng.Chance(BackhaulChance) ? rng.Between(0.2, 0.5) : 0;

        Vehicle[] types = DrawTypes(places.Loads, edge * routeSize + farthest, rng);
        IEnumerable<Vehicle> vehicles = Enumerable
            .Range(0, depots.Length)
            .SelectMany(depot => types.Select(type => AtDepot(type, depot)));
        return Instance.FromStops(
            Array.ConvertAll(depots, depot => new Stop { Coordinates = (depot.X, depot.Y) }),
            [.. places.Customers.Select(DrawStop)],
            [.. vehicles],
            backhauls: backhaulShare > 0
        );

        Vehicle AtDepot(Vehicle type, int depot) =>
            type with
            {
                Depot = depot,
                Hours = hasWindows ? new TimeWindow(0, day) : null,
                MaxDuration = limitsShift ? Math.Ceiling(shift) : null,
            };

        Stop DrawStop(int node)
        {
            decimal[] amount = [places.DemandOf(node)];
            bool picksUp = rng.Chance(backhaulShare);
            double way = depots.Min(depot => Metric.Exact.Distance(depot, points[node]));
            double middle = rng.Between(way, day - way - service);
            double half = usualWidth * rng.Between(0.25, 0.75);
            var window = new TimeWindow(Math.Floor(Math.Max(0, middle - half)), Math.Ceiling(middle + half));
            return new Stop
            {
                Coordinates = (points[node].X, points[node].Y),
                Delivery = picksUp ? [] : amount,
                Pickup = picksUp ? amount : [],
                ServiceTime = service,
                Windows = rng.Chance(windowShare) ? [window] : [],
            };
        }
    }

    private static Instance DrawPlaces(int customers, double routeSize, Rng rng)
    {
        if (rng.Chance(DayChance))
            return DayGenerator.Generate(customers, routeSize, split: false, rng);
        var family = new Family(
            customers,
            RouteSize: routeSize,
            Depot: rng.Chance(0.6) ? DepotPlace.Centre : DepotPlace.Random,
            Clusters: rng.Between(3, 16),
            ClusteredShare: rng.Below(3) / 2.0,
            MaxDemand: rng.Between(10, 100)
        );
        return Generator.Generate(family, rng);
    }

    /// <summary>A larger vehicle costs more, but less for each unit that it carries.</summary>
    private static Vehicle[] DrawTypes(Loads loads, double routeLength, Rng rng)
    {
        var usual = new Vehicle { Capacities = [loads.Capacity] };
        if (!rng.Chance(MixedChance))
            return [usual];
        double fixedCost = rng.Chance(0.5) ? routeLength * rng.Between(0.1, 1) : 0;
        double rateExponent = rng.Between(0.3, 0.8);
        return Array.ConvertAll((double[])[0.5, 1, 1.6], size => new Vehicle
        {
            Capacities = [(decimal)Math.Ceiling(size * loads.Capacity)],
            FixedCost = Math.Round(fixedCost * Math.Pow(size, 0.9)),
            CostPerDistance = Math.Round(Math.Pow(size, rateExponent), 2),
        });
    }
}
