using System.Net;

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

    public static string Polyline(IEnumerable<(double X, double Y)> points, string style)
    {
        string list = string.Join(' ', points.Select(point => $"{point.X:0.#},{point.Y:0.#}"));
        return $"""<polyline points="{list}" fill="none" stroke-linejoin="round" {style}/>""";
    }

    public static string Circle((double X, double Y) centre, double radius, string style, string? tooltip = null)
    {
        string title = tooltip is null ? "" : $"<title>{Escape(tooltip)}</title>";
        return $"""<circle cx="{centre.X:0.#}" cy="{centre.Y:0.#}" r="{radius:0.#}" {style}>{title}</circle>""";
    }

    public static string Label(double x, double y, string text, string style = "") =>
        $"""<text x="{x:0.#}" y="{y:0.#}" {style}>{Escape(text)}</text>""";

    /// <summary>XML has no way to write control characters, so they go.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(Messages.Printable(text));
}
