using System.Net;
using Nlns.Reports;

namespace Nlns.Pictures;

/// <summary>The elements that pictures are made of. A style is a string of attributes.</summary>
internal static class Svg
{
    /// <summary>Steps of the golden angle keep any number of hues apart.</summary>
    private const double HueStep = 137.508;

    private const double FirstHue = 210;

    public static string Document(double width, double height, string title, IEnumerable<string> elements) =>
        $"""
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:0} {height:0}"
              width="{width:0}" height="{height:0}" font-family="sans-serif" font-size="13">
            <rect width="100%" height="100%" fill="white"/>
            <text x="20" y="26" font-size="15" font-weight="bold">{Escape(title)}</text>
            {string.Join('\n', elements)}
            </svg>

            """;

    public static string Colour(int index) => $"hsl({(FirstHue + index * HueStep) % 360:0},65%,42%)";

    public static string Polyline(IEnumerable<(double X, double Y)> points, string style) =>
        $"""<polyline points="{Listed(points)}" fill="none" stroke-linejoin="round" {style}/>""";

    public static string Circle((double X, double Y) centre, double radius, string style, string? tooltip = null) =>
        $"""<circle cx="{centre.X:0.#}" cy="{centre.Y:0.#}" r="{radius:0.#}" {style}>{Title(tooltip)}</circle>""";

    public static string Stroke(RouteStyle style, double width)
    {
        string dashes = string.Join(' ', style.Dashes.Select(dash => $"{dash * width:0.##}"));
        string stroke = $"stroke=\"{style.Colour}\" stroke-width=\"{width:0.##}\"";
        return dashes.Length == 0 ? stroke : $"{stroke} stroke-dasharray=\"{dashes}\"";
    }

    /// <summary>A stop in its route's colour and shape.</summary>
    public static string Mark((double X, double Y) centre, double radius, RouteStyle style, string? tooltip = null)
    {
        if (style.Corners == 0)
            return Circle(centre, radius, $"fill=\"{style.Colour}\"", tooltip);

        // Corners reach farther than a circle of the same weight.
        double reach = 1.35 * radius;
        IEnumerable<(double, double)> corners = Enumerable
            .Range(0, style.Corners)
            .Select(corner => double.SinCosPi(2.0 * corner / style.Corners))
            .Select(turn => (centre.X + reach * turn.SinPi, centre.Y - reach * turn.CosPi));
        return $"""<polygon points="{Listed(corners)}" fill="{style.Colour}">{Title(tooltip)}</polygon>""";
    }

    /// <summary>An open arrowhead in the middle of a leg.</summary>
    public static string Arrow((double X, double Y) from, (double X, double Y) to, double size, string colour)
    {
        var (sine, cosine) = Math.SinCos(Math.Atan2(to.Y - from.Y, to.X - from.X));
        (double X, double Y) tip = ((from.X + to.X) / 2, (from.Y + to.Y) / 2);
        return Polyline(
            [Barb(+0.6), tip, Barb(-0.6)],
            $"class=\"arrow\" stroke=\"{colour}\" stroke-width=\"{size / 4:0.##}\""
        );

        (double, double) Barb(double side) =>
            (tip.X - size * (cosine + side * sine), tip.Y - size * (sine - side * cosine));
    }

    public static string Label(double x, double y, string text, string style = "") =>
        $"""<text x="{x:0.#}" y="{y:0.#}" {style}>{Escape(text)}</text>""";

    /// <summary>XML has no way to write control characters, so they go.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(Messages.Printable(text));

    private static string Title(string? tooltip) => tooltip is null ? "" : $"<title>{Escape(tooltip)}</title>";

    private static string Listed(IEnumerable<(double X, double Y)> points) =>
        string.Join(' ', points.Select(point => $"{point.X:0.#},{point.Y:0.#}"));
}
