using Nlns.Data;
using Nlns.Routing;

namespace Nlns.Search.Starts;

/// <summary>
/// Makes a start of a plan that no longer fits its instance, such as yesterday's. It keeps the visits that still fit,
/// in their order, and inserts the other customers where they cost least.
/// </summary>
internal sealed class PlanRepair
{
    /// <summary>With more routes than this, only those of a customer's neighbours are tried.</summary>
    private const int MostRoutesTried = 100;

    private readonly ProblemData data;
    private readonly List<Route> routes = [];
    private readonly Route?[] routeOf;

    /// <summary>By node, the part of its demand that no route delivers yet.</summary>
    private readonly long[] unmet;

    private PlanRepair(ProblemData data)
    {
        this.data = data;
        routeOf = new Route?[data.NodeCount];
        unmet = [.. data.Demands];
    }

    /// <summary>
    /// The routes, which may be more than there are vehicles, and how many customers had to be inserted.
    /// </summary>
    public static (RouteSnapshot[] Routes, int Inserted) Build(ProblemData data, Plan plan)
    {
        var repair = new PlanRepair(data);
        foreach (var (numbers, quantities) in plan.Routes.Zip(plan.Quantities))
            repair.Keep(numbers, quantities);

        int[] waiting =
        [
            .. data.Customers.Where(repair.IsWaiting).OrderByDescending(customer => repair.unmet[customer]),
        ];
        foreach (int customer in waiting)
        {
            while (repair.IsWaiting(customer))
                repair.Insert(customer);
        }
        return ([.. repair.routes.Select(route => route.ToSnapshot())], waiting.Length);
    }

    private bool IsWaiting(int customer) => routeOf[customer] is null || unmet[customer] > 0;

    private void Keep(IReadOnlyList<int> numbers, IReadOnlyList<decimal> amounts)
    {
        Route route = EmptyRoute();
        foreach (var (number, amount) in numbers.Zip(amounts))
        {
            if (!data.Instance.IsCustomerNumber(number))
                continue;
            int customer = data.Instance.NodeOf(number);
            long quantity = unmet[customer];
            if (data.Split)
                quantity = (long)Math.Clamp(amount / data.Instance.Loads.Unit, Math.Min(1, quantity), quantity);
            if (IsWaiting(customer) && routeOf[customer] != route && Fits(route, route.Count, customer, quantity))
                Add(route, route.Count, customer, quantity);
        }
        if (route.Count > 0)
            routes.Add(route);
    }

    /// <summary>
    /// Places one vehicle's load of the customer's demand, which without split delivery is all of it.
    /// </summary>
    private void Insert(int customer)
    {
        VehicleType vehicle = data.SoleVehicleType;
        long quantity = Math.Min(unmet[customer], vehicle.Capacity);
        float ownRoute = routes.Count < vehicle.Count ? data.RoundTrip(vehicle, customer) : float.PositiveInfinity;
        (Route? Route, int Position, float Detour) best = (null, 0, ownRoute);
        foreach (Route route in RoutesToTry(customer).Where(route => route.PositionOf(customer) == 0))
        {
            for (int position = 0; position <= route.Count; position++)
            {
                float detour = Detour(route, position, customer);
                if (detour < best.Detour && Fits(route, position, customer, quantity))
                    best = (route, position, detour);
            }
        }
        if (best.Route is null)
            routes.Add(EmptyRoute());
        Add(best.Route ?? routes[^1], best.Position, customer, quantity);
    }

    private IEnumerable<Route> RoutesToTry(int customer)
    {
        if (routes.Count <= MostRoutesTried)
            return routes;
        return data.Neighbours.Of(customer).Select(neighbour => routeOf[neighbour]).OfType<Route>().Distinct();
    }

    private float Detour(Route route, int position, int customer)
    {
        float there = data.Distances.Between(route.Nodes[position], customer);
        float onward = data.Distances.Between(customer, route.Nodes[position + 1]);
        return there + onward - route.EdgeAfter(position);
    }

    private bool Fits(Route route, int position, int customer, long quantity) =>
        route.Load + quantity <= route.Vehicle.Capacity
        && route.DurationOverLimitWith(Detour(route, position, customer)) <= 0;

    private void Add(Route route, int position, int customer, long quantity)
    {
        route.InsertAfter(position, customer, quantity);
        routeOf[customer] = route;
        unmet[customer] -= quantity;
    }

    private Route EmptyRoute()
    {
        var route = new Route(data);
        route.Clear(data.SoleVehicleType);
        return route;
    }
}
