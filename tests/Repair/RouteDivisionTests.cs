using Nlns.Data;
using Nlns.Destroy;
using Nlns.Repair.Fleets;
using Nlns.Repair.Widths;
using Nlns.Routing;

namespace Nlns.Tests.Repair;

public class RouteDivisionTests
{
    /// <summary>So many that a route is never emptied, and the two sides can part only by a division.</summary>
    private const int CustomersPerSide = 30;

    [Theory]
    [InlineData(2, true)]
    [InlineData(1, false)]
    public void A_late_route_is_divided_at_the_depot_in_one_repair_if_a_vehicle_is_spare(int vehicles, bool isDivided)
    {
        var data = new ProblemData(TwoSides(vehicles));
        var classic = new FleetOperator("classic", new FirstInTheWest(), RepairKernels.For(256).FleetInsertion());
        var rng = new Rng(1);
        Solution[] solutions = [.. Enumerable.Range(0, 20).Select(_ => OneRoute(data))];
        Assert.False(solutions[0].IsFeasible);

        classic.Apply(solutions, temperature: 0, rng);

        Assert.Equal(isDivided, solutions.Any(solution => solution.IsFeasible));
        Assert.All(solutions, solution => Assert.InRange(solution.RouteCount, 1, vehicles));
    }

    /// <summary>A street to the east of the depot and one to the west. A vehicle has time for only one.</summary>
    private static Instance TwoSides(int vehicles)
    {
        IEnumerable<int> east = Enumerable.Range(1, CustomersPerSide);
        IEnumerable<int> west = east.Select(x => -x);
        Stop[] customers =
        [
            .. east.Concat(west).Select(x => new Stop { Coordinates = (x, 0), Windows = [new(0, CustomersPerSide)] }),
        ];
        return Instance.FromStops([new Stop { Coordinates = (0, 0) }], customers, [new Vehicle { Count = vehicles }]);
    }

    private static Solution OneRoute(ProblemData data)
    {
        var route = new RouteSnapshot(data.SoleVehicleType, [.. Enumerable.Range(1, data.CustomerCount)], null);
        return new Solution(data, [route])
        {
            MeanEdgeCost = 2,
            Evaluator = new CostEvaluator(LoadPenalty: 100, DurationPenalty: 100),
        };
    }

    private sealed class FirstInTheWest : IDestroy
    {
        public void Choose(Removal removal, Rng rng)
        {
            removal.Seed = CustomersPerSide + 1;
            removal.Add(removal.Seed);
        }
    }
}
