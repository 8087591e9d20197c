using Nlns.Formats.Input;
using Nlns.Formats.RoadData;
using Nlns.Model;
using Nlns.Reports;

namespace Nlns.Inference.Servers;

/// <summary>The OSRM servers of VROOM's profiles, for one request.</summary>
/// <param name="urls">The server of each profile.</param>
/// <param name="cancellation">Ends the waiting for them.</param>
internal sealed class Routers(IReadOnlyDictionary<string, string> urls, CancellationToken cancellation) : IDisposable
{
    /// <summary>The key of the server for all profiles that have none of their own.</summary>
    public const string AnyProfile = "";

    /// <summary>VROOM finds no route to a place that is farther than this from a road.</summary>
    private const double MostSnappedMetres = 35_000;

    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(30);

    private readonly Dictionary<string, OsrmServer> byUrl = [];

    public TimeSpan Waited => TimeSpan.FromTicks(byUrl.Values.Sum(server => server.Waited.Ticks));

    /// <summary>Returns the server of a profile, or null if it has none.</summary>
    public OsrmServer? For(string profile)
    {
        if ((urls.GetValueOrDefault(profile) ?? urls.GetValueOrDefault(AnyProfile)) is not { } url)
            return null;
        if (!byUrl.ContainsKey(url))
            byUrl[url] = new OsrmServer(new OsrmConnection(url, Timeout, cancellation));
        return byUrl[url];
    }

    public void RequirePlacesNearRoads()
    {
        foreach (RoadTable table in byUrl.Values.Select(server => server.Table).OfType<RoadTable>())
        {
            if (Array.FindIndex(table.SnappedMetres, metres => metres > MostSnappedMetres) is >= 0 and var far)
            {
                throw new ServerException(
                    $"there is no road near the location [{OsrmTable.Listed([table.Places[far]])}]"
                );
            }
        }
    }

    /// <summary>
    /// Gives each route of a problem in VROOM's JSON its line from the server of its vehicle's profile.
    /// </summary>
    public Plan WithLines(Plan plan, Instance instance)
    {
        if (!instance.IsOnEarth)
        {
            throw new InputException(
                "the geometry needs a 'location' for each task, and the vehicles' 'start' or 'end'"
            );
        }

        var lines = new Point[]?[plan.Routes.Count];
        foreach (RouteReport route in new PlanReport(instance, plan).Routes.Where(route => route.Line.Length > 1))
        {
            string profile = instance.FileDetails.Vroom!.Profiles[route.VehicleType];
            OsrmServer server = For(profile)
                ?? throw new ServerException($"the geometry needs a router for the profile {Messages.Quote(profile)}");
            lines[route.Index] = server.LineThrough(route.Line);
        }
        return new Plan(plan) { RoadLines = lines };
    }

    public void Dispose()
    {
        foreach (OsrmServer server in byUrl.Values)
            server.Dispose();
    }
}
