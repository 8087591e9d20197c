using Nlns.Routing;

namespace Nlns.Search;

/// <summary>
/// A demand of many truckloads is mostly served by full trips out and back. Those are set aside, since a repair's work
/// grows with the square of the visits that it removes.
/// </summary>
/// <param name="Rest">The instance that is left to search.</param>
/// <param name="Tours">The trips.</param>
/// <param name="Length">Of the trips together.</param>
internal sealed record SureTrips(Instance Rest, Tour[] Tours, double Length)
{
    private const int LoadsSearched = 3;

    public static SureTrips Of(Instance instance)
    {
        var (demands, capacity, _) = instance.Cargo;
        long[] rest = [.. demands];
        List<Tour> tours = [];
        double length = 0;
        for (int customer = 1; customer < rest.Length; customer++)
        {
            long trips = rest[customer] / capacity - LoadsSearched;
            if (trips <= 0) continue;
            double roundTrip = instance.Distance(0, customer) + instance.Distance(customer, 0);
            if (double.IsInfinity(roundTrip) || roundTrip + instance.ServiceTime > instance.MaxRouteLength) continue;
            tours.AddRange(Enumerable.Repeat(new Tour([customer], [capacity]), (int)trips));
            (rest[customer], length) = (rest[customer] - trips * capacity, length + trips * roundTrip);
        }
        return new(instance with { Cargo = instance.Cargo with { Demands = rest }, Vehicles = instance.Vehicles - tours.Count }, [.. tours], length);
    }
}
