using System.Globalization;
using System.Text.Json;
using System.Web;
using Nlns.Model;

namespace Nlns.Tests.Support;

/// <summary>
/// Answers as OSRM's manual says, within its limits. Its roads run north and then east, a degree is 100 km, and the way
/// north is a tenth longer than the way south.
/// </summary>
internal sealed class OsrmStandIn
{
    public const double MetresPerSecond = 10;

    /// <summary>No road leads to or from a place north of this.</summary>
    public const double IslandLatitude = 60;

    /// <summary>A place east of this is 3 km from its road.</summary>
    public const double LastLongitude = 20;

    public int MaxTableSize { get; init; } = 100;
    public int MaxRouteSize { get; init; } = 500;
    public int LongestUrl { get; init; } = 25_024;

    public static double Metres(Point from, Point to) =>
        Math.Round(1e5 * (Math.Abs(to.X - from.X) + Math.Abs(to.Y - from.Y) * (to.Y > from.Y ? 1.1 : 1)), 1);

    public static LocalServer.Reply Refusal(string code, string message = "") =>
        new(400, JsonSerializer.Serialize(new { code, message }));

    public LocalServer.Reply Answer(string url)
    {
        if (url.Length > LongestUrl)
            return new(414);
        if (
            url.Split('?') is not [var path, var options]
            || path.Split('/') is not [.., var service, "v1", _, var listed]
        )
        {
            return Refusal("InvalidUrl");
        }
        Point[] places =
        [
            .. listed.Split(';').Select(pair => Numbers(pair, ',')).Select(pair => new Point(pair[0], pair[1])),
        ];
        if (places.Length < 2)
            return Refusal("InvalidOptions", "Number of coordinates needs to be at least two.");
        var query = HttpUtility.ParseQueryString(options);
        return service switch
        {
            "table" => Table(
                Picked(query["sources"]),
                Picked(query["destinations"]),
                query["annotations"] == "duration,distance"
            ),
            "route" => Route(places, query["geometries"] == "geojson" && query["overview"] == "full"),
            _ => Refusal("InvalidService"),
        };

        Point[] Picked(string? positions) =>
            positions is null ? places : Array.ConvertAll(Numbers(positions, ';'), position => places[(int)position]);
    }

    private static double[] Numbers(string text, char between) =>
        Array.ConvertAll(text.Split(between), number => double.Parse(number, CultureInfo.InvariantCulture));

    private static double? Road(Point from, Point to) =>
        from != to && Math.Max(from.Y, to.Y) > IslandLatitude ? null : Metres(from, to);

    private LocalServer.Reply Table(Point[] rows, Point[] columns, bool withDistances)
    {
        if (rows.Length * columns.Length > MaxTableSize * MaxTableSize)
            return Refusal("TooBig", "Too many table coordinates");
        var reply = new
        {
            code = "Ok",
            durations = rows.Select(from => columns.Select(to => Road(from, to) / MetresPerSecond)),
            distances = withDistances ? rows.Select(from => columns.Select(to => Road(from, to))) : null,
            sources = rows.Select(place => new { distance = place.X > LastLongitude ? 3000 : 5 }),
        };
        return new(200, JsonSerializer.Serialize(reply));
    }

    private LocalServer.Reply Route(Point[] places, bool isFullGeoJson)
    {
        if (places.Length > MaxRouteSize)
            return Refusal("TooBig", "Number of entries is higher than current maximum");
        IEnumerable<double[]> coordinates = places
            .Zip(places.Skip(1))
            .SelectMany(leg =>
                (double[][])
                    [
                        [leg.First.X, leg.Second.Y],
                        [leg.Second.X, leg.Second.Y],
                    ]
            )
            .Prepend([places[0].X, places[0].Y]);
        object geometry = isFullGeoJson ? new { type = "LineString", coordinates } : "a polyline";
        return new(200, JsonSerializer.Serialize(new { code = "Ok", routes = new[] { new { geometry } } }));
    }
}
