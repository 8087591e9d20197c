using System.Net;
using Nlns.Formats;

namespace Nlns.Pictures;

/// <summary>What the pictures share.</summary>
internal static class Svg
{
    public static string Document(double width, double height, string title, IEnumerable<string> elements) =>
        $"""
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:0} {height:0}" width="{width:0}" height="{height:0}" font-family="sans-serif" font-size="13">
        <rect width="100%" height="100%" fill="white"/>
        <text x="20" y="26" font-size="15" font-weight="bold">{Escape(title)}</text>
        {string.Join('\n', elements)}
        </svg>

        """;

    /// <summary>Steps of the golden angle keep any number of hues apart.</summary>
    public static string Colour(int index) => $"hsl({(210 + index * 137.508) % 360:0},65%,42%)";

    public static string Polyline(IEnumerable<(double X, double Y)> points, string style) =>
        $"""<polyline points="{string.Join(' ', points.Select(point => $"{point.X:0.#},{point.Y:0.#}"))}" fill="none" stroke-linejoin="round" {style}/>""";

    public static string Label(double x, double y, string text, string style = "") => $"""<text x="{x:0.#}" y="{y:0.#}" {style}>{Escape(text)}</text>""";

    /// <summary>XML has no way to write control characters, so they go.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(Text.Printable(text));
}
