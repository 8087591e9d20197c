using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>Brings tours within the number of vehicles.</summary>
internal static class Fleet
{
    /// <summary>Pours the lightest tours into the others. Without split delivery that can overload them, which the search then works off.</summary>
    public static Tour[] Fit(Geometry geometry, Tour[] tours)
    {
        if (geometry.Instance.Vehicles is not { } vehicles || tours.Length <= vehicles) return tours;
        var solution = new Solution(geometry, tours);
        Route[] heaviestFirst = [.. Enumerable.Range(0, solution.RouteCount).Select(slot => solution[slot]).OrderByDescending(route => route.Load)];
        Route[] kept = [.. heaviestFirst.Take(vehicles)];
        foreach (Route surplus in heaviestFirst.Skip(vehicles))
            for (int position = 1; position <= surplus.Count; position++) Pour(geometry, kept, surplus.Nodes[position], surplus.QuantityAt(position));
        return [.. kept.Select(route => route.ToTour())];
    }

    private static void Pour(Geometry geometry, Route[] routes, int customer, long quantity)
    {
        do
        {
            Route lightest = routes.MinBy(route => route.Load)!;
            long poured = geometry.Split ? Math.Min(quantity, geometry.Capacity - lightest.Load) : quantity;
            lightest.Append(customer, poured);
            quantity -= poured;
        }
        while (quantity > 0);
    }
}
