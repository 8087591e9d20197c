using Nlns.Formats.Input;
using Nlns.Formats.Workbooks;
using Nlns.Model;
using Nlns.Reports;

namespace Nlns.Formats.Plans;

/// <summary>
/// The sheets of a workbook that have a row for each stop. They share their columns, so that a row can be moved from
/// one to the other.
/// </summary>
internal sealed class StopSheets(PlanReport report, SheetFigures figures)
{
    public const string ServedName = "Stops";

    /// <summary>
    /// What a row's route and stop were when it was written. It shows what a planner has changed since.
    /// </summary>
    public const string SavedHeading = "saved as";

    // In place of a stop's number, in the rows that enclose a route.
    public const string Start = "start";
    public const string End = "end";
    public const string Break = "break";

    /// <summary>A plan is read by these, so none of the planner's own columns may pass for one.</summary>
    private static readonly HashSet<string> ReadKeys = Words.Set(
        "route stop savedas customer id name quantity vehicle vehicletype vehiclename leftout savedtimes routelength"
    );

    private readonly Instance instance = report.Instance;

    public Sheet Served() =>
        Sheet.Of(ServedName, Columns(), report.Routes.SelectMany(RowsOf), row => row.Activity!.IsStartOrEnd) with
        {
            HiddenColumns = [SavedHeading, TimeRecord.Heading],
        };

    public Sheet LeftOut()
    {
        IEnumerable<Row> rows = report.Plan.LeftOut.Select(stop => new Row(instance.NodeOf(stop.Customer))
        {
            Reason = stop.Explanation,
        });
        return Sheet.Of("Left out", Columns(), rows) with { HiddenColumns = [SavedHeading, TimeRecord.Heading] };
    }

    private static IEnumerable<Row> RowsOf(RouteReport route) =>
        StopNumbers
            .Of(route.Activities)
            .Select(row => new Row(row.Activity.Node, route, row.Activity) { Position = row.Number });

    private List<(string, Func<Row, SheetCell>)> Columns() => [.. Identity(), .. Timing(), .. Loads(), .. Own()];

    private IEnumerable<(string, Func<Row, SheetCell>)> Identity()
    {
        yield return ("route", row => row.Route?.Number);
        yield return ("stop", row => row.Mark is null ? (SheetCell)row.Position : row.Mark);
        yield return (SavedHeading, row =>
            row.Route is null ? null : $"{row.Route.Number}/{row.Mark ?? Costs.Format(row.Position ?? 0)}"
        );
        if (report.HasVehicleNames)
            yield return ("vehicle", row => row.Route?.VehicleName);
        if (instance.Fleet.HasKindsOfActivity)
            yield return ("activity", row => row.Activity?.KindName);
        if (instance.Names is not null)
            yield return ("name", row => row.Node is { } node ? instance.Names[node] : row.Activity?.Break?.Name);
        if (instance.Fleet.HasShipments)
            yield return ("shipment", row => row.Node is { } node ? report.StopAt(node).Shipment : null);
        if (instance.Ids is not null)
            yield return ("id", row => row.Node is { } node ? report.IdOf(node) : null);
        if (report.Plan.Now is not null)
            yield return (TimeRecord.StatusHeading, row => row.Activity?.Status);
        if (report.Plan.LeftOut.Count > 0)
            yield return ("left out", row => row.Reason);
    }

    private IEnumerable<(string, Func<Row, SheetCell>)> Timing()
    {
        if (report.HasTimes)
        {
            yield return ("arrives", row => figures.Moment(row.Arrival));
            yield return ("waits", row => figures.Span(row.Stop?.Wait));
            yield return ("starts", row => figures.Moment(row.Stop?.Start));
            yield return ("leaves", row => figures.Moment(row.Departure));
            if (report.LateCount > 0)
            {
                yield return ("late", row =>
                    row.Stop is { Lateness: > 0 } late
                        ? figures.Span(Math.Max(late.Lateness, report.Text.IsClock ? 1 / report.Text.InMinutes(1) : 0))
                        : default
                );
            }
        }
        if (instance.Fleet.Stops.Any(stop => stop.Windows.Count > 0))
        {
            yield return ("window", row =>
                row.Node is { } node
                    ? report.Text.Windows(report.StopAt(node).Windows)
                    : report.Text.Windows(row.Activity?.Break?.Windows ?? [])
            );
        }
        if (report.Text.HasDistances)
            yield return (figures.DistanceHeading("distance"), row => figures.Distance(row.Leg));
    }

    private IEnumerable<(string, Func<Row, SheetCell>)> Loads()
    {
        bool hasPickups = instance.Fleet.Stops.Any(stop => stop.PicksUp);
        foreach (var (index, name) in report.LoadNames.Index())
        {
            // Only a split delivery needs its quantity read back.
            string delivered = instance.Split ? "quantity" : $"deliver {name}";
            yield return (delivered, row =>
                row.Customer is { } node ? (double?)report.Deliveries(node, row.Stop?.Quantity)[index] : null
            );
            if (hasPickups)
            {
                yield return ($"pick up {name}", row =>
                    row.Customer is { } node ? (double?)report.Pickups(node)[index] : null
                );
            }
            yield return ($"on board {name}", row => (double?)row.Load?[index]);
        }
    }

    private IEnumerable<(string, Func<Row, SheetCell>)> Own()
    {
        foreach (InputColumn column in instance.OwnColumns)
        {
            string heading =
                ReadKeys.Contains(Words.Key(column.Heading))
                || (report.Plan.Now is not null && Words.Key(column.Heading) == TimeRecord.StatusHeading)
                    ? $"input {column.Heading}"
                    : column.Heading;
            yield return (heading, row => row.Node is { } node ? column.Cells[node] : null);
        }
        if (instance.Points is { } points)
        {
            yield return (instance.IsOnEarth ? "lat" : "x", row =>
                row.Node is { } node ? (double?)(instance.IsOnEarth ? points[node].Y : points[node].X) : null
            );
            yield return (instance.IsOnEarth ? "lon" : "y", row =>
                row.Node is { } node ? (double?)(instance.IsOnEarth ? points[node].X : points[node].Y) : null
            );
        }
        yield return ("customer", row =>
            row is { Mark: null, Node: { } node } ? (double?)instance.NumberOf(node) : null
        );
        if (instance.Fleet.Types.Length > 1)
            yield return ("vehicle type", row => row.Route?.VehicleType + 1);
        if (!instance.IsPlain && report.HasTimes)
        {
            yield return (TimeRecord.Heading, row =>
                row.Activity is null ? null : TimeRecord.Of(row.Activity, report.Plan.Now)
            );
        }
    }

    /// <summary>An activity of a route, or a stop left out. An open end and a break have no node.</summary>
    private sealed record Row(int? Node, RouteReport? Route = null, RouteActivity? Activity = null)
    {
        public double? Position { get; init; }

        public string? Reason { get; init; }

        /// <summary>What stands in place of a stop's number, in a row that is neither a visit nor a reload.</summary>
        public string? Mark =>
            Activity?.Kind switch
            {
                RouteActivityKind.Start => Start,
                RouteActivityKind.End => End,
                RouteActivityKind.Break => Break,
                _ => null,
            };

        public RouteActivity? Stop => Mark is Start or End ? null : Activity;

        public double? Arrival => Mark == Start ? null : Activity?.Arrival;

        public double? Departure => Mark == End ? null : Activity?.End;

        public double? Leg => Mark == Start ? null : Activity?.Distance;

        public IReadOnlyList<decimal>? Load => Mark == End ? null : Activity?.Load;

        public int? Customer => Activity?.IsVisit == false ? null : Node;
    }
}
