using Nlns.Formats.Input;
using Nlns.Model;

namespace Nlns.Formats.RoadData;

/// <summary>Gives an instance's stops their matrices from a source of roads.</summary>
internal static class RoadMatrices
{
    public const double MetresPerKilometre = 1000;
    public const double SecondsPerMinute = 60;

    /// <summary>A stop that is farther from any road is likely misplaced, or off the server's map.</summary>
    private const double MostSnappedMetres = 250;

    /// <summary>Places are told apart to six decimals, which is about ten centimetres.</summary>
    private const int Decimals = 6;

    /// <summary>Returns both matrices row by row, in the order of the points.</summary>
    public static (double[] Metres, double[] Seconds) For(
        Point[] points,
        IRoadSource source,
        Func<int, string> describe,
        InputReport report
    )
    {
        Limits.RequireMatrix(points.Length);
        RoadTable table = source.TableFor([.. points.Select(Rounded).Distinct()]);
        Dictionary<Point, int> rowOf = [];
        foreach (var (row, place) in table.Places.Index())
            rowOf[Rounded(place)] = row;
        int[] rows = Array.ConvertAll(points, point => rowOf.GetValueOrDefault(Rounded(point), -1));

        IEnumerable<int> stops = Enumerable.Range(0, points.Length);
        if (rows.Contains(-1))
        {
            string lacking = Messages.List([.. stops.Where(stop => rows[stop] < 0).Select(describe)]);
            throw new InputException(
                $"{source.Name} has no roads for {lacking}; get them anew with {OptionNames.RoadServer}"
            );
        }

        int[] far = [.. stops.Where(stop => Snapped(stop) > MostSnappedMetres).OrderByDescending(Snapped)];
        if (far.Length > 0)
        {
            string listed = Messages.List(Array.ConvertAll(far, stop => $"{describe(stop)} by {Snapped(stop):N0} m"));
            report.Warnings.Add($"these stops were moved far to reach a road, so check their places: {listed}");
        }
        report.Matrix = $"roads from {source.Name}";
        return (Expanded(table.Metres, table.Places.Length, rows), Expanded(table.Seconds, table.Places.Length, rows));

        double Snapped(int stop) => table.SnappedMetres[rows[stop]];
    }

    /// <summary>A matrix with a row and a column for each stop, from one in which several may share theirs.</summary>
    public static double[] Expanded(double[] cells, int size, int[] rows)
    {
        var expanded = new double[rows.Length * rows.Length];
        for (int from = 0; from < rows.Length; from++)
        {
            for (int to = 0; to < rows.Length; to++)
                expanded[from * rows.Length + to] = rows[from] == rows[to] ? 0 : cells[rows[from] * size + rows[to]];
        }
        return expanded;
    }

    private static Point Rounded(Point point) => new(Math.Round(point.X, Decimals), Math.Round(point.Y, Decimals));
}
