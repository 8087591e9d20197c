using Nlns.Data;
using Nlns.Generation;
using Nlns.Model;
using Nlns.Policies;
using Nlns.Search;
using Nlns.Search.Annealing;

namespace Nlns.Tests.Search;

public class SearchTests
{
    [Theory]
    [MemberData(nameof(Samples.Kinds), MemberType = typeof(Samples))]
    public void Both_searches_improve_on_their_start_and_repeat_with_several_threads(string kind)
    {
        Instance instance = Samples.Random(kind, 7, customers: 70);
        foreach (SearchKind search in Enum.GetValues<SearchKind>())
        {
            var options = new SolveOptions
            {
                Search = search,
                Threads = 3,
                Iterations = 30_000,
                Seed = 5,
            };
            List<double?> costs = [];
            Plan plan = Solver.Solve(instance, options, progress => costs.Add(progress.BestCost));
            Assert.InRange(plan.Cost, 0, 0.999 * costs.OfType<double>().First());
            PlanAudit.AssertSound(instance, plan);
            Assert.Equal(plan.Routes, Solver.Solve(instance, options).Routes);
        }
    }

    [Theory]
    [InlineData(1e-6, 0)]
    [InlineData(1e6, 0)]
    [InlineData(1, 5e6)]
    public void Scaling_or_shifting_the_coordinates_keeps_the_learned_operators_quality(double scale, double shift)
    {
        var options = new SolveOptions { Operators = OperatorChoice.Learned, Threads = 1 };
        Instance[] plain =
        [
            .. Enumerable.Range(0, 6).Select(seed => Samples.Random("exact", (ulong)seed, customers: 50)),
        ];
        Instance[] moved =
        [
            .. plain.Select(instance => new Instance(
                instance.Loads,
                Metric.Exact,
                [.. instance.Points!.Select(point => new Point(point.X * scale + shift, point.Y * scale - shift))]
            )),
        ];
        Assert.InRange(Total(moved, 15_000) / scale / Total(plain, 15_000), 0.994, 1.006);
        Assert.True(Total(plain, 15_000) < 0.98 * Total(plain, 0));

        double Total(Instance[] instances, int iterations) =>
            instances.Sum(instance => Solver.Solve(instance, options with { Iterations = iterations }).Cost);
    }

    [Theory]
    [InlineData("0,0,0\n3,4,1", 10)]
    [InlineData("2,2,0\n2,2,1\n2,2,1\n2,2,2", 0)]
    [InlineData("0,0,0\n3,4,2\n3,4,2\n3,4,2", 30)]
    [InlineData("0,0,0\n3,0,0\n3,4,0\n0,4,0", 14)]
    public void Degenerate_instances_are_solved(string rows, double cost)
    {
        foreach (SearchKind search in Enum.GetValues<SearchKind>())
        {
            foreach (bool split in (bool[])[false, true])
            {
                Instance instance = Samples.Parse("x,y,demand\n" + rows, new() { Split = split, Capacity = 2 });
                Assert.Equal(
                    cost,
                    Solver
                        .Solve(
                            instance,
                            new()
                            {
                                Search = search,
                                Threads = 2,
                                Iterations = 3000,
                            }
                        )
                        .Cost,
                    1e-9
                );
            }
        }
    }

    [Theory]
    [InlineData(3, 0.12)]
    [InlineData(30, 0.33)]
    public void Longer_routes_get_more_learned_repairs_and_strings_are_left_to_the_classic_operator(
        double routeSize,
        double share
    )
    {
        var models = new ModelSet(
            "both",
            [Samples.Untrained(PolicyKind.Compact, "nearest:7"), Samples.Untrained(PolicyKind.Compact, "strings:9")]
        );
        Instance instance = Generator.Generate(new Family(90, RouteSize: routeSize), new Rng(1));
        Plan plan = Solver.Solve(
            instance,
            new()
            {
                ModelSet = models,
                Threads = 1,
                Iterations = 10_000,
            }
        );
        Dictionary<string, double> calls = plan.Statistics!.Operators.ToDictionary(
            use => use.Name,
            use => (double)use.Calls
        );
        Assert.Equal(share, calls["untrained"] / (calls["untrained"] + calls["classic"]), 0.01);
        Assert.Equal(
            3,
            new SearchMethod(models, SimdEngine.Widest, Choice: OperatorChoice.Learned).CreateOperators().Length
        );
    }

    [Theory]
    [InlineData(0.1, 1, 1)]
    [InlineData(5000, 1, 1)]
    [InlineData(5000, 2, 2)]
    [InlineData(20_000, 1, 6)]
    [InlineData(20_000, 2, 3)]
    [InlineData(1e12, 1, 31)]
    public void The_stages_cover_the_run_and_only_the_last_round_of_several_starts_from_the_best(
        double effort,
        int workers,
        int rounds
    )
    {
        Stage[] stages = [.. new Schedule(effort, customers: 100, workers, new SearchSettings()).Stages(meanEdge: 1)];
        Assert.Equal([0, .. stages.Select(stage => stage.To)], [.. stages.Select(stage => stage.From), 1]);
        Assert.Equal(2 * rounds, stages.Length);
        Assert.All(stages, stage => Assert.InRange(stage.Cooling.Cold, 0.01, stage.Cooling.Hot));
        Assert.Equal(rounds == 1 ? [] : [stages[^2]], stages.Where(stage => stage.StartsFromBest));
    }

