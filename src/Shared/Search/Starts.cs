using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>First solutions.</summary>
internal static class Starts
{
    /// <summary>The paper's start: drive to the nearest open customer, and home when that one does not fit.</summary>
    public static Tour[] Greedy(Geometry geometry)
    {
        var (tours, demands) = FullTrips(geometry);
        var open = new HashSet<int>(Enumerable.Range(1, geometry.NodeCount - 1));
        var route = new Route(geometry);
        route.Clear();
        while (open.Count > 0)
        {
            int last = route.Nodes[^2], next = last == 0 ? 0 : Array.Find(geometry.Neighbours(last), open.Contains);
            if (next == 0) next = open.MinBy(customer => geometry.Distance(last, customer));
            float detour = geometry.Distance(last, next) + geometry.Distance(next, 0) - geometry.Distance(last, 0);
            if (route.Count > 0 && (route.Load + demands[next] > geometry.Capacity || route.OvertimeWith(detour) > 0))
            {
                tours.Add(route.ToTour());
                route.Clear();
                continue;
            }
            route.InsertAfter(route.Count, next, demands[next]);
            open.Remove(next);
        }
        return [.. tours, route.ToTour()];
    }

    /// <summary>Full loads out and back, until every remaining demand fits in one vehicle.</summary>
    public static (List<Tour> Tours, long[] Demands) FullTrips(Geometry geometry)
    {
        List<Tour> tours = [];
        long[] demands = [.. geometry.Demands];
        for (int customer = 1; customer < demands.Length; customer++)
            for (; demands[customer] > geometry.Capacity; demands[customer] -= geometry.Capacity) tours.Add(new([customer], [geometry.Capacity]));
        return (tours, demands);
    }
}
