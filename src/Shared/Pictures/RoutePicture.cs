using Nlns.Formats;
using Nlns.Problem;

namespace Nlns.Pictures;

/// <summary>A plan as a map: a colour for each route, dashes to and from the depot, and a ring around each split customer.</summary>
internal static class RoutePicture
{
    private const double Side = 720, Margin = 24, Top = 56;

    public static Point[] RequirePlaces(Instance instance) => instance.Points ?? throw new InputException($"{instance.Name} has no coordinates to draw");

    public static string Draw(Instance instance, Plan plan)
    {
        (double X, double Y)[] places = Project(instance);
        int[][] routes = [.. plan.Routes.Where(route => route.Count > 0).Select(route => route.Select(instance.NodeOf).ToArray())];
        int[] shared = [.. routes.SelectMany(route => route).CountBy(node => node).Where(visits => visits.Value > 1).Select(visits => visits.Key)];
        double radius = Math.Clamp(45 / Math.Sqrt(places.Length), 0.6, 4);
        List<string> elements = [];
        foreach (var (index, route) in routes.Index())
        {
            string colour = Svg.Colour(index);
            elements.Add(Svg.Polyline([places[route[0]], places[0], places[route[^1]]], $"""stroke="{colour}" stroke-width="{radius / 4:0.##}" stroke-dasharray="4 4" opacity="0.5" """));
            elements.Add(Svg.Polyline(route.Select(node => places[node]), $"""stroke="{colour}" stroke-width="{radius / 2:0.##}" """));
            elements.AddRange(route.Select(node => Circle(node, radius, $"""fill="{colour}" """)));
        }
        elements.AddRange(shared.Select(node => Circle(node, radius + 3, """class="split" fill="none" stroke="black" stroke-width="1.5" """)));
        elements.Add($"""<rect x="{places[0].X - 6:0.#}" y="{places[0].Y - 6:0.#}" width="12" height="12"><title>depot</title></rect>""");
        string title = $"{instance.Name}: cost {PlanWriter.Cost(plan.Cost)}, {routes.Length} routes{(shared.Length > 0 ? $", {shared.Length} split customers (ringed)" : "")}";
        return Svg.Document(Side + 2 * Margin, places.Max(place => place.Y) + Margin, title, elements);

        string Circle(int node, double size, string style) =>
            $"""<circle cx="{places[node].X:0.#}" cy="{places[node].Y:0.#}" r="{size:0.#}" {style}><title>{Svg.Escape(instance.Describe(node))}</title></circle>""";
    }

    private static (double X, double Y)[] Project(Instance instance)
    {
        Point[] points = RequirePlaces(instance);
        if (instance.Metric == Metric.Geo) points = Array.ConvertAll(points, point => new Point(point.Y, point.X));
        double squeeze = instance.Metric is Metric.Geo or Metric.GreatCircle ? double.CosPi(points[0].Y / 180) : 1;
        double left = points.Min(point => point.X), top = points.Max(point => point.Y), width = (points.Max(point => point.X) - left) * squeeze;
        double scale = Math.Max(width, top - points.Min(point => point.Y)) is > 0 and var extent ? Side / extent : 1;
        return Array.ConvertAll(points, point => (Margin + (Side - width * scale) / 2 + (point.X - left) * squeeze * scale, Top + (top - point.Y) * scale));
    }
}
