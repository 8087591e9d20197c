using Nlns.Data;
using Nlns.Generation;
using Nlns.Policies;
using Nlns.Routing;
using Nlns.Solving;

namespace Nlns.Tests.Search;

public class ClusteredDayTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Blocks_of_flats_are_served_as_cheaply_as_by_the_best_plan_that_keeps_each_whole(ulong seed)
    {
        const int Capacity = 150;
        var rng = new Rng(seed);
        (double X, double Y, decimal Orders)[] blocks =
        [
            .. Enumerable.Range(0, 8).Select(_ => (rng.Unit(), rng.Unit(), (decimal)rng.Between(20, 60))),
        ];
        Instance whole = Instance.FromCoordinates((0.5, 0.5), blocks, Capacity);
        var distances = new double[whole.NodeCount, whole.NodeCount];
        for (int cell = 0; cell < distances.Length; cell++)
        {
            var (from, to) = Math.DivRem(cell, whole.NodeCount);
            distances[from, to] = whole.Distance(from, to);
        }
        double reference = new Enumeration(distances, [.. blocks.Select(block => block.Orders)], Capacity).Optimum();

        Instance day = Instance.FromCoordinates(
            (0.5, 0.5),
            [.. blocks.SelectMany(block => Enumerable.Repeat((block.X, block.Y, 1m), (int)block.Orders))],
            Capacity
        );
        Assert.InRange(Solver.Solve(day, new() { Iterations = 200_000, Threads = 1 }).Cost / reference, 0.8, 1.005);
    }

    [Fact]
    public void Generated_days_come_near_their_best_known_costs()
    {
        // The better of two runs of two million repairs each.
        double[] bestKnown = [1651641, 154343, 170870, 290638, 198183, 195986, 1415323, 685415];
        double[] gaps =
        [
            .. bestKnown.Select((best, seed) => Solve(Day(seed), ModelSet.Shipped(split: false)).Cost / best - 1),
        ];
        Assert.InRange(gaps.Average(), -0.01, 0.007);
        Assert.InRange(gaps.Max(), -0.01, 0.03);
    }

    [Fact]
    public void A_set_without_a_long_edge_operator_lends_its_policy_and_the_share_follows_the_gain()
    {
        var older = new ModelSet(
            "older",
            [.. ModelSet.Shipped(split: false).Operators.Where(model => model.Name.Contains("nearest"))]
        );
        var rng = new Rng(1);
        (double, double, decimal)[] stops =
        [
            .. Enumerable.Range(0, 10).SelectMany(_ => Enumerable.Repeat((rng.Unit(), rng.Unit(), 1m), 30)),
        ];
        long onBlocks = LongEdgeCalls(Instance.FromCoordinates((0, 0), stops, 120));
        long onEvenStops = LongEdgeCalls(Generator.Generate(new Family(300, RouteSize: 20), rng));
        Assert.InRange(onEvenStops, 1, onBlocks / 2);

        long LongEdgeCalls(Instance instance) =>
            Solve(instance, older)
                .Statistics!.Operators.Single(use => use.Name.EndsWith("on long edges", StringComparison.Ordinal))
                .Calls;
    }

    [Fact]
    public void A_van_calls_at_an_address_once_where_that_costs_nothing()
    {
        Instance instance = Instance.FromCoordinates(
            (0, 0),
            [(5, 0, 1), (10, 0, 1), (5, 0, 1), (7, 0, 1), (5, 0, 1), (7, 0, 1)],
            10
        );
        Plan plan = Solver.Solve(instance);
        double[] places = [.. Assert.Single(plan.Routes).Select(customer => instance.Points![customer].X)];
        Assert.Equal(20, plan.Cost);
        Assert.Equal(2, places.Zip(places.Skip(1)).Count(leg => leg.First != leg.Second));
    }

    [Theory]
    [InlineData(3, 3)]
    [InlineData(2, 2)]
    public void Two_vans_share_an_address_only_if_neither_has_room(int capacity, int longestRoute)
    {
        var data = new ProblemData(
            Instance.FromCoordinates((0, 0), [(5, 0, 1), (9, 0, 1), (5, 0, 1), (8, 0, 1)], capacity)
        );
        RouteSnapshot[] merged = SingleCalls.Merge(
            data,
            [new(data.SoleVehicleType, [1, 2]), new(data.SoleVehicleType, [3, 4])]
        );
        Assert.Equal(longestRoute, merged.Max(tour => tour.Customers.Length));
        Assert.Equal([1, 2, 3, 4], merged.SelectMany(tour => tour.Customers).Order());
    }

    [Fact]
    public void A_second_call_stays_where_the_road_leads_through_the_address()
    {
        const double No = double.PositiveInfinity;
        double[,] deadEnd =
        {
            { 0, 1, No, 1 },
            { 1, 0, 1, 0 },
            { No, 1, 0, 1 },
            { 1, 0, 1, 0 },
        };
        Assert.Equal(2, Assert.Single(Solver.Solve(Instance.FromMatrix(deadEnd, [1, 1, 1], 3)).Routes)[1]);
    }

    private static Instance Day(int seed) => Families.Find("day")(new Rng((ulong)seed));

    private static Plan Solve(Instance instance, ModelSet models) =>
        Solver.Solve(
            instance,
            new()
            {
                ModelSet = models,
                Iterations = 250_000,
                Threads = 1,
            }
        );
}
