using Nlns.Data;
using Nlns.Repair.Fleets.Moves;
using Nlns.Routing;

namespace Nlns.Tests.Repair;

public class TailExchangeTests
{
    [Fact]
    public void Two_routes_that_cross_exchange_their_tails() => Assert.Equal("1 2|3 4", Exchanged([1, 4], [3, 2]));

    [Fact]
    public void An_exchange_that_costs_more_than_the_limit_is_not_made() =>
        Assert.Equal("1 2|3 4", Exchanged([1, 2], [3, 4]));

    [Fact]
    public void No_vehicle_gets_a_tail_that_it_lacks_the_skill_for() =>
        Assert.Equal("1 4|3 2", Exchanged([1, 4], [3, 2], needsCrane: true));

    /// <summary>
    /// Customers 1 and 2 lie to the east, and 3 and 4 to the west. Only the first route's vehicle has a crane.
    /// </summary>
    private static string Exchanged(int[] one, int[] other, bool needsCrane = false)
    {
        Stop[] stops = [At(10), At(20), At(-10), At(-20) with { Skills = needsCrane ? ["crane"] : [] }];
        var data = new ProblemData(Instance.FromStops([At(0)], stops, [new() { Skills = ["crane"] }, new()]));
        var solution = new Solution(data, [new(data.VehicleTypes[0], one), new(data.VehicleTypes[1], other)]);
        new TailExchange().Try(solution, new Cut(solution[0], 1), new Cut(solution[1], 1), limit: 1);
        return string.Join('|', solution.ToRoutes().Select(route => string.Join(' ', route.Customers)));

        static Stop At(double x) => new() { Coordinates = (x, 0) };
    }
}
