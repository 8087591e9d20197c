using Nlns.Reports;

namespace Nlns.Pictures;

/// <summary>
/// The legend of a <see cref="RoutePicture"/>: each route's style, vehicle and figures, in two columns.
/// </summary>
internal sealed class RouteLegend(PlanReport report, double left, double top, double width)
{
    /// <summary>With more, the legend would dwarf the map.</summary>
    public const int MostRoutes = 40;

    // In pixels.
    private const double RowHeight = 18;
    private const double SampleWidth = 36;

    /// <summary>In characters, so that a line keeps to its column.</summary>
    private const int LongestTitle = 24;

    private int Listed => Math.Min(report.Routes.Length, MostRoutes);
    private int Rows => (Listed + 1) / 2;

    public double Bottom => top + (Rows + 1) * RowHeight;

    public IEnumerable<string> Draw()
    {
        foreach (var (index, route) in report.Routes.Take(Listed).Index())
        {
            RouteStyle style = RouteStyle.Of(index);
            double x = left + index / Rows * width / 2;
            double y = top + index % Rows * RowHeight;
            yield return Svg.Polyline([(x, y - 4), (x + SampleWidth, y - 4)], Svg.Stroke(style, 2));
            yield return Svg.Mark((x + SampleWidth / 2, y - 4), 4, style);
            yield return Svg.Label(x + SampleWidth + 6, y, Describe(route), "class=\"legend\" font-size=\"12\"");
        }
        string more =
            report.Routes.Length > Listed ? $"{report.Routes.Length - Listed} more routes are not listed. " : "";
        yield return Svg.Label(
            left,
            top + Rows * RowHeight,
            $"{more}Arrows show the direction, and a black square is a depot.",
            "font-size=\"12\""
        );
    }

    private string Describe(RouteReport route)
    {
        string[] parts =
        [
            route.Title.Length > LongestTitle ? $"{route.Title[..LongestTitle]}..." : route.Title,
            report.Text.Distance(route.Distance),
            route.Times is null ? "" : report.Text.Span(route.Times.Duration),
            route.Fill is null ? "" : $"{UnitText.Share(route.Fill)} full",
        ];
        return string.Join(", ", parts.Where(part => part.Length > 0));
    }
}
