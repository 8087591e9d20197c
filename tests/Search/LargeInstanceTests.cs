using Nlns.Data;
using Nlns.Routing;
using Nlns.Search.Annealing;
using Nlns.Solving;

namespace Nlns.Tests.Search;

public class LargeInstanceTests
{
    private static readonly Instance Scattered = Draw();

    [Fact]
    public void Customers_that_follow_each_other_on_the_curve_are_near()
    {
        Instance ordered = new CurveOrder(Scattered, initial: null).Instance;
        Assert.InRange(MeanStep(ordered), 0, MeanStep(Scattered) / 30);

        static double MeanStep(Instance instance) =>
            instance.Customers.Skip(1).Average(node => instance.Distance(node - 1, node));
    }

    [Fact]
    public void A_renumbered_instance_gets_its_plan_in_the_users_numbers_and_keeps_an_initial_one()
    {
        Assert.True(CurveOrder.Suits(Scattered));
        Plan plan = Solver.Solve(Scattered, new() { Iterations = 0 });
        Assert.Empty(plan.Check(Scattered));
        Assert.Equal(plan.Routes, Solver.Solve(Scattered, new() { Iterations = 0, Initial = plan }).Routes);

        Plan stale = Plan.FromRoutes(
            Scattered,
            [
                [-1, 99_999],
                .. plan.Routes.Skip(1),
            ]
        );
        Plan repaired = Solver.Solve(Scattered, new() { Iterations = 0, Initial = stale });
        Assert.Contains($"inserting {plan.Routes[0].Count} customers", Assert.Single(repaired.Warnings));
    }

    [Fact]
    public void While_it_is_hot_a_delivery_is_cheaper_in_the_fuller_route_and_at_the_end_it_is_not()
    {
        var data = new ProblemData(Scattered);
        var elimination = new RouteElimination(data, routeCount: 500, meanEdge: 0.001);
        Route emptier = new RouteSnapshot(data.SoleVehicleType, [1, 2]).ToRoute(data);
        Route fuller = new RouteSnapshot(data.SoleVehicleType, [.. Enumerable.Range(3, 12)]).ToRoute(data);
        CostEvaluator hot = CostEvaluator.Strict with { PartLoadPenalty = elimination.PenaltyAt(0.001) };
        Assert.True(hot.PenaltyForAdding(fuller, 1) < hot.PenaltyForAdding(emptier, 1));
        Assert.Equal(0, elimination.PenaltyAt(0.00006));
        Assert.Equal(0, new RouteElimination(data, routeCount: 500, meanEdge: 0.01).PenaltyAt(0.01));
    }

    private static Instance Draw()
    {
        var rng = new Rng(1);
        IEnumerable<(double, double, decimal)> customers = Enumerable
            .Range(0, 10_000)
            .Select(_ => (rng.Unit(), rng.Unit(), (decimal)rng.Between(1, 3)));
        return Instance.FromCoordinates((0.5, 0.5), [.. customers], capacity: 40) with { DepotNumber = 5 };
    }
}
