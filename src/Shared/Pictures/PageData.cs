using System.Globalization;
using System.Text.Json;
using Nlns.Formats.Input;
using Nlns.Model;
using Nlns.Plans;
using Nlns.Reports;

namespace Nlns.Pictures;

/// <summary>What a page's scripts read, with its figures already as text. Page/plan.d.ts describes it.</summary>
internal sealed class PageData(Utf8JsonWriter json, PlanReport report, RouteReport? only)
{
    private readonly Instance instance = report.Instance;
    private readonly UnitText text = report.Text;
    private readonly MapPlaces places = new(report.Instance);

    /// <summary>Without a bracket that could end the element which holds it.</summary>
    public static string Write(PlanReport report, TileServer? tiles, RouteReport? only = null) =>
        JsonOutput.Object(json => new PageData(json, report, only).WriteFields(tiles)).Replace("<", "\\u003c");

    private static string Counted(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    private void WriteFields(TileServer? tiles)
    {
        json.WriteString("name", instance.Name);
        json.WriteString("date", instance.Report.Date?.ToString("O", CultureInfo.InvariantCulture) ?? "");
        json.WriteBoolean("isForOneDriver", only is not null);
        json.WriteArray(
            "totals",
            (only is null ? Totals() : [only.Title]).Where(total => total.Length > 0),
            json.WriteStringValue
        );
        json.WriteBoolean("hasMap", instance.Points is not null);
        json.WriteBoolean("onEarth", places.IsOnEarth);
        json.WriteBoolean("canNavigate", instance.IsOnEarth);
        json.WriteBoolean("clock", text.IsClock);
        if (report.Plan.Now is { } now)
            json.WriteNumber("now", now);
        if (tiles is not null)
        {
            json.WriteString("tiles", tiles.Template);
            json.WriteString("tileCredit", tiles.Credit);
        }
        json.WriteArray("depots", Enumerable.Range(0, instance.DepotCount), node => WritePlace(node, () => { }));
        json.WriteArray("routes", report.Routes.Index().Where(route => (only ?? route.Item) == route.Item), route =>
            WriteRoute(route.Item, RouteStyle.Of(route.Index))
        );

        // What concerns the whole day names other drivers' customers.
        json.WriteArray("leftOut", OfTheWholeDay(report.Plan.LeftOut), WriteLeftOut);
        json.WriteArray("moved", OfTheWholeDay(report.Plan.Moved ?? []), stop =>
            json.WriteStringValue($"{report.NameOf(instance.NodeOf(stop.Customer))}: {stop.Change}")
        );
        json.WriteArray("changes", OfTheWholeDay(report.Plan.Changes), json.WriteStringValue);
        json.WriteArray("faults", only is null ? FaultsOfRoutes() : [], json.WriteStringValue);
        json.WriteArray("notes", OfTheWholeDay(report.Notes), json.WriteStringValue);
    }

    private IEnumerable<T> OfTheWholeDay<T>(IEnumerable<T> items) => only is null ? items : [];

    private void WriteLeftOut(LeftOutStop stop) => WritePlace(instance.NodeOf(stop.Customer), () =>
        {
            // Only a search can tell that there was no room. A plan that was read or edited may simply lack the stop.
            bool isJustMissing =
                report.Plan.Statistics is null && stop.Reason is LeftOutReason.NoRoom or LeftOutReason.NotWorthIt;
            json.WriteString("reason", isJustMissing ? "not in this plan" : stop.Explanation);
            WriteLoads(instance.NodeOf(stop.Customer), quantity: null);
        });

    private void WriteLoads(int node, decimal? quantity)
    {
        json.WriteString("deliver", Loaded(report.Deliveries(node, quantity)));
        json.WriteString("pickUp", Loaded(report.Pickups(node)));
    }

    private void WriteDetails(IEnumerable<(string Heading, string Text)> details) =>
        json.WriteRows(
            "details",
            details.Select(detail => (string[])[detail.Heading, detail.Text]),
            json.WriteStringValue
        );

    /// <summary>The stops left out have a list of their own.</summary>
    private IEnumerable<string> FaultsOfRoutes() =>
        instance.IsPlain ? report.Plan.Check(instance) : Checker.FaultsBesideLeftOut(instance, report.Plan);

    private string[] Totals() =>
        [
            Counted(report.Routes.Length, "route"),
            Counted(report.VisitCount, "stop"),
            report.Plan.LeftOut.Count > 0 ? $"{report.Plan.LeftOut.Count:N0} left out" : "",
            report.LateCount > 0 ? $"{report.LateCount} late" : "",
            report.Plan.Now is { } now ? $"replanned at {text.Moment(now)}" : "",
            .. Figures(report.Distance, report.HasTimes ? report.Duration : null),
            report.HasOwnCosts ? $"cost {UnitText.Number(report.Plan.Cost)}" : "",
        ];

    /// <summary>A figure without a unit says what it is.</summary>
    private string[] Figures(double distance, double? duration) =>
        [
            (text.Units.Distance.Length == 0 ? "distance " : "") + text.Distance(distance),
            duration is { } span ? (text.IsClock ? "" : "duration ") + text.Span(span) : "",
        ];

    private void WriteRoute(RouteReport route, RouteStyle style)
    {
        json.WriteStartObject();
        json.WriteNumber("number", route.Number);
        json.WriteString("vehicle", route.VehicleName);
        json.WriteString("title", route.Title);
        WriteDetails(instance.Fleet.Types[route.VehicleType].OwnCells);
        RouteFault[] faults = [.. Checker.FaultsOfRoute(instance, report.Plan, route.Index)];
        json.WriteArray("faults", faults, fault => json.WriteStringValue(fault.Text));
        json.WriteString("colour", style.Colour);
        json.WriteArray("dashes", style.Dashes, json.WriteNumberValue);
        json.WriteNumber("corners", style.Corners);
        string[] figures =
        [
            Counted(route.Stops.Length, "stop"),
            route.TripCount > 1 ? Counted(route.TripCount, "trip") : "",
            route.LateCount > 0 ? $"{route.LateCount} late" : "",
            route.Overtime > 0 ? $"{text.Span(route.Overtime)} overtime" : "",
            .. Figures(route.Distance, route.Times?.Duration),
        ];
        json.WriteArray("figures", figures.Where(figure => figure.Length > 0), json.WriteStringValue);
        json.WriteArray(
            "loads",
            route.Capacities.Select(
                (capacity, index) =>
                    $"{report.LoadNames[index]} {UnitText.Amounts([route.Peaks[index]])} of "
                    + $"{UnitText.Amounts([capacity])}"
            ),
            json.WriteStringValue
        );
        if (route.Fill is { } fill)
            json.WriteNumber("fill", Math.Round(fill, 2));
        if (route.Activities[0].Node is { } start)
            json.WriteNumber("start", start);
        if (route.Activities[^1].Node is { } end)
            json.WriteNumber("end", end);
        if (route.Times is { } times)
        {
            WriteMoment("departure", times.Departure);
            WriteMoment("return", times.Return);
        }
        json.WriteString("firstLoad", Loaded(route.Activities[0].Load));
        json.WriteBoolean("followsRoads", route.FollowsRoads);
        json.WriteArray("line", route.Line, point => WritePosition(places.Of(point)));
        json.WriteArray("stops", route.Stops, stop => WritePlace(stop.VisitedNode, () => WriteVisit(stop, faults)));
        json.WriteArray("interruptions", route.Interruptions, activity => WriteInterruption(route, activity));
        json.WriteEndObject();
    }

    private void WriteInterruption(RouteReport route, RouteActivity activity)
    {
        json.WriteStartObject();
        json.WriteString("kind", activity.KindName);
        json.WriteNumber("after", route.Stops.Count(stop => stop.Position <= activity.Position));
        json.WriteString("name", activity.Break?.Name ?? "");
        json.WriteString("load", activity.Break is null ? Loaded(activity.Load) : "");
        if (activity.Node is { } depot)
            json.WriteNumber("depot", depot);
        if (report.HasTimes)
        {
            WriteMoment("arrival", activity.Arrival);
            WriteMoment("begin", activity.Start);
            WriteMoment("leave", activity.End);
        }
        json.WriteEndObject();
    }

    private void WriteVisit(RouteActivity stop, RouteFault[] faultsOfRoute)
    {
        WriteLoads(stop.VisitedNode, stop.Quantity);
        json.WriteString("load", Loaded(stop.Load));
        json.WriteString(
            "leg",
            string.Join(
                ", ",
                Figures(stop.Distance, report.HasTimes ? stop.Driving : null).Where(figure => figure.Length > 0)
            )
        );
        json.WriteBoolean("breaksRule", faultsOfRoute.Any(fault => fault.Node == stop.Node));
        json.WriteString("late", text.Late(stop.Lateness));
        json.WriteBoolean("done", stop.IsDone);
        if (!report.HasTimes)
            return;
        WriteMoment("arrival", stop.Arrival);
        WriteMoment("begin", stop.Start);
        WriteMoment("leave", stop.End);
        json.WriteRows(
            "windows",
            report.StopAt(stop.VisitedNode).Windows.Select(window => (double[])[window.Opens, window.Closes]),
            WriteTime
        );
    }

    private void WritePlace(int node, Action writeOwn)
    {
        json.WriteStartObject();
        json.WriteString("name", report.NameOf(node));
        json.WriteNumber("customer", instance.NumberOf(node));
        json.WriteString("id", report.IdOf(node) == report.NameOf(node) ? "" : report.IdOf(node));
        if (instance.Points is not null)
        {
            json.WritePropertyName("at");
            WritePosition(places.Of(node));
        }
        json.WriteString("window", text.Windows(report.StopAt(node).Windows));
        IEnumerable<(string Heading, string Text)> details = report.OwnCells(node);
        if (report.StopAt(node) is { Shipment: { } shipment } half)
            details = details.Prepend((half.IsPickup ? "pickup of" : "delivery of", shipment));
        WriteDetails(details);
        writeOwn();
        json.WriteEndObject();
    }

    /// <summary>Leaflet puts what goes up first.</summary>
    private void WritePosition(Point point) => json.WriteItems((double[])[point.Y, point.X], json.WriteNumberValue);

    private void WriteMoment(string name, double moment)
    {
        json.WritePropertyName(name);
        WriteTime(moment);
    }

    private void WriteTime(double moment) =>
        json.WriteNumberValue(Math.Round(Math.Min(text.OnTheClock(moment), Limits.Magnitude), 4));

    /// <summary>The amounts that are not zero.</summary>
    private string Loaded(IReadOnlyList<decimal> amounts) =>
        string.Join(
            ", ",
            report.LoadNames.Zip(amounts).Where(load => load.Second != 0).Select(load => Named(load.Second, load.First))
        );

    /// <summary>
    /// With the unit that its heading has in brackets, or else with the heading if there are several.
    /// </summary>
    private string Named(decimal amount, string heading)
    {
        string number = UnitText.Amounts([amount]);
        if (heading.Split('(', ')', '[', ']') is [_, [_, ..] unit, ""])
            return $"{number} {unit}";
        return report.LoadNames.Length == 1 ? number : $"{heading} {number}";
    }
}
