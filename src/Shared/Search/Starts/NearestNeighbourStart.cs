using Nlns.Data;
using Nlns.Distances;
using Nlns.Routing;

namespace Nlns.Search.Starts;

/// <summary>
/// The start of Hottung and Tierney (2020): drive to the nearest unserved customer, and home when that one does not
/// fit.
/// </summary>
internal static class NearestNeighbourStart
{
    public static RouteSnapshot[] Build(ProblemData data)
    {
        var (routes, demands) = FullTruckloads.UntilTheRestFits(data);
        HashSet<int> unserved = [.. data.Customers];
        var route = new Route(data);
        route.Clear(data.SoleVehicleType);
        while (unserved.Count > 0)
        {
            int next = NearestTo(route, unserved, data);
            if (route.Count == 0 || Fits(route, next, demands[next], data.Distances))
            {
                route.InsertAfter(route.Count, next, demands[next]);
                unserved.Remove(next);
            }
            else
            {
                routes.Add(route.ToSnapshot());
                route.Clear(data.SoleVehicleType);
            }
        }
        return [.. routes, route.ToSnapshot()];
    }

    private static int NearestTo(Route route, HashSet<int> unserved, ProblemData data)
    {
        int last = route.Nodes[route.Count];
        foreach (int neighbour in route.Count == 0 ? [] : data.Neighbours.Of(last))
        {
            if (unserved.Contains(neighbour))
                return neighbour;
        }
        return unserved.MinBy(customer => data.Distances.Between(last, customer));
    }

    private static bool Fits(Route route, int customer, long demand, DistanceData distances)
    {
        int last = route.Nodes[route.Count];
        int end = route.Vehicle.End;
        float detour =
            distances.Between(last, customer) + distances.Between(customer, end) - distances.Between(last, end);
        return route.Load + demand <= route.Vehicle.Capacity && route.DurationOverLimitWith(detour) <= 0;
    }
}
