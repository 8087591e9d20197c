namespace Nlns.Model;

/// <summary>The formula of each <see cref="Metric"/>, in its plainest form.</summary>
internal static class Metrics
{
    public const double EarthRadiusKm = 6371.0088;

    /// <summary>TSPLIB fixes its own values, and published costs depend on them.</summary>
    private const double TsplibPi = 3.141592;
    private const double TsplibRadiusKm = 6378.388;

    public static double Distance(this Metric metric, Point from, Point to)
    {
        double dx = from.X - to.X;
        double dy = from.Y - to.Y;
        double squared = dx * dx + dy * dy;
        return metric switch
        {
            Metric.Rounded => Math.Floor(Math.Sqrt(squared) + 0.5),
            Metric.Exact => Math.Sqrt(squared),
            Metric.Tenths => Math.Floor(10 * Math.Sqrt(squared)) / 10,
            Metric.Thousandths => Math.Floor(1000 * Math.Sqrt(squared) + 0.5) / 1000,
            Metric.Ceiling => Math.Ceiling(Math.Sqrt(squared)),
            Metric.Manhattan => Math.Floor(Math.Abs(dx) + Math.Abs(dy) + 0.5),
            Metric.Att => Math.Ceiling(Math.Sqrt(squared / 10)),
            Metric.Geo => TsplibGeo(from, to),
            Metric.GreatCircle => Haversine(from, to),
            _ => throw new ArgumentOutOfRangeException(nameof(metric)),
        };
    }

    public static string Describe(this Metric metric) =>
        metric switch
        {
            Metric.Rounded => "Euclidean, rounded to the nearest integer",
            Metric.Exact => "Euclidean, exact",
            Metric.Tenths => "Euclidean, cut to one decimal",
            Metric.Thousandths => "Euclidean, rounded to three decimals",
            Metric.Ceiling => "Euclidean, rounded up",
            Metric.Manhattan => "Manhattan, rounded to the nearest integer",
            Metric.Att => "TSPLIB pseudo-Euclidean",
            Metric.Geo => "TSPLIB geographical",
            Metric.GreatCircle => "great-circle kilometres",
            _ => "matrix, as given",
        };

    private static double Haversine(Point from, Point to)
    {
        double north = double.SinPi((from.Y - to.Y) / 360);
        double east = double.SinPi((from.X - to.X) / 360);
        double haversine = north * north + double.CosPi(from.Y / 180) * double.CosPi(to.Y / 180) * east * east;
        return 2 * EarthRadiusKm * Math.Asin(Math.Sqrt(Math.Min(1, haversine)));
    }

    // TSPLIB puts the latitude first.
    private static double TsplibGeo(Point from, Point to)
    {
        double east = Math.Cos(TsplibRadians(from.Y) - TsplibRadians(to.Y));
        double difference = Math.Cos(TsplibRadians(from.X) - TsplibRadians(to.X));
        double sum = Math.Cos(TsplibRadians(from.X) + TsplibRadians(to.X));
        double cosine = ((1 + east) * difference - (1 - east) * sum) / 2;
        return Math.Floor(TsplibRadiusKm * Math.Acos(Math.Clamp(cosine, -1, 1)) + 1);
    }

    // The digits after the point are minutes.
    private static double TsplibRadians(double value)
    {
        double degrees = Math.Truncate(value);
        return TsplibPi * (degrees + 5 * (value - degrees) / 3) / 180;
    }
}
