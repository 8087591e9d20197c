using System.Net;
using System.Security.Cryptography;
using System.Text;
using Nlns.Reports;

namespace Nlns.Pictures;

/// <summary>
/// A plan as one HTML file that works offline. Its scripts, in the folder Page, build it from <see cref="PageData"/>.
/// </summary>
internal static class PlanPage
{
    private const string MapLibrary = "leaflet.js";

    /// <summary>The page's scripts, in the order in which they run.</summary>
    private static readonly string[] Scripts = ["dom.js", "marks.js", "map.js", "timeline.js", "sheets.js", "page.js"];

    public static void RequireMapLibrary()
    {
        if (!typeof(PlanPage).Assembly.GetManifestResourceNames().Contains($"page/{MapLibrary}"))
        {
            throw new InputException(
                "this program was built without npm, so it lacks the page's map; draw an .svg instead"
            );
        }
    }

    public static string Write(PlanReport report, TileServer? tiles)
    {
        string library = $"/*\n{Resource("LICENSE")}*/\n{Resource(MapLibrary).Split("//# sourceMappingURL")[0]}";
        string script = $"\"use strict\";\n{string.Join('\n', Scripts.Select(Resource))}";

        // Whatever a planner's text holds, the browser runs these two scripts alone and fetches only the tiles.
        string policy =
            $"default-src 'none'; style-src 'unsafe-inline'; img-src data: {tiles?.Origin}; "
            + $"script-src {HashOf(library)} {HashOf(script)}";
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{WebUtility.HtmlEncode(policy)}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{Svg.Escape(report.Instance.Name)}</title>
            <style>{Resource("leaflet.css")}{Resource("page.css")}</style>
            </head>
            <body>
            {Resource("body.html")}
            <script type="application/json" id="plan">{PageData.Write(report, tiles)}</script>
            <script>{library}</script>
            <script>{script}</script>
            </body>
            </html>

            """;
    }

    private static string HashOf(string script) =>
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}'";

    /// <summary>Returns an embedded file, with the line ends that a browser hashes.</summary>
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(PlanPage).Assembly.GetManifestResourceStream($"page/{name}")!);
        return reader.ReadToEnd().Replace("\r\n", "\n");
    }
}
