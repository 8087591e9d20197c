using System.Text.Json;
using Nlns.CommandLine;
using Nlns.Model;
using Nlns.Reports;

namespace Nlns.Inference.Servers;

/// <summary>Gets each route's way along the roads from OSRM's route service.</summary>
internal sealed class OsrmLines(OsrmConnection server)
{
    /// <summary>A server allows 500, but a proxy before it may not take so long a URL.</summary>
    private const int UsualPlaces = 200;

    private int mostPlaces = UsualPlaces;

    /// <summary>The plan is good without its lines, so a failure leaves the rest straight, with a warning.</summary>
    public Plan AddTo(Plan plan, Instance instance)
    {
        List<string> warnings = [.. plan.Warnings];
        RouteReport[] routes = new PlanReport(instance, plan).Routes;
        var lines = new Point[]?[plan.Routes.Count];
        try
        {
            foreach (var (done, route) in routes.Index())
            {
                server.Tell($"road lines: {done} of {routes.Length} routes");
                lines[route.Index] =
                    route.Line.Length > 1 && double.IsFinite(route.Distance) ? [.. LineThrough(route.Line)] : null;
            }
        }
        catch (Exception error) when (error is MissingException or OperationCanceledException)
        {
            string cause = error is MissingException ? error.Message : "the run was interrupted";
            warnings.Add($"routes are drawn with straight lines, since {cause}");
        }
        return new Plan(plan) { RoadLines = lines, Warnings = warnings };
    }

    private static Point[] Read(JsonElement reply)
    {
        JsonElement positions = reply.GetProperty("routes")[0].GetProperty("geometry").GetProperty("coordinates");
        return
        [
            .. positions
                .EnumerateArray()
                .Select(position => new Point(position[0].GetDouble(), position[1].GetDouble())),
        ];
    }

    public List<Point> LineThrough(Point[] places)
    {
        // The table lets a vehicle turn round at a stop, so the line must too.
        const string Query = "overview=full&geometries=geojson&continue_straight=false&generate_hints=false";
        List<Point> line = [];
        for (int first = 0; first < places.Length - 1; )
        {
            Point[] part = places[first..Math.Min(first + mostPlaces, places.Length)];
            try
            {
                line.AddRange(server.Ask("route", OsrmTable.Listed(part), Query, Read));
                first += part.Length - 1;
            }
            catch (RequestTooLargeException refusal)
            {
                mostPlaces =
                    part.Length > 2
                        ? Math.Max(2, part.Length / 2)
                        : throw server.Failure($"answered {refusal.Message}");
            }
        }
        return line.Count > 1 ? line : throw server.Failure("answered with no line");
    }
}
