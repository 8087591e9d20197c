using Nlns.Data;
using Nlns.Repair;
using Nlns.Repair.Plain.Insertion;
using Nlns.Routing;
using Nlns.Search.Starts;
using Nlns.Simd;

namespace Nlns.Tests.Repair;

public class InsertionTests
{
    [Theory]
    [InlineData("plain")]
    [InlineData("length limit")]
    [InlineData("asymmetric")]
    [InlineData("great circle")]
    public void Every_width_finds_the_cheapest_place_unless_it_blinks(string kind)
    {
        var data = new ProblemData(Samples.Random(kind, 3));
        FindsCheapest<Lanes128>(data);
        FindsCheapest<Lanes256>(data);
        FindsCheapest<Lanes512>(data);
    }

    [Fact]
    public void An_order_loses_no_customer_even_if_all_keys_are_equal()
    {
        var data = new ProblemData(
            Samples.Parse("x,y,demand\n" + string.Concat(Enumerable.Repeat("1,1,0\n", 41)), new() { Capacity = 1 })
        );
        var (order, rng, customers) = (new InsertionOrder<Lanes256>(), new Rng(1), Enumerable.Range(1, 40).ToArray());
        for (int round = 0; round < 50; round++)
            order.Arrange(data, customers, rng);
        Assert.Equal(Enumerable.Range(1, 40), customers.Order());
    }

    private static void FindsCheapest<V>(ProblemData data)
        where V : struct, ILanes<V>
    {
        var solution = new Solution(data, SavingsStart.Build(data)) { Evaluator = new(2, 3) };
        Route[] routes = [.. Enumerable.Range(1, solution.RouteCount - 1).Select(slot => solution[slot])];
        var (insertion, rng) = (new Insertion<V>(), new Rng(1));
        foreach (int customer in solution[0].Customers.ToArray())
        {
            InsertionPoint[] found =
            [
                .. Enumerable
                    .Range(0, 50)
                    .Select(_ =>
                        insertion.Cheapest(solution, routes, 1, customer, data.Demands[customer], float.MaxValue, rng)
                    ),
            ];
            double cheapest = routes.Min(route =>
                Enumerable.Range(0, route.Count + 1).Min(position => CostOf(route, position))
            );
            Assert.All(found, place => Assert.Equal(CostOf(routes[place.Candidate], place.Position), place.Cost, 0.01));
            Assert.InRange(found.Count(place => place.Cost < cheapest + 0.01), 45, 50);
            Assert.Equal(
                -1,
                insertion
                    .Cheapest(solution, routes, 1, customer, data.Demands[customer], (float)cheapest - 0.01f, rng)
                    .Candidate
            );

            double CostOf(Route route, int position)
            {
                var longer = new Route(data);
                longer.CopyFrom(route);
                longer.InsertAfter(position, customer, data.Demands[customer]);
                return solution.Evaluator.PenalisedCost(longer) - solution.Evaluator.PenalisedCost(route);
            }
        }
    }
}
