using Nlns.Data;
using Nlns.Model;
using Nlns.Plans;
using Nlns.Routing;

namespace Nlns.Tests.Routing;

/// <summary>What a route keeps up through its edits equals what is worked out from nothing.</summary>
public class RouteSummaryTests
{
    [Fact]
    public void The_times_kept_through_edits_are_those_of_a_new_route()
    {
        foreach (Route route in EditedRoutes().Where(route => route.Data.Fleet!.HasTimes))
        {
            Route fresh = route.ToSnapshot().ToRoute(route.Data);
            for (int position = route.Count; position >= 0; position--)
            {
                Assert.Equal(
                    fresh.Summary!.Times.Prefix(fresh, position),
                    route.Summary!.Times.Prefix(route, position)
                );
                Assert.Equal(
                    fresh.Summary.Times.Suffix(fresh, position + 1),
                    route.Summary.Times.Suffix(route, position + 1)
                );
            }
        }
    }

    [Fact]
    public void The_loads_kept_through_edits_are_those_of_the_simulation()
    {
        foreach (Route route in EditedRoutes())
        {
            var simulation = new RouteSimulation(
                route.Data.Instance,
                new VehicleKey(route.Vehicle.Members[0]),
                route.Customers.ToArray()
            );
            Assert.Equal((double)simulation.LoadsIn(0).Max(), route.Summary!.Loads[0].Peak);
            bool isTooHeavy = Enumerable
                .Range(0, 2)
                .Any(index => !simulation.Vehicle.Carries(simulation.LoadsIn(index).Max(), index));
            Assert.Equal(isTooHeavy || route.Count > simulation.Vehicle.MaxStops, route.IsOverloaded);
        }
    }

    /// <summary>Yields one route again and again, after each of some random insertions and removals.</summary>
    private static IEnumerable<Route> EditedRoutes()
    {
        for (ulong seed = 0; seed < 40; seed++)
        {
            var rng = new Rng(seed);
            var data = new ProblemData((RandomFleet.Draw(seed, customers: 12) with { Backhauls = false }).Instance);
            var route = new Route(data);
            route.Clear(rng.Pick(data.VehicleTypes));
            for (int edit = 0; edit < 30; edit++)
            {
                int customer = data.Instance.DepotCount + rng.Below(data.CustomerCount);
                if (route.PositionOf(customer) is > 0 and var position)
                    route.RemoveRange(position, 1);
                else
                    route.InsertAfter(rng.Below(route.Count + 1), customer, data.Demands[customer]);
                route.Summarise();
                if (route.Count > 0)
                    yield return route;
            }
        }
    }
}
