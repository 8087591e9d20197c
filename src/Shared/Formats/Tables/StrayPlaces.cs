using Nlns.Model;

namespace Nlns.Formats.Tables;

/// <summary>
/// Finds coordinates that are almost surely wrong, as failed geocoding and swapped columns leave them.
/// </summary>
internal static class StrayPlaces
{
    /// <summary>A stray lies this many times farther from the middle than any other stop.</summary>
    private const double Gap = 10;

    /// <summary>A stop this near is within a day's drive, however close the others lie together.</summary>
    private const double NearKilometres = 100;

    /// <summary>More stops than this share that lie far off are another town.</summary>
    private const double MostStrayShare = 0.1;

    public static IEnumerable<string> Warnings(Point[] points, bool onEarth, Func<int, string> describe)
    {
        Metric metric = onEarth ? Metric.GreatCircle : Metric.Exact;
        int[] atZero = onEarth ? [.. Enumerable.Range(0, points.Length).Where(stop => points[stop] == default)] : [];
        if (atZero.Length > 0)
            yield return $"latitude and longitude are both 0, as if the address was not found: {Names(atZero)}";

        int[] stops = [.. Enumerable.Range(0, points.Length).Except(atZero)];
        if (stops.Length < 3)
            yield break;
        var middle = new Point(
            Median(stops.Select(stop => points[stop].X)),
            Median(stops.Select(stop => points[stop].Y))
        );
        double[] distances = Array.ConvertAll(stops, stop => metric.Distance(middle, points[stop]));
        Array.Sort(distances, stops);

        int firstStray = stops.Length - Math.Max(1, (int)(MostStrayShare * stops.Length));
        while (firstStray < stops.Length && !StandsApart(firstStray))
            firstStray++;
        int[] strays = stops[firstStray..];
        int[] swapped = onEarth ? Array.FindAll(strays, IsNearWhenSwapped) : [];
        int[] far = [.. strays.Except(swapped)];
        if (swapped.Length > 0)
            yield return $"latitude and longitude look swapped: {Names(swapped)}";
        if (far.Length > 0)
            yield return $"far from all the other stops, so check the coordinates: {Names(far)}";

        bool StandsApart(int rank) =>
            distances[rank] > Gap * distances[rank - 1]
            && (onEarth ? distances[rank] > NearKilometres : distances[rank - 1] > 0);

        bool IsNearWhenSwapped(int stop) =>
            Gap * metric.Distance(middle, new Point(points[stop].Y, points[stop].X))
            < metric.Distance(middle, points[stop]);

        string Names(int[] some) => Messages.List([.. some.Order().Select(describe)]);
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted[sorted.Length / 2];
    }
}
