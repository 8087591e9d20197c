using Nlns.Model;

namespace Nlns.Generation;

/// <summary>
/// Draws a delivery day: towns of very different sizes with farms between them, often several orders at one address,
/// and sometimes travel times that differ by direction.
/// </summary>
internal static class DayGenerator
{
    /// <summary>The side of the region, in metres.</summary>
    private const double Side = 30_000;

    private const double MatrixChance = 0.25;
    private const double FarDepotChance = 0.15;
    private const double StackedChance = 0.4;

    /// <summary>The largest order, for days of parcels, of crates and of pallets.</summary>
    private static readonly int[] LargestDemands = [1, 3, 10, 100];

    public static Instance Generate(int customers, double routeSize, bool split, Rng rng)
    {
        Point[] points = [DrawDepot(rng), .. DrawPlaces(customers, rng)];
        int largest = rng.Pick(LargestDemands);
        long[] demands = [.. Enumerable.Range(0, customers).Select(_ => (long)rng.Between(1, largest))];
        long capacity = Math.Max((long)Math.Ceiling(routeSize * demands.Average()), split ? 1 : largest);
        var loads = new Loads([0, .. demands], capacity);
        Instance instance = rng.Chance(MatrixChance)
            ? new Instance(loads, Metric.Matrix, points, OneWayTimes(points, rng))
            : new Instance(loads, Metric.Rounded, points);
        return instance with { Split = split };
    }

    private static Point DrawDepot(Rng rng) => rng.Chance(FarDepotChance) ? new Point(-Side, -Side / 2) : Anywhere(rng);

    private static List<Point> DrawPlaces(int count, Rng rng)
    {
        Town[] towns =
        [
            .. Enumerable
                .Range(0, (int)rng.LogUniform(3, 40))
                .Select(_ => new Town(Anywhere(rng), Side * rng.LogUniform(0.002, 0.04))),
        ];
        double farmShare = rng.Between(0, 0.2);
        double mostOrders = rng.Chance(StackedChance) ? rng.LogUniform(3, 60) : 1;
        List<Point> places = [];
        while (places.Count < count)
        {
            // Squaring makes the first towns the large ones.
            Town town = towns[(int)(Math.Pow(rng.Unit(), 2) * towns.Length)];
            Point place = rng.Chance(farmShare) ? Anywhere(rng) : town.DrawAddress(rng);
            int orders = Math.Min((int)rng.LogUniform(1, mostOrders), count - places.Count);
            places.AddRange(Enumerable.Repeat(place, orders));
        }
        return places;
    }

    /// <summary>Streets on a grid, a climb that is slow one way, and a one-way detour out of each address.</summary>
    private static double[] OneWayTimes(Point[] points, Rng rng)
    {
        double slope = rng.Between(0, 0.4);
        double longestDetour = Side * rng.LogUniform(0.001, 0.02);
        Dictionary<Point, Point> exits = points
            .Distinct()
            .ToDictionary(
                point => point,
                point => new Point(
                    point.X + longestDetour * rng.Between(-1.0, 1.0),
                    point.Y + longestDetour * rng.Between(-1.0, 1.0)
                )
            );
        return [.. points.SelectMany(from => points.Select(to => Time(from, to)))];

        double Time(Point from, Point to)
        {
            if (from == to)
                return 0;
            double streets = Metric.Manhattan.Distance(from, exits[from]) + Metric.Manhattan.Distance(exits[from], to);
            return Math.Round(streets + slope * Math.Max(0, to.Y - from.Y));
        }
    }

    private static Point Anywhere(Rng rng) => new(Math.Round(Side * rng.Unit()), Math.Round(Side * rng.Unit()));

    private sealed record Town(Point Centre, double Radius)
    {
        /// <summary>Normally distributed about the centre.</summary>
        public Point DrawAddress(Rng rng)
        {
            double distance = Radius * Math.Sqrt(-2 * Math.Log(rng.Unit()));
            var (sine, cosine) = double.SinCosPi(2 * rng.Unit());
            return new Point(Math.Round(Centre.X + distance * cosine), Math.Round(Centre.Y + distance * sine));
        }
    }
}
