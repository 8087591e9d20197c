using Nlns.Routing;

namespace Nlns.Search.Annealing;

/// <summary>
/// Neighbouring routes that a thread changes independently of the rest, and its share of the vehicles.
/// </summary>
internal sealed class Region(RouteSnapshot[] routes, int maxRoutes)
{
    public RouteSnapshot[] Routes => routes;
    public int MaxRoutes => maxRoutes;

    /// <summary>With a fleet, the most routes that each type may have in this region.</summary>
    public List<int> MaxRoutesByType { get; } = [];

    /// <summary>Of a fleet, the customers without a route that this region may serve.</summary>
    public List<int> Unserved { get; } = [];
}
