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

    /// <summary>The scripts that the page and the app share, in the order in which they run.</summary>
    private static readonly string[] Scripts =
    [
        "dom.js",
        "stops.js",
        "marks.js",
        "map.js",
        "timeline.js",
        "sheets.js",
        "table.js",
        "page.js",
    ];

    private static readonly string[] Styles = ["leaflet.css", "page.css", "timeline.css", "sheets.css"];

    public static void RequireMapLibrary()
    {
        if (!typeof(PlanPage).Assembly.GetManifestResourceNames().Contains($"page/{MapLibrary}"))
        {
            throw new InputException(
                "this program was built without npm, so it lacks the page's map; draw an .svg instead"
            );
        }
    }

    /// <param name="report">The plan.</param>
    /// <param name="tiles">The background map, if there is one.</param>
    /// <param name="only">The route of a driver's own page, which holds nothing of the others.</param>
    public static string Write(PlanReport report, TileServer? tiles, RouteReport? only = null)
    {
        string data = $"""<script type="application/json" id="plan">{PageData.Write(report, tiles, only)}</script>""";
        return Document(
            only?.Title ?? report.Instance.Name,
            $"{Resource("body.html")}\n{data}",
            style: "",
            [Resource("start.js")],
            $"img-src data: {tiles?.Origin}"
        );
    }

    /// <summary>
    /// Returns the page of an app, which has the plan's page within its body and may call the service that it came
    /// from.
    /// </summary>
    /// <param name="body">Has the comment "plan" where the plan's page goes.</param>
    /// <param name="style">Its own style sheet.</param>
    /// <param name="scripts">Its own scripts.</param>
    /// <param name="tiles">The background map, if there is one.</param>
    public static string WriteApp(string body, string style, IEnumerable<string> scripts, TileServer? tiles)
    {
        RequireMapLibrary();
        return Document(
            "Nlns",
            body.Replace("<!-- plan -->", Resource("body.html")),
            style,
            scripts,
            $"img-src data: {tiles?.Origin}; connect-src 'self'"
        );
    }

    private static string Document(
        string title,
        string body,
        string style,
        IEnumerable<string> ownScripts,
        string sources
    )
    {
        string library = $"/*\n{Resource("LICENSE")}*/\n{Resource(MapLibrary).Split("//# sourceMappingURL")[0]}";
        string script = $"\"use strict\";\n{string.Join('\n', Scripts.Select(Resource).Concat(ownScripts))}";

        // Whatever a planner's text holds, the browser runs these two scripts alone and fetches only from the sources.
        string policy =
            $"default-src 'none'; style-src 'unsafe-inline'; {sources}; script-src {HashOf(library)} {HashOf(script)}";
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{WebUtility.HtmlEncode(policy)}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{Svg.Escape(title)}</title>
            <style>{string.Concat(Styles.Select(Resource))}{style}</style>
            </head>
            <body>
            {body}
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
