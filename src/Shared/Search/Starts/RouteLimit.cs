using Nlns.Data;
using Nlns.Routing;

namespace Nlns.Search.Starts;

/// <summary>Brings a start within the number of vehicles.</summary>
internal static class RouteLimit
{
    /// <summary>
    /// Moves the visits of the lightest routes into the others. Without split delivery that can overload them, which
    /// the search then works off.
    /// </summary>
    public static RouteSnapshot[] Enforce(ProblemData data, RouteSnapshot[] routes)
    {
        int vehicles = data.SoleVehicleType.Count;
        if (routes.Length <= vehicles)
            return routes;
        Route[] heaviestFirst = [.. new Solution(data, routes).Routes.OrderByDescending(route => route.Load)];
        Route[] kept = heaviestFirst[..vehicles];
        foreach (Route surplus in heaviestFirst[vehicles..])
        {
            for (int position = 1; position <= surplus.Count; position++)
                AddToLightest(kept, surplus.Nodes[position], surplus.QuantityAt(position), data.Split);
        }
        return Array.ConvertAll(kept, route => route.ToSnapshot());
    }

    private static void AddToLightest(Route[] routes, int customer, long quantity, bool splits)
    {
        long rest = quantity;
        do
        {
            Route lightest = routes.MinBy(route => route.Load)!;
            long part = splits ? Math.Min(rest, lightest.Vehicle.Capacity - lightest.Load) : rest;
            lightest.Append(customer, part);
            rest -= part;
        } while (rest > 0);
    }
}
