using Nlns.Problem;

namespace Nlns.Formats;

/// <summary>One row of a planner's table, from CSV or JSON.</summary>
internal sealed class Stop(int line)
{
    private readonly Dictionary<Column, Line> cells = [];

    public Line this[Column column]
    {
        get => cells.GetValueOrDefault(column, new(line, ""));
        set => cells[column] = value;
    }

    public string Label => this[Has(Column.Name) ? Column.Name : Column.Id].Text;

    public bool Has(Column column) => this[column].Text.Length > 0;
}

/// <summary>Turns a planner's rows into a sheet.</summary>
internal static class Stops
{
    public static readonly Column[] Numeric = [Column.X, Column.Y, Column.Latitude, Column.Longitude, Column.Demand, Column.Capacity];

    public static Sheet ToSheet(IReadOnlyList<Stop> stops, bool hasMatrix)
    {
        Limits.RequireCustomers(stops.Count - 1);
        HashSet<string> ids = [];
        if (stops.FirstOrDefault(stop => stop.Has(Column.Id) && !ids.Add(stop[Column.Id].Text)) is { } repeated)
            throw repeated[Column.Id].Error($"duplicate id {Text.Quote(repeated[Column.Id].Text)}");

        int depot = DepotOf(stops);
        decimal[] demands = [.. stops.Select((stop, row) => row == depot && !stop.Has(Column.Demand) ? 0 : stop[Column.Demand].Amount("the demand"))];
        if (demands[depot] != 0) throw stops[depot][Column.Demand].Error($"the depot (the row marked so, else the first) has a demand of {demands[depot]}; it must be 0");

        if (Columns.Key(stops[^1].Label) is "total" or "totals" or "grandtotal" or "sum" or "summe" or "gesamt" && demands.Length > 3 && 2 * demands[^1] == demands.Sum())
            throw stops[^1][Column.Demand].Error("this row is a total, not a stop; remove it");

        bool onEarth = Uses(Column.Latitude) || Uses(Column.Longitude), onPlane = Uses(Column.X) || Uses(Column.Y);
        if (onEarth && onPlane) throw new InputException("both x and y and latitude and longitude are given; keep one pair");
        if (!onEarth && !onPlane && !hasMatrix) throw new InputException("there are no x and y, no latitude and longitude, and no --matrix");
        Point[]? points = onEarth ? [.. stops.Select(stop => new Point(Degrees(stop[Column.Longitude], "the longitude", 180), Degrees(stop[Column.Latitude], "the latitude", 90)))]
            : onPlane ? [.. stops.Select(stop => new Point(stop[Column.X].Real("x"), stop[Column.Y].Real("y")))] : null;
        return new(demands, points, onEarth ? Metric.GreatCircle : Metric.Exact)
        {
            Depot = depot,
            Capacity = CapacityOf(stops),
            Names = Uses(Column.Name) || Uses(Column.Id) ? [.. stops.Select(stop => stop.Label)] : null,
        };

        bool Uses(Column column) => stops.Any(stop => stop.Has(column));
    }

    private static double Degrees(Line cell, string what, int most) =>
        cell.Real(what) is var degrees && Math.Abs(degrees) <= most ? degrees : throw cell.Error($"{what} {cell.Text} is not between -{most} and {most}");

    private static int DepotOf(IReadOnlyList<Stop> stops)
    {
        int[] marked = RowsWhere(stop => stop[Column.Depot].Text.ToLowerInvariant() is "depot" or "yes" or "y" or "true" or "x" or "1" or "ja" or "wahr" or "oui" or "vrai");
        if (marked.Length == 0) marked = RowsWhere(stop => stop.Label.Equals("depot", StringComparison.OrdinalIgnoreCase));
        return marked.Length <= 1 ? marked.FirstOrDefault() : throw stops[marked[1]][Column.Depot].Error("several depots are not supported");

        int[] RowsWhere(Func<Stop, bool> isDepot) => [.. Enumerable.Range(0, stops.Count).Where(row => isDepot(stops[row]))];
    }

    private static decimal? CapacityOf(IReadOnlyList<Stop> stops) =>
        stops.Where(stop => stop.Has(Column.Capacity)).Select(stop => stop[Column.Capacity]).DistinctBy(cell => cell.Amount("the capacity")).ToArray() switch
        {
            [] => null,
            [var only] => only.Amount("the capacity"),
            var several => throw several[1].Error("vehicles of different capacities are not supported"),
        };
}
