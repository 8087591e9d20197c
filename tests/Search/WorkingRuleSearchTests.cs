using Nlns.Data;
using Nlns.Generation;
using Nlns.Repair.Fleets.Insertion;
using Nlns.Repair.Widths;
using Nlns.Routing;
using Nlns.Search.Starts;

namespace Nlns.Tests.Search;

/// <summary>
/// Holds the search against an enumeration on days that mix shipments, breaks and reloads with all other rules.
/// </summary>
public class WorkingRuleSearchTests
{
    [Fact]
    public void A_few_stops_get_the_optimum_of_an_enumeration_and_nearly_always_from_the_annealing_too()
    {
        const int Days = 120;
        int annealedToTheOptimum = 0;
        HashSet<RouteActivityKind> kinds = [];
        for (ulong seed = 0; seed < Days; seed++)
        {
            RandomFleet day = RandomFleet.Draw(seed, customers: 2 + (int)(seed % 3)).WithWorkingRules(seed);
            var enumeration = new FleetEnumeration(day);
            var best = enumeration.Best();
            Plan exact = Solver.Solve(day.Instance, new() { Threads = 1 });
            Assert.Equal((seed, best), (seed, enumeration.ScoreOf(exact)));
            Assert.Equal(best.Cost, exact.Cost, 1e-6);
            kinds.UnionWith(
                exact.Timetables.SelectMany(timetable => timetable.Activities).Select(activity => activity.Kind)
            );
            annealedToTheOptimum +=
                enumeration.ScoreOf(Solver.Solve(day.Instance, BothWays.Annealing with { Iterations = 2000 })) == best
                    ? 1
                    : 0;
        }
        Assert.Equal(Enum.GetValues<RouteActivityKind>(), kinds.Order());
        Assert.InRange(annealedToTheOptimum, Days - 4, Days);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Larger_days_keep_every_rule_and_repeat(int threads)
    {
        var options = new SolveOptions { Iterations = 1500, Threads = threads };
        for (ulong seed = 0; seed < 20; seed++)
        {
            RandomFleet day = RandomFleet.Draw(seed, customers: 30).WithWorkingRules(seed);
            Plan plan = Solver.Solve(day.Instance, options);
            Assert.Equal(new FleetEnumeration(day).ScoreOf(plan).Cost, plan.Cost, 1e-6);
            Assert.Equal(plan.Routes, Solver.Solve(day.Instance, options).Routes);
        }
    }

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void A_shipment_gets_its_cheapest_two_legs_at_every_vector_width(int bits)
    {
        var data = new ProblemData(Families.Find("shipments-60")(new Rng(3)));
        var solution = new Solution(data, InsertionStart.Build(data));
        IFleetInsertion insertion = RepairKernels.For(bits).FleetInsertion();
        int placed = 0;
        foreach (Route route in solution.Routes)
        {
            RouteSnapshot snapshot = route.ToSnapshot();
            int[] nodes = snapshot.Customers;
            foreach (int job in data.Customers.Where(node => data.Fleet!.JobOf(node) == node).Except(nodes))
            {
                double cheapest = (
                    from first in Enumerable.Range(0, nodes.Length + 1)
                    from second in Enumerable.Range(first, nodes.Length + 1 - first)
                    select CostEvaluator.FeasibleCost(
                        data,
                        snapshot with
                        {
                            Customers = [.. nodes[..first], job, .. nodes[first..second], job + 1, .. nodes[second..]],
                        }
                    )
                ).Min();
                Placement found = insertion.Place(solution, [route], job, limit: 1e6f, rng: null);
                Assert.Equal(Math.Min(cheapest - route.Cost, 1e6), found.Cost, 0.01);
                placed += found.Exists ? 1 : 0;
            }
        }
        Assert.InRange(placed, 10, int.MaxValue);
    }
}
