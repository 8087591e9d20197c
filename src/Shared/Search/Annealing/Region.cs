using Nlns.Routing;

namespace Nlns.Search.Annealing;

/// <summary>
/// Neighbouring routes that a thread changes independently of the rest, and its share of the vehicles.
/// </summary>
internal sealed class Region(RouteSnapshot[] routes, int maxRoutes)
{
    public RouteSnapshot[] Routes => routes;
    public int MaxRoutes => maxRoutes;
}
