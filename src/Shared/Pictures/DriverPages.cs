using Nlns.Reports;

namespace Nlns.Pictures;

/// <summary>A page for each route, which holds no other route's customers.</summary>
internal static class DriverPages
{
    private const int LongestName = 40;

    /// <summary>Returns each page with the name of its file.</summary>
    public static IEnumerable<(string Name, string Page)> Of(PlanReport report, TileServer? tiles)
    {
        PlanPage.RequireMapLibrary();
        return report.Routes.Select(route => (NameOf(route), PlanPage.Write(report, tiles, route)));
    }

    private static string NameOf(RouteReport route)
    {
        string vehicle = string.Concat(
            route.VehicleName.Take(LongestName).Select(letter => char.IsLetterOrDigit(letter) ? letter : '-')
        );
        return $"{$"route-{route.Number}-{vehicle}".TrimEnd('-')}.html";
    }
}
