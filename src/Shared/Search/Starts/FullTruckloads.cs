using Nlns.Data;
using Nlns.Model;
using Nlns.Routing;

namespace Nlns.Search.Starts;

/// <summary>
/// A split demand of many truckloads is mostly served by full trips out and back. Those are set aside, since a repair's
/// work grows with the square of the visits that it removes.
/// </summary>
/// <param name="Rest">The instance that is left to search.</param>
/// <param name="Trips">The customer of each trip.</param>
/// <param name="Length">The length of all those trips together.</param>
internal sealed record FullTruckloads(Instance Rest, int[] Trips, double Length)
{
    /// <summary>This many truckloads of a demand stay in the search, which may divide them better.</summary>
    private const int LoadsSearched = 3;

    public bool IsEmpty => Trips.Length == 0;

    public static FullTruckloads SetAside(Instance instance)
    {
        if (!instance.IsPlain)
            return new FullTruckloads(instance, [], 0);
        long capacity = instance.Loads.Capacity;
        long[] demands = [.. instance.Loads.Demands];
        List<int> trips = [];
        double length = 0;
        foreach (int customer in instance.Customers)
        {
            long count = demands[customer] / capacity - LoadsSearched;
            if (count <= 0)
                continue;
            double roundTrip =
                instance.Distance(Instance.Depot, customer) + instance.Distance(customer, Instance.Depot);
            if (roundTrip == Roads.Missing || roundTrip + instance.ServiceTime > instance.MaxRouteLength)
                continue;
            trips.AddRange(Enumerable.Repeat(customer, (int)count));
            demands[customer] -= count * capacity;
            length += count * roundTrip;
        }
        Instance rest = instance with
        {
            Loads = instance.Loads with { Demands = demands },
            Vehicles = instance.Vehicles - trips.Count,
        };
        return new FullTruckloads(rest, [.. trips], length);
    }

    /// <summary>For a start: full trips until what is left of each demand fits in one vehicle.</summary>
    public static (List<RouteSnapshot> Routes, long[] Demands) UntilTheRestFits(ProblemData data)
    {
        VehicleType vehicle = data.SoleVehicleType;
        List<RouteSnapshot> routes = [];
        long[] demands = [.. data.Demands];
        foreach (int customer in data.Customers)
        {
            while (demands[customer] > vehicle.Capacity)
            {
                routes.Add(TripTo(customer, vehicle));
                demands[customer] -= vehicle.Capacity;
            }
        }
        return (routes, demands);
    }

    public IEnumerable<RouteSnapshot> Routes(VehicleType vehicle) =>
        Trips.Select(customer => TripTo(customer, vehicle));

    private static RouteSnapshot TripTo(int customer, VehicleType vehicle) =>
        new(vehicle, [customer], [vehicle.Capacity]);
}
