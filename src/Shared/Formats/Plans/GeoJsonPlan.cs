using System.Text.Json;
using Nlns.Model;
using Nlns.Reports;

namespace Nlns.Formats.Plans;

/// <summary>
/// A plan as GeoJSON (RFC 7946): a line for each route and a point for each stop, styled by simplestyle.
/// </summary>
internal sealed class GeoJsonPlan(Utf8JsonWriter json, PlanReport report)
{
    private const double HalfCircle = 180;

    private readonly Instance instance = report.Instance;
    private readonly UnitText text = report.Text;

    public static void RequirePlaces(Instance instance)
    {
        if (!instance.IsOnEarth)
            throw new InputException($"GeoJSON needs latitudes and longitudes, and {instance.Name} has none");
    }

    public static byte[] Write(PlanReport report) =>
        JsonOutput.Bytes(json => new GeoJsonPlan(json, report).WriteCollection());

    /// <summary>Lines are straight in degrees, so one that crosses the antimeridian would circle the globe.</summary>
    private static List<List<Point>> CutAtAntimeridian(Point[] line)
    {
        List<List<Point>> parts =
        [
            [line[0]],
        ];
        foreach (var (from, to) in line.Zip(line.Skip(1)))
        {
            if (Math.Abs(to.X - from.X) > HalfCircle)
            {
                double edge = Math.CopySign(HalfCircle, from.X);
                double width = to.X + 2 * edge - from.X;
                double latitude = width == 0 ? from.Y : from.Y + (to.Y - from.Y) * (edge - from.X) / width;
                parts[^1].Add(new Point(edge, latitude));
                parts.Add([new Point(-edge, latitude)]);
            }
            parts[^1].Add(to);
        }
        return parts;
    }

    private void WriteCollection()
    {
        json.WriteString("type", "FeatureCollection");
        json.WriteStartArray("features");
        foreach (var (index, route) in report.Routes.Index().Where(route => route.Item.Line.Length > 1))
            WriteFeature(() => WriteLine(route.Line), () => WriteRoute(route, RouteStyle.Of(index).Colour));
        for (int depot = 0; depot < instance.DepotCount; depot++)
            WritePoint(depot, "depot", RouteStyle.DepotColour, () => json.WriteString("marker-symbol", "warehouse"));
        foreach (var (index, route) in report.Routes.Index())
        {
            foreach (var (position, stop) in route.Stops.Index())
                WritePoint(stop.VisitedNode, "stop", RouteStyle.Of(index).Colour, () => WriteVisit(route, position));
            foreach (
                RouteActivity reload in route.Activities.Where(activity => activity.Kind == RouteActivityKind.Reload)
            )
            {
                WritePoint(reload.VisitedNode, "reload", RouteStyle.Of(index).Colour, () => WriteCall(route, reload));
            }
        }
        foreach (LeftOutStop stop in report.Plan.LeftOut)
        {
            WritePoint(instance.NodeOf(stop.Customer), "left out", RouteStyle.LeftOutColour, () =>
            {
                json.WriteString("marker-symbol", "x");
                json.WriteString("reason", stop.Explanation);
            });
        }
        json.WriteEndArray();
    }

    private void WriteFeature(Action writeGeometry, Action writeProperties)
    {
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        json.WriteStartObject("geometry");
        writeGeometry();
        json.WriteEndObject();
        json.WriteStartObject("properties");
        writeProperties();
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private void WriteLine(Point[] line)
    {
        List<List<Point>> parts = CutAtAntimeridian(line);
        json.WriteString("type", parts.Count == 1 ? "LineString" : "MultiLineString");
        if (parts.Count == 1)
            json.WriteArray("coordinates", line, WritePosition);
        else
            json.WriteRows("coordinates", parts, WritePosition);
    }

    private void WritePosition(Point point) => json.WriteItems((double[])[point.X, point.Y], json.WriteNumberValue);

    private void WriteRoute(RouteReport route, string colour)
    {
        json.WriteString("kind", "route");
        json.WriteNumber("route", route.Number);
        json.WriteString("vehicle", route.VehicleName);
        json.WriteNumber("stops", route.Stops.Length);
        if (text.HasDistances && double.IsFinite(route.Distance))
        {
            json.WriteNumber(
                text.Units.Distance == "km" ? "distance_km" : "distance",
                Math.Round(text.Scaled(route.Distance), 3)
            );
        }
        if (route.Times is { } times)
        {
            json.WriteString("departure", text.Moment(times.Departure));
            json.WriteString("return", text.Moment(times.Return));
        }
        if (instance.Fleet.HasReloads)
            json.WriteNumber("trips", route.TripCount);
        if (instance.Fleet.HasBreaks)
            json.WriteString("breaks", report.BreaksOf(route));
        json.WriteString("load", UnitText.Amounts(route.Peaks));
        json.WriteString("stroke", colour);
        json.WriteNumber("stroke-width", 3);
    }

    private void WriteVisit(RouteReport route, int position)
    {
        RouteActivity stop = route.Stops[position];
        WriteCall(route, stop);
        json.WriteNumber("stop", position + 1);
        json.WriteNumber("quantity", stop.Quantity);
        if (instance.Fleet.HasShipments)
            json.WriteString("activity", stop.KindName);
    }

    private void WriteCall(RouteReport route, RouteActivity stop)
    {
        json.WriteString("marker-size", "small");
        json.WriteNumber("route", route.Number);
        json.WriteString("vehicle", route.VehicleName);
        if (report.HasTimes)
        {
            json.WriteString("arrival", text.Moment(stop.Arrival));
            json.WriteString("start", text.Moment(stop.Start));
            if (stop.Lateness > 0)
                json.WriteString("late", text.Late(stop.Lateness));
            if (report.Plan.Now is not null)
                json.WriteString("status", stop.Status);
        }
    }

    // Viewers show "title" and "description" as HTML, so a planner's text goes under other keys.
    private void WritePoint(int node, string kind, string colour, Action writeOwn)
    {
        WriteFeature(WriteGeometry, WriteProperties);

        void WriteGeometry()
        {
            json.WriteString("type", "Point");
            json.WritePropertyName("coordinates");
            WritePosition(instance.Points![node]);
        }

        void WriteProperties()
        {
            json.WriteString("kind", kind);
            json.WriteString("name", report.NameOf(node));

            // GIS tools take a property called "id" for the feature's own, which has to be a unique number.
            if (instance.Ids is not null)
                json.WriteString("stop_id", report.IdOf(node));
            if (report.StopAt(node).Shipment is { } shipment)
                json.WriteString("shipment", shipment);
            json.WriteString("marker-color", colour);
            writeOwn();
            foreach (var (heading, cell) in report.OwnCells(node).DistinctBy(cell => cell.Heading))
                json.WriteString($"input_{heading}", cell);
        }
    }
}
