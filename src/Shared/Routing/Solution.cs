using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Nlns.Data;

namespace Nlns.Routing;

/// <summary>
/// The routes being searched, for the whole instance or for one region of it. A <see cref="Move"/> changes them.
/// </summary>
internal sealed class Solution
{
    public const int NoRoute = -1;

    /// <summary>Seeds are drawn among this many customers. More mix better, and fewer stay in the cache.</summary>
    private const int SeedWindow = 1024;

    /// <summary>Those past <see cref="RouteCount"/> are kept for reuse.</summary>
    private readonly List<Route> routes = [];

    private readonly List<int> customers = [];
    private readonly int[] routeOf;
    private readonly List<int>[]? routesOfSplit;

    /// <summary>Of a fleet: by node, whether it is among the customers, served or not.</summary>
    private readonly bool[] isCustomer;

    private readonly int[] routesByType;
    private int visitCount;
    private int infeasibleRoutes;
    private long lastVersion;

    public Solution(ProblemData data, IEnumerable<RouteSnapshot> routes)
    {
        Data = data;
        MaxRoutes = data.MaxRoutes;
        Worths = data.Fleet?.ExactWorths ?? default;
        MaxRoutesByType = Array.ConvertAll(data.VehicleTypes, type => type.Count);
        routesByType = new int[data.VehicleTypes.Length];
        isCustomer = new bool[data.Fleet is null ? 0 : data.NodeCount];
        routeOf = new int[data.NodeCount];
        Array.Fill(routeOf, NoRoute);
        routesOfSplit = data.Split ? Array.ConvertAll(routeOf, _ => new List<int>(2)) : null;
        Load(routes);
    }

    public ProblemData Data { get; }
    public CostEvaluator Evaluator { get; set; } = CostEvaluator.Strict;

    /// <summary>With a fleet, what the search now gives for serving each stop.</summary>
    public StopWorths Worths { get; set; }

    public int MaxRoutes { get; set; }
    public int[] MaxRoutesByType { get; }

    /// <summary>The scale by which a fleet's operators judge a change to be small.</summary>
    public double MeanEdgeCost { get; set; } = 1;

    /// <summary>With fewer routes than this, excess load could never be worked off.</summary>
    public int MinRoutes { get; private set; }

    public int RouteCount { get; private set; }
    public double Cost { get; private set; }
    public long Rank { get; private set; }

    /// <summary>Only a fleet leaves customers unserved.</summary>
    public int UnservedCount => customers.Count - visitCount;

    public int OverloadedRoutes { get; private set; }
    public int OverlongRoutes { get; private set; }
    public bool IsFeasible => infeasibleRoutes == 0;
    public IEnumerable<Route> Routes => routes.Take(RouteCount);

    /// <summary>In the order of its routes when they were loaded, and then those that had no route.</summary>
    public ReadOnlySpan<int> Customers => CollectionsMarshal.AsSpan(customers);

    /// <summary>Customers without a route that the repairs should try for above all others.</summary>
    public List<int> Wanted { get; } = [];

    /// <summary>Rises whenever all routes are replaced at once.</summary>
    public long Generation { get; private set; }

    /// <summary>Where <see cref="RandomCustomer"/> has got to.</summary>
    public int WindowStart { get; set; }

    /// <summary>How far it moves on with each draw.</summary>
    public int SeedStep { get; set; } = 1;

    /// <summary>Told of each route that changes.</summary>
    public Incumbent? Incumbent { get; set; }

    public Route this[int index] => routes[index];

    /// <summary>The indices of the routes that visit a customer: none if it lies outside this region.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> RoutesOf(int customer) =>
        routesOfSplit is not null
            ? CollectionsMarshal.AsSpan(routesOfSplit[customer])
            : routeOf.AsSpan(customer, routeOf[customer] == NoRoute ? 0 : 1);

    /// <summary>Without split delivery, the index of the customer's one route, or <see cref="NoRoute"/>.</summary>
    public int RouteOf(int customer) => routeOf[customer];

    /// <summary>
    /// From a window that moves along the routes, so that the next repair finds its data in the cache.
    /// </summary>
    public int RandomCustomer(Rng rng)
    {
        if (customers.Count <= SeedWindow)
            return customers[rng.Below(customers.Count)];
        WindowStart = (WindowStart + SeedStep) % customers.Count;
        return customers[(WindowStart + rng.Below(SeedWindow)) % customers.Count];
    }

    /// <summary>Whether a fleet's customer has no route, and this solution may give it one.</summary>
    public bool IsUnserved(int customer) => isCustomer[customer] && routeOf[customer] == NoRoute;

