namespace Nlns.Reports;

/// <summary>A plan as a table of plain text: a line for each route, and then the totals.</summary>
internal static class SummaryTable
{
    /// <summary>More lines would push the rest off the screen.</summary>
    private const int MostRoutes = 50;

    private const int LongestName = 24;

    public static IEnumerable<string> Lines(PlanReport report)
    {
        Column[] columns = [.. ColumnsOf(report)];
        string[][] rows =
        [
            Array.ConvertAll(columns, column => column.Heading),
            .. report.Routes.Take(MostRoutes).Select(route => Array.ConvertAll(columns, column => column.Cell(route))),
            Array.ConvertAll(columns, column => column.Total),
        ];
        int[] widths = [.. columns.Select((_, index) => rows.Max(row => row[index].Length))];
        List<string> lines = [.. rows.Select(row => string.Join("  ", row.Select(Padded)).TrimEnd())];
        if (report.Routes.Length > MostRoutes)
            lines.Insert(lines.Count - 1, $"and {report.Routes.Length - MostRoutes} more routes");
        return lines;

        string Padded(string cell, int index) =>
            columns[index].IsText ? cell.PadRight(widths[index]) : cell.PadLeft(widths[index]);
    }

    private static IEnumerable<Column> ColumnsOf(PlanReport report)
    {
        UnitText text = report.Text;
        yield return new Column("route", route => $"{route.Number}", "total", IsText: true);
        if (report.HasVehicleNames)
            yield return new Column("vehicle", route => Shortened(route.VehicleName), IsText: true);
        yield return new Column("stops", route => $"{route.Stops.Length}", $"{report.VisitCount}");
        if (report.Plan.Now is not null)
        {
            yield return new Column(
                "done",
                route => $"{route.Stops.Count(stop => stop.IsDone)}",
                $"{report.Routes.Sum(route => route.Stops.Count(stop => stop.IsDone))}"
            );
        }
        if (report.LateCount > 0)
            yield return new Column("late", route => $"{route.LateCount}", $"{report.LateCount}");
        if (report.Instance.Fleet.HasReloads)
        {
            yield return new Column(
                "trips",
                route => $"{route.TripCount}",
                $"{report.Routes.Sum(route => route.TripCount)}"
            );
        }
        if (text.HasDistances)
            yield return new Column("distance", route => text.Distance(route.Distance), text.Distance(report.Distance));
        if (report.HasTimes && report.Instance.Fleet.HasTimes)
        {
            yield return new Column("leaves", route => text.Moment(route.Times!.Departure));
            yield return new Column("back", route => text.Moment(route.Times!.Return));
        }
        if (report.Instance.Fleet.HasBreaks)
            yield return new Column("breaks", report.BreaksOf, IsText: true);
        if (report.HasTimes)
            yield return new Column("duration", route => text.Span(route.Times!.Duration), text.Span(report.Duration));
        if (report.HasPaidTimes)
        {
            yield return new Column(
                "overtime",
                route => text.Span(route.Overtime),
                text.Span(report.Routes.Sum(route => route.Overtime))
            );
        }
        foreach (var (dimension, name) in report.LoadNames.Index())
        {
            string total = UnitText.Amounts([report.Routes.Sum(route => route.Peaks[dimension])]);
            yield return new Column(Shortened(name), route => UnitText.Amounts([route.Peaks[dimension]]), total);
        }
        if (report.LoadNames.Length > 0)
            yield return new Column("full", route => UnitText.Share(route.Fill));
        if (report.HasOwnCosts)
        {
            yield return new Column(
                "cost",
                route => UnitText.Number(route.Cost),
                UnitText.Number(report.Routes.Sum(route => route.Cost))
            );
        }
    }

    private static string Shortened(string name) =>
        Messages.Printable(name.Length > LongestName ? name[..(LongestName - 3)] + "..." : name);

    private sealed record Column(
        string Heading,
        Func<RouteReport, string> Cell,
        string Total = "",
        bool IsText = false
    );
}
