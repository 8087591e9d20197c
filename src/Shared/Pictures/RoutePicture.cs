using Nlns.Problem;

namespace Nlns.Pictures;

/// <summary>
/// A plan as a map: a colour a route, dashes to and from the depot, a ring around each split customer, the vehicle's
/// name on each route of a mixed fleet, and a red ring for each stop left out.
/// </summary>
internal sealed class RoutePicture
{
    // In pixels.
    private const double Side = 720;
    private const double Margin = 24;
    private const double Top = 56;
    private const double DepotSide = 12;

    private readonly Instance instance;
    private readonly (double X, double Y)[] pixels;
    private readonly double radius;

    private RoutePicture(Instance instance)
    {
        this.instance = instance;
        pixels = Project(instance);
        radius = Math.Clamp(45 / Math.Sqrt(pixels.Length), 0.6, 4);
    }

    public static Point[] RequirePlaces(Instance instance) =>
        instance.Points ?? throw new InputException($"{instance.Name} has no coordinates to draw");

    public static string Draw(Instance instance, Plan plan) => new RoutePicture(instance).Draw(plan);

    private static (double X, double Y)[] Project(Instance instance)
    {
        Point[] points = RequirePlaces(instance);

        // TSPLIB puts the latitude first.
        if (instance.Metric == Metric.Geo)
            points = Array.ConvertAll(points, point => new Point(point.Y, point.X));

        // A degree of longitude is shorter than one of latitude.
        bool isOnEarth = instance.Metric is Metric.Geo or Metric.GreatCircle;
        double aspect = isOnEarth ? double.CosPi(points[Instance.Depot].Y / 180) : 1;
        double left = points.Min(point => point.X);
        double top = points.Max(point => point.Y);
        double width = (points.Max(point => point.X) - left) * aspect;
        double extent = Math.Max(width, top - points.Min(point => point.Y));
        double scale = extent > 0 ? Side / extent : 1;
        double leftPixel = Margin + (Side - width * scale) / 2;
        return Array.ConvertAll(points, point =>
            (leftPixel + (point.X - left) * aspect * scale, Top + (top - point.Y) * scale)
        );
    }

    private string Draw(Plan plan)
    {
        int[] used = [.. Enumerable.Range(0, plan.Routes.Count).Where(route => plan.Routes[route].Count > 0)];
        int[][] routes = [.. used.Select(route => plan.Routes[route].Select(instance.NodeOf).ToArray())];
        var visitCounts = routes.SelectMany(route => route).CountBy(node => node);
        int[] split = [.. visitCounts.Where(visits => visits.Value > 1).Select(visits => visits.Key)];

        const string RingStyle = "class=\"split\" fill=\"none\" stroke=\"black\" stroke-width=\"1.5\"";
        List<string> elements =
        [
            .. routes.SelectMany((route, index) => DrawRoute(route, plan.Vehicles[used[index]], Svg.Colour(index))),
            .. split.Select(node => Svg.Circle(pixels[node], radius + 3, RingStyle, instance.Describe(node))),
            .. plan.LeftOut.Select(DrawLeftOut),
            .. Enumerable.Range(0, instance.DepotCount).Select(DrawDepot),
        ];
        string splitNote = split.Length > 0 ? $", {split.Length} split customers (ringed)" : "";
        string leftOutNote = plan.LeftOut.Count > 0 ? $", {plan.LeftOut.Count} left out (red rings)" : "";
        string title =
            $"{instance.Name}: cost {Costs.Format(plan.Cost)}, {routes.Length} routes{splitNote}{leftOutNote}";
        return Svg.Document(Side + 2 * Margin, pixels.Max(pixel => pixel.Y) + Margin, title, elements);
    }

    private IEnumerable<string> DrawRoute(int[] route, int type, string colour)
    {
        string dashed =
            $"stroke=\"{colour}\" stroke-width=\"{radius / 4:0.##}\" stroke-dasharray=\"4 4\" opacity=\"0.5\"";
        Vehicle vehicle = instance.Fleet?.Vehicles[type] ?? new Vehicle();
        if (!vehicle.OpenStart)
            yield return Svg.Polyline([pixels[vehicle.Depot], pixels[route[0]]], dashed);
        if (!vehicle.OpenEnd)
            yield return Svg.Polyline([pixels[route[^1]], pixels[vehicle.LastDepot]], dashed);
        yield return Svg.Polyline(
            route.Select(node => pixels[node]),
            $"stroke=\"{colour}\" stroke-width=\"{radius / 2:0.##}\""
        );
        foreach (int node in route)
            yield return Svg.Circle(pixels[node], radius, $"fill=\"{colour}\"", instance.Describe(node));
        if (instance.Fleet is not { Vehicles.Length: > 1 } fleet)
            yield break;
        var (x, y) = pixels[route[route.Length / 2]];
        yield return Svg.Label(
            x + radius + 2,
            y - radius,
            fleet.NameOfVehicle(type),
            $"fill=\"{colour}\" font-size=\"11\""
        );
    }

    private string DrawLeftOut(LeftOutStop stop)
    {
        const string Style = "class=\"left-out\" fill=\"white\" stroke=\"red\" stroke-width=\"1.5\"";
        int node = instance.NodeOf(stop.Customer);
        return Svg.Circle(pixels[node], radius + 1, Style, $"{instance.Describe(node)} is left out: {stop.ReasonText}");
    }

    private string DrawDepot(int node)
    {
        var (x, y) = pixels[node];
        string corner = $"x=\"{x - DepotSide / 2:0.#}\" y=\"{y - DepotSide / 2:0.#}\"";
        string title = $"<title>{Svg.Escape(instance.Describe(node))}</title>";
        return $"<rect {corner} width=\"{DepotSide}\" height=\"{DepotSide}\">{title}</rect>";
    }
}