    [Theory]
    [InlineData(200, 8)]
    [InlineData(3000, 3)]
    [InlineData(30_000, 1)]
    public void Threads_try_a_small_instance_apart_and_share_a_large_one(int customers, int chains) =>
        Assert.Equal(
            chains,
            new Schedule(repairsPerCustomer: 72_000, customers, workers: 8, new SearchSettings()).Chains
        );

    [Theory]
    [MemberData(nameof(Samples.Kinds), MemberType = typeof(Samples))]
    public void Chains_with_unequal_shares_of_the_threads_give_a_sound_plan_that_repeats(string kind)
    {
        Instance instance = Samples.Random(kind, 7, customers: 70);
        var options = new SolveOptions
        {
            Threads = 3,
            Iterations = 50_000,
            Seed = 5,
        };
        Assert.Equal(
            2,
            new Schedule(repairsPerCustomer: 50_000 / 70.0, customers: 70, workers: 3, new SearchSettings()).Chains
        );
        Plan plan = Solver.Solve(instance, options);
        PlanAudit.AssertSound(instance, plan);
        Assert.Equal(plan.Routes, Solver.Solve(instance, options).Routes);
    }

    [Fact]
    public void An_impossible_instance_says_why()
    {
        Instance instance = Samples.Parse(Samples.Tsplib);
        Assert.Contains("needs at least 2 vehicles", ErrorOf(instance with { Vehicles = 1 }));
        Assert.Contains("round trip to customer 2", ErrorOf(instance with { MaxRouteLength = 9 }));
        Assert.Matches(
            "customer 1 demands 6.*ReadOptions.Split",
            ErrorOf(instance with { Loads = instance.Loads with { Capacity = 5 } })
        );
        Assert.Throws<NoSolutionException>(() =>
            Solver.Solve(
                Samples.Parse("x,y,demand\n0,0,0\n1,0,2\n0,1,2\n1,1,2", new() { Capacity = 3, Vehicles = 2 }),
                new() { Iterations = 1000 }
            )
        );

        static string ErrorOf(Instance impossible) =>
            Assert.Throws<InputException>(() => Solver.Solve(impossible)).Message;
    }

    [Fact]
    public void Splitting_saves_a_trip_and_makes_no_empty_or_repeated_visit()
    {
        Plan plan = Solver.Solve(
            Samples.Parse("x,y,demand\n0,0,0\n100,0,2\n100,1,2\n100,2,2", new() { Split = true, Capacity = 3 }),
            new() { Iterations = 2000 }
        );
        Assert.Equal([2, 2], plan.Routes.Select(route => route.Count));
        Plan large = Solver.Solve(Samples.Random("heavy split", 1), new() { Iterations = 20_000 });
        Assert.All(large.Routes, route => Assert.Distinct(route));
        Assert.DoesNotContain(0, large.Quantities.SelectMany(route => route));
    }

    [Fact]
    public void A_demand_of_a_hundred_thousand_truckloads_is_served() =>
        Assert.Equal(
            100_001,
            Solver
                .Solve(
                    Samples.Parse(
                        "x,y,demand\n0,0,0\n3,4,1000005\n3,5,5",
                        new()
                        {
                            Split = true,
                            Capacity = 10,
                            Vehicles = 100_001,
                        }
                    ),
                    new() { Iterations = 500 }
                )
                .Routes.Count
        );

    [Fact]
    public void A_one_way_ring_is_driven_the_cheap_way()
    {
        double[,] times =
        {
            { 0, 1, 50, 50 },
            { 50, 0, 1, 50 },
            { 50, 50, 0, 1 },
            { 1, 50, 50, 0 },
        };
        Assert.Equal(
            [1, 2, 3],
            Assert.Single(Solver.Solve(Instance.FromMatrix(times, [1, 1, 1], 3), new() { Iterations = 1000 }).Routes)
        );
    }

    [Fact]
    public void A_short_hot_search_never_returns_worse_than_its_initial_plan()
    {
        Instance instance = Samples.Random("plain", 3, customers: 120);
        Plan good = Solver.Solve(instance, new() { Iterations = 100_000 });
        Assert.True(Solver.Solve(instance, new() { Iterations = 200 }).Cost > good.Cost);
        Assert.True(Solver.Solve(instance, new() { Iterations = 200, Initial = good }).Cost <= good.Cost);
    }

    [Fact]
    public void Cancelling_from_the_progress_report_returns_the_best_so_far()
    {
        using var cancellation = new CancellationTokenSource();
        Instance instance = Samples.Random("plain", 1);
        Plan plan = Solver.Solve(
            instance,
            new() { TimeLimit = TimeSpan.FromDays(1) },
            _ => cancellation.Cancel(),
            cancellation.Token
        );
        Assert.Equal(0, plan.Statistics!.Repairs);
        Assert.Equal(Solver.Solve(instance, new() { Iterations = 0 }).Routes, plan.Routes);
    }
}
