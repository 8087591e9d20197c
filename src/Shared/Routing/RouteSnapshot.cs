using Nlns.Data;

namespace Nlns.Routing;

/// <summary>A route that no longer changes, so threads can share it.</summary>
/// <param name="Vehicle">Its type.</param>
/// <param name="Customers">The customers in driving order.</param>
/// <param name="Quantities">What each visit delivers. Null if each delivers the customer's whole demand.</param>
internal sealed record RouteSnapshot(VehicleType Vehicle, int[] Customers, long[]? Quantities = null)
{
    /// <summary>The customers, between the vehicle's start and end.</summary>
    public int[] Nodes() => [Vehicle.Start, .. Customers, Vehicle.End];

    /// <summary>A measured route with these visits.</summary>
    public Route ToRoute(ProblemData data)
    {
        var route = new Route(data);
        WriteTo(route);
        return route;
    }

    public void WriteTo(Route route)
    {
        route.Clear(Vehicle);
        for (int visit = 0; visit < Customers.Length; visit++)
            route.Append(Customers[visit], QuantityAt(visit, route.Data));
        route.Measure();
    }

    public long QuantityAt(int index, ProblemData data) => Quantities?[index] ?? data.Demands[Customers[index]];

    public long Load(ProblemData data) => Quantities?.Sum() ?? Customers.Sum(customer => data.Demands[customer]);
}
