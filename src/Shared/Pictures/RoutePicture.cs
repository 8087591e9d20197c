using Nlns.Model;
using Nlns.Reports;

namespace Nlns.Pictures;

/// <summary>
/// A plan as an SVG map. Each route has its own style, its number and arrows. A split customer and a stop left out have
/// a ring. A scale and a legend stand below.
/// </summary>
internal sealed class RoutePicture
{
    // In pixels.
    private const double Side = 720;
    private const double Margin = 24;
    private const double Top = 56;
    private const double DepotSide = 12;
    private const double LongestScale = 140;

    /// <summary>A route has an arrow on about so many of its legs.</summary>
    private const int ArrowsPerRoute = 4;

    private const double KilometresPerDegree = Metrics.EarthRadiusKm * Math.PI / 180;

    private readonly PlanReport report;
    private readonly Instance instance;
    private readonly MapPlaces places;
    private readonly Point topLeft;
    private readonly double pixelsPerUnit;
    private readonly double leftPixel;
    private readonly double bottomPixel;
    private readonly double radius;

    /// <summary>A degree of longitude is shorter than one of latitude.</summary>
    private readonly double aspect;

    public RoutePicture(PlanReport report)
    {
        this.report = report;
        instance = report.Instance;
        places = new MapPlaces(instance);
        Point[] points =
        [
            .. RequirePlaces(instance).Concat(report.Routes.SelectMany(route => route.Line)).Select(places.Of),
        ];
        aspect = places.IsOnEarth ? double.CosPi(points[Instance.Depot].Y / 180) : 1;
        topLeft = new Point(points.Min(point => point.X), points.Max(point => point.Y));
        double width = (points.Max(point => point.X) - topLeft.X) * aspect;
        double height = topLeft.Y - points.Min(point => point.Y);
        pixelsPerUnit = Math.Max(width, height) > 0 ? Side / Math.Max(width, height) : 1;
        leftPixel = Margin + (Side - width * pixelsPerUnit) / 2;
        bottomPixel = Top + height * pixelsPerUnit;
        radius = Math.Clamp(45 / Math.Sqrt(instance.NodeCount), 0.6, 4);
    }

    public static Point[] RequirePlaces(Instance instance) =>
        instance.Points ?? throw new InputException($"{instance.Name} has no coordinates to draw");

    public string Draw()
    {
        var visitCounts = report.Routes.SelectMany(route => route.Stops).CountBy(stop => stop.VisitedNode);
        int[] split = [.. visitCounts.Where(visits => visits.Value > 1).Select(visits => visits.Key)];
        var legend = new RouteLegend(report, Margin, top: bottomPixel + 2.5 * Margin, width: Side);

        const string RingStyle = "class=\"split\" fill=\"none\" stroke=\"black\" stroke-width=\"1.5\"";
        List<string> elements =
        [
            .. report.Routes.SelectMany((route, index) => DrawRoute(route, RouteStyle.Of(index))),
            .. split.Select(node => Svg.Circle(PixelOf(node), radius + 3, RingStyle, instance.Describe(node))),
            .. report.Plan.LeftOut.Select(DrawLeftOut),
            .. Enumerable.Range(0, instance.DepotCount).Select(DrawDepot),
            .. DrawScale(bottomPixel + 1.25 * Margin),
            .. legend.Draw(),
        ];
        string splitNote = split.Length > 0 ? $", {split.Length} split customers (ringed)" : "";
        string leftOutNote = report.Plan.LeftOut.Count > 0 ? $", {report.Plan.LeftOut.Count} left out (red rings)" : "";
        string title =
            $"{instance.Name}: cost {Costs.Format(report.Plan.Cost)}, "
            + $"{report.Routes.Length} routes{splitNote}{leftOutNote}";
        return Svg.Document(Side + 2 * Margin, legend.Bottom, title, elements);
    }

    private (double X, double Y) PixelOf(int node) => PixelOf(instance.Points![node]);

    private (double X, double Y) PixelOf(Point point)
    {
        var (x, y) = places.Of(point);
        return (leftPixel + (x - topLeft.X) * aspect * pixelsPerUnit, Top + (topLeft.Y - y) * pixelsPerUnit);
    }

    private IEnumerable<string> DrawRoute(RouteReport route, RouteStyle style)
    {
        (double X, double Y)[] line = Array.ConvertAll(route.Line, PixelOf);
        (double X, double Y)[] stops = Array.ConvertAll(route.Stops, stop => PixelOf(stop.VisitedNode));

        // The straight legs at the depot are drawn faintly, or they would hide the rest.
        if (!route.FollowsRoads)
            yield return Svg.Polyline(line, $"{Svg.Stroke(style, radius / 3)} opacity=\"0.4\"");
        yield return Svg.Polyline(route.FollowsRoads ? line : stops, Svg.Stroke(style, radius / 2));
        foreach (var (stop, pixel) in route.Stops.Zip(stops))
            yield return Svg.Mark(pixel, radius, style, instance.Describe(stop.VisitedNode));

        var legs = line.Zip(line.Skip(1)).Chunk(Math.Max(1, line.Length / ArrowsPerRoute));
        foreach (
            var (from, to) in legs.Select(part =>
                part.MaxBy(leg => double.Hypot(leg.Second.X - leg.First.X, leg.Second.Y - leg.First.Y))
            )
        )
        {
            if (from != to)
                yield return Svg.Arrow(from, to, 1.5 + 1.2 * radius, style.Colour);
        }
        if (report.Routes.Length > RouteLegend.MostRoutes)
            yield break;
        var (x, y) = stops[stops.Length / 2];
        yield return Svg.Label(
            x + radius + 2,
            y - radius - 1,
            $"{route.Number}",
            $"fill=\"{style.Colour}\" font-weight=\"bold\""
        );
    }

    private string DrawLeftOut(LeftOutStop stop)
    {
        const string Style = "class=\"left-out\" fill=\"white\" stroke=\"red\" stroke-width=\"1.5\"";
        int node = instance.NodeOf(stop.Customer);
        return Svg.Circle(
            PixelOf(node),
            radius + 1,
            Style,
            $"{instance.Describe(node)} is left out: {stop.Explanation}"
        );
    }

    private string DrawDepot(int node)
    {
        var (x, y) = PixelOf(node);
        string corner = $"x=\"{x - DepotSide / 2:0.#}\" y=\"{y - DepotSide / 2:0.#}\"";
        string title = $"<title>{Svg.Escape(instance.Describe(node))}</title>";
        return $"<rect {corner} width=\"{DepotSide}\" height=\"{DepotSide}\">{title}</rect>";
    }

    private string[] DrawScale(double y)
    {
        double pixelsEach = pixelsPerUnit / (places.IsOnEarth ? KilometresPerDegree : 1);
        double length = Axis.RoundValues(LongestScale / pixelsEach, LongestScale / pixelsEach)[0];
        double right = Margin + length * pixelsEach;
        return
        [
            Svg.Polyline(
                [(Margin, y - 5), (Margin, y), (right, y), (right, y - 5)],
                "class=\"scale\" stroke=\"black\""
            ),
            Svg.Label(
                right + 6,
                y,
                $"{UnitText.Number(length)} {(places.IsOnEarth ? "km" : "units of the coordinates")}"
            ),
        ];
    }
}