    public int SpareOf(VehicleType type) => MaxRoutesByType[type.Index] - routesByType[type.Index];

    public double PenalisedCost()
    {
        double ofRoutes = Routes.Sum(Evaluator.PenalisedCost);
        return Data.Fleet is { } fleet
            ? ofRoutes + fleet.ExactWorths.Price * (customers.Sum(customer => fleet.Ranks.ByNode[customer]) - Rank)
            : ofRoutes;
    }

    public RouteSnapshot[] ToRoutes() => [.. Routes.Select(route => route.ToSnapshot())];

    public SolutionSnapshot ToSnapshot() => new(ToRoutes(), Routes.Sum(route => route.Cost), Rank);

    /// <param name="snapshots">The routes.</param>
    /// <param name="unserved">Of a fleet, the other customers that it may serve. The default is all.</param>
    public void Load(IEnumerable<RouteSnapshot> snapshots, IEnumerable<int>? unserved = null)
    {
        Clear();
        foreach (RouteSnapshot snapshot in snapshots.Where(snapshot => snapshot.Customers.Length > 0))
        {
            int index = AddEmptyRoute(snapshot.Vehicle);
            snapshot.WriteTo(routes[index]);
            RegisterWithCustomers(index);
        }
        if (Data.Fleet is { } fleet)
        {
            customers.AddRange((unserved ?? fleet.Servable).Where(customer => routeOf[customer] == NoRoute));
            Array.Clear(isCustomer);
            foreach (int customer in customers)
                isCustomer[customer] = true;
            return;
        }
        long capacity = Data.SoleVehicleType.Capacity;
        MinRoutes = (int)((Routes.Sum(route => route.Load) + capacity - 1) / capacity);
    }

    public void CopyFrom(Solution source)
    {
        Clear();
        for (int index = 0; index < source.RouteCount; index++)
        {
            AddEmptyRoute(source[index].Vehicle);
            routes[index].CopyFrom(source[index]);
            RegisterWithCustomers(index);
        }
    }

    /// <summary>Returns the new route's index.</summary>
    public int AddEmptyRoute(VehicleType vehicle)
    {
        int index = RouteCount;
        if (index == routes.Count)
            routes.Add(new Route(Data));
        routes[index].Clear(vehicle);
        RouteCount++;
        return index;
    }

    /// <summary>Puts a route at an index and hands back the one that was there, for reuse.</summary>
    public Route Exchange(int index, Route route)
    {
        Route old = routes[index];
        Unregister(index);
        routes[index] = route;
        Register(index);
        return old;
    }

    /// <summary>The last route takes the index of the empty one.</summary>
    public void RemoveEmptyRoute(int index)
    {
        RouteCount--;
        int last = RouteCount;
        if (index == last)
            return;
        Unregister(last);
        (routes[index], routes[last]) = (routes[last], routes[index]);
        Register(index);
    }

    private void Clear()
    {
        for (int index = RouteCount - 1; index >= 0; index--)
            Unregister(index);
        RouteCount = 0;
        Cost = 0;
        customers.Clear();
        Generation++;
    }

    private void RegisterWithCustomers(int index)
    {
        foreach (int customer in routes[index].Customers)
        {
            if (customer >= Data.DepotCount && RoutesOf(customer).IsEmpty)
                customers.Add(customer);
        }
        Register(index);
    }

    private void Register(int index)
    {
        Route route = routes[index];
        foreach (int customer in route.Customers)
        {
            routeOf[customer] = index;
            routesOfSplit?[customer].Add(index);
        }
        // A depot is in no route, though many may reload there.
        if (route.Reloads > 0)
            routeOf.AsSpan(0, Data.DepotCount).Fill(NoRoute);
        lastVersion++;
        route.Version = lastVersion;
        AddToTotals(route, +1);
        Incumbent?.MarkChanged(index);
    }

    private void Unregister(int index)
    {
        foreach (int customer in routes[index].Customers)
        {
            // Within one move the customer may already have entered its next route.
            if (routeOf[customer] == index)
                routeOf[customer] = NoRoute;
            routesOfSplit?[customer].Remove(index);
        }
        AddToTotals(routes[index], -1);
    }

    private void AddToTotals(Route route, int sign)
    {
        Cost += sign * route.Cost;
        Rank += sign * route.Rank;
        visitCount += sign * route.VisitCount;
        if (route.Count > 0)
            routesByType[route.Vehicle.Index] += sign;
        if (route.IsOverloaded)
            OverloadedRoutes += sign;
        if (route.IsOverlong)
            OverlongRoutes += sign;
        if (!route.IsFeasible)
            infeasibleRoutes += sign;
    }
}
