namespace Nlns.Problem;

/// <summary>A place. Under <see cref="Metric.GreatCircle"/>, X is the longitude and Y the latitude.</summary>
internal readonly record struct Point(double X, double Y);

internal enum Metric { Rounded, Exact, Ceiling, Manhattan, Att, Geo, GreatCircle, Matrix }

internal static class Metrics
{
    public const double EarthRadiusKm = 6371.0088;

    public static double Distance(this Metric metric, Point from, Point to)
    {
        double dx = from.X - to.X, dy = from.Y - to.Y, squared = dx * dx + dy * dy;
        return metric switch
        {
            Metric.Rounded => Math.Floor(Math.Sqrt(squared) + 0.5),
            Metric.Exact => Math.Sqrt(squared),
            Metric.Ceiling => Math.Ceiling(Math.Sqrt(squared)),
            Metric.Manhattan => Math.Floor(Math.Abs(dx) + Math.Abs(dy) + 0.5),
            Metric.Att => Math.Ceiling(Math.Sqrt(squared / 10)),
            Metric.Geo => TsplibGeo(from, to),
            Metric.GreatCircle => Haversine(from, to),
            _ => throw new ArgumentOutOfRangeException(nameof(metric)),
        };
    }

    public static string Describe(this Metric metric) => metric switch
    {
        Metric.Rounded => "Euclidean, rounded to the nearest integer",
        Metric.Exact => "Euclidean, exact",
        Metric.Ceiling => "Euclidean, rounded up",
        Metric.Manhattan => "Manhattan, rounded to the nearest integer",
        Metric.Att => "TSPLIB pseudo-Euclidean",
        Metric.Geo => "TSPLIB geographical",
        Metric.GreatCircle => "great-circle kilometres",
        _ => "matrix, as given",
    };

    private static double Haversine(Point from, Point to)
    {
        double north = double.SinPi((from.Y - to.Y) / 360), east = double.SinPi((from.X - to.X) / 360);
        double chord = north * north + double.CosPi(from.Y / 180) * double.CosPi(to.Y / 180) * east * east;
        return 2 * EarthRadiusKm * Math.Asin(Math.Sqrt(Math.Min(1, chord)));
    }

    // TSPLIB writes degrees.minutes, latitude first, and fixes its own pi and radius.
    private static double TsplibGeo(Point from, Point to)
    {
        static double Radians(double value) => 3.141592 * (Math.Truncate(value) + 5 * (value - Math.Truncate(value)) / 3) / 180;

        double east = Math.Cos(Radians(from.Y) - Radians(to.Y));
        double apart = Math.Cos(Radians(from.X) - Radians(to.X)), together = Math.Cos(Radians(from.X) + Radians(to.X));
        return Math.Floor(6378.388 * Math.Acos(Math.Clamp(((1 + east) * apart - (1 - east) * together) / 2, -1, 1)) + 1);
    }
}
