using Nlns.Formats.Input;
using Nlns.Formats.Workbooks;
using Nlns.Reports;

namespace Nlns.Formats.Plans;

/// <summary>A plan as a workbook: a summary, the routes, the stops in order, and those left out or moved.</summary>
internal sealed class WorkbookPlan(PlanReport report)
{
    public const string SummarySheet = "Summary";
    public const string FormatLabel = "workbook format";

    /// <summary>Version 2 may have rows for reloads and breaks.</summary>
    public const int FormatVersion = 2;

    /// <summary>With a row for each route's start and end, they fit Excel's million rows.</summary>
    private const int MostCustomers = 340_000;

    private readonly SheetFigures figures = new(report.Text);

    public static void RequireRoom(Instance instance)
    {
        if (instance.CustomerCount > MostCustomers)
            throw new InputException($"a workbook has room for {MostCustomers} customers; write the plan as .csv");
    }

    public byte[] Write()
    {
        var stops = new StopSheets(report, figures);
        Sheet[] changes =
            report.Plan.Changes.Count > 0
                ? [Sheet.Of<string>("Changes", [("what changes for each driver", line => line)], report.Plan.Changes)]
                : [];
        Sheet[] moved = report.Plan.Moved is { } list ? [Moved(list)] : [];
        return WorkbookWriter.Write([Summary(), Routes(), stops.Served(), stops.LeftOut(), .. moved, .. changes]);
    }

    /// <summary>Refuses a workbook of ours that is newer than this program.</summary>
    public static void RequireKnownFormat(Workbook workbook)
    {
        IEnumerable<Token[]> summary = workbook
            .Sheets.Where(sheet => sheet.Sheet == SummarySheet)
            .SelectMany(sheet => sheet.Rows());
        foreach (Token[] row in summary)
        {
            if (row is [{ Text: FormatLabel }, var stated, ..])
                FormatVersions.Require(stated, FormatVersion);
        }
    }

    private Sheet Summary()
    {
        List<SheetCell[]> rows =
        [
            ["routes", report.Routes.Length],
            ["stops served", report.VisitCount],
            ["stops left out", report.Plan.LeftOut.Count],
            ["cost", SheetFigures.Cost(report.Plan.Cost)],
        ];
        if (report.Text.HasDistances)
            rows.Add([figures.DistanceHeading("distance"), figures.Distance(report.Distance)]);
        if (report.HasTimes)
            rows.Add(["duration", figures.Span(report.Duration)]);
        if (report.LateCount > 0)
            rows.Add(["stops late", report.LateCount]);
        if (report.Plan.Now is { } now)
            rows.Add(["replanned at", figures.Moment(now)]);
        if (report.Plan.Moved is { } moved)
            rows.Add(["stops moved", moved.Count]);
        rows.AddRange(report.Notes.Select(note => (SheetCell[])["note", note]));
        rows.Add([FormatLabel, report.Routes.Any(route => route.Interruptions.Length > 0) ? FormatVersion : 1]);
        return new Sheet(SummarySheet, ["plan", report.Instance.Name], [.. rows.Select(row => new SheetRow(row))]);
    }

    private Sheet Routes()
    {
        List<(string, Func<RouteReport, SheetCell>)> columns = [("route", route => route.Number)];
        if (report.HasVehicleNames)
            columns.Add(("vehicle", route => route.VehicleName));
        columns.Add(("stops", route => route.Stops.Length));
        if (report.Instance.Fleet.HasReloads)
            columns.Add(("trips", route => route.TripCount));
        if (report.Instance.Fleet.HasBreaks)
            columns.Add(("breaks", route => report.BreaksOf(route)));
        if (report.Text.HasDistances)
            columns.Add((figures.DistanceHeading("distance"), route => figures.Distance(route.Distance)));
        if (report.HasTimes)
        {
            columns.Add(("leaves", route => figures.Moment(route.Times!.Departure)));
            columns.Add(("back", route => figures.Moment(route.Times!.Return)));
            columns.Add(("duration", route => figures.Span(route.Times!.Duration)));
            if (report.HasPaidTimes)
                columns.Add(("overtime", route => figures.Span(route.Overtime)));
            if (report.LateCount > 0)
                columns.Add(("stops late", route => route.LateCount));
            columns.Add(("driving", route => figures.Span(route.Times!.DrivingTime)));
            columns.Add(("waiting", route => figures.Span(route.Activities.Sum(activity => activity.Wait))));
        }
        foreach (var (dimension, name) in report.LoadNames.Index())
        {
            columns.Add(($"most {name}", route => (double)route.Peaks[dimension]));
            columns.Add(
                ($"capacity for {name}", route =>
                    dimension < route.Capacities.Count ? (double?)route.Capacities[dimension] : null
                )
            );
        }
        if (report.LoadNames.Length > 0)
            columns.Add(("full", route => SheetCell.Of(route.Fill, "0%")));
        columns.Add(("cost", route => SheetFigures.Cost(route.Cost)));
        return Sheet.Of("Routes", columns, report.Routes);
    }

    private Sheet Moved(IReadOnlyList<MovedStop> moved) =>
        Sheet.Of<MovedStop>(
            "Moved",
            [
                ("name", stop => report.NameOf(report.Instance.NodeOf(stop.Customer))),
                ("id", stop => report.IdOf(report.Instance.NodeOf(stop.Customer))),
                ("from route", stop => stop.From),
                ("to route", stop => stop.To),
            ],
            moved
        );
}
