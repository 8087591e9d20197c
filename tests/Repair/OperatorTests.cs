using Nlns.Destroy;
using Nlns.Policies;
using Nlns.Repair;
using Nlns.Repair.Plain.Links;
using Nlns.Routing;
using Nlns.Solving;

namespace Nlns.Tests.Repair;

public class OperatorTests
{
    private static readonly string[] Destroys =
    [
        "strings:8",
        "mixed:6",
        "point:0.2",
        "tour:0.2",
        "random:0.15",
        "nearest:7",
        "edges:4",
        "crossing:3",
        "cuts:4",
        "depot:4",
    ];

    [Theory]
    [MemberData(nameof(Samples.Kinds), MemberType = typeof(Samples))]
    public void Every_repair_is_feasible_and_its_tracked_cost_is_the_recomputed_one(string kind)
    {
        for (int seed = 0; seed < 3 * Destroys.Length; seed++)
        {
            var rng = new Rng((ulong)seed);
            Instance instance = Samples.Random(kind, (ulong)seed);
            int width = 128 << (seed / Destroys.Length);
            Solution solution = Repairs.StartOf(instance);
            foreach (Operator used in Repairs.ForPlain(width, Destroys[seed % Destroys.Length]))
            {
                for (int round = 0; round < 12; round++)
                {
                    used.Apply([solution, solution, solution], round % 3 == 0 ? 0 : double.PositiveInfinity, rng);
                    Assert.Equal(PlanConversion.ToCheckedPlan(instance, solution.ToRoutes()).Cost, solution.Cost, 1e-6);
                }
                if (kind is "plain" or "split")
                    Assert.True(used.Accepted > 0);
            }
        }
    }

    [Theory]
    [InlineData("plain", 1 / 20_000.0)]
    [InlineData("plain", 1 / 200.0)]
    [InlineData("exact", 1 / 20_000.0)]
    [InlineData("great circle", 1 / 20_000.0)]
    public void A_repair_predicts_its_priced_change_and_its_bound_passes_that_by_the_overload_at_most(
        string kind,
        double price
    )
    {
        var rng = new Rng(1);
        var removal = new Removal();
        var move = new Move();
        var decision = new UndirectedDecision(anchoredFirst: true);
        Solution solution = Repairs.StartOf(Samples.Random(kind, 2));
        solution.Evaluator = new((float)(solution.Cost * price), 1);
        IFeatures features = Kernels.Widest.Features(PolicyKind.Compact);
        double bound = 0;
        var rollout = new Rollout(
            features,
            SimdEngine.Widest.Open(Samples.Untrained(PolicyKind.Compact)),
            samples: true
        )
        {
            OnChoice = (now, _) => bound = Math.Max(bound, now.Change + features.Observe(now)),
        };
        for (int round = 0; round < 300; round++)
        {
            double before = solution.PenalisedCost();
            bound = double.MinValue;
            removal.Begin(solution);
            DestroySpec.Parse(Destroys[round % Destroys.Length]).Create().Choose(removal, rng);
            decision.Problem.Begin(removal);
            rollout.Run([decision], rng);
            Assert.True(decision.Problem.Fragments.TryAssemble(move));
            if (move.RouteCount < solution.MinRoutes)
                continue;
            move.TryCommit(CostEvaluator.LargestThreshold);
            Assert.Equal(solution.PenalisedCost() - before, decision.Problem.Change, 1e-5 * before);
            Assert.True(bound <= decision.Problem.Change + (solution.PenalisedCost() - solution.Cost) + 1e-5 * before);
        }
    }

    [Fact]
    public void Tour_destroy_takes_at_least_two_whole_routes_and_point_destroy_its_degree()
    {
        var removal = new Removal();
        Solution solution = Repairs.StartOf(Samples.Random("plain", 1));
        removal.Begin(solution);
        DestroySpec.Parse("tour:0.01").Create().Choose(removal, new Rng(1));
        Assert.Equal(2, removal.CutRoutes.Length);
        Assert.Equal(
            solution[removal.CutRoutes[0]].Count + solution[removal.CutRoutes[1]].Count,
            removal.Customers.Length
        );
        removal.Begin(solution);
        DestroySpec.Parse("point:0.25").Create().Choose(removal, new Rng(1));
        Assert.Equal(10, removal.Customers.Length);
    }

    [Fact]
    public void Cuts_destroy_cuts_several_routes_once_and_depot_destroy_takes_an_end_of_each_route()
    {
        var (removal, rng) = (new Removal(), new Rng(1));
        Solution solution = Repairs.StartOf(Samples.Random("plain", 1));
        for (int round = 0; round < 50; round++)
        {
            removal.Begin(solution);
            DestroySpec.Parse("cuts:3").Create().Choose(removal, rng);
            Assert.InRange(removal.CutRoutes.Length, 2, 3);
            Assert.All(RemovedPositions(), positions => Assert.InRange(positions[^1] - positions[0], 0, 1));

            removal.Begin(solution);
            DestroySpec.Parse("depot:4").Create().Choose(removal, rng);
            Assert.All(removal.CutRoutes.ToArray().Zip(RemovedPositions()), cut =>
                Assert.True(cut.Second[0] == 1 || cut.Second[^1] == solution[cut.First].Count)
            );
        }

        int[][] RemovedPositions() =>
            Array.ConvertAll(removal.CutRoutes.ToArray(), index => RemovedFrom(solution[index]));

        int[] RemovedFrom(Route route) =>
            [.. Enumerable.Range(1, route.Count).Where(position => removal.Contains(route.NodeAt(position)))];
    }
}
