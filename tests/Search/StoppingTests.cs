using Nlns.Search;
using Nlns.Solving;

namespace Nlns.Tests.Search;

public class StoppingTests
{
    /// <summary>Eighteen orders that fill six vehicles to the last unit, in only a few ways.</summary>
    private static readonly Instance ExactPacking = Instance.FromCoordinates(
        (50, 50),
        [
            (2, 3, 310),
            (83, 69, 299),
            (1, 48, 266),
            (87, 27, 348),
            (54, 92, 394),
            (3, 67, 396),
            (28, 97, 271),
            (56, 63, 253),
            (70, 29, 281),
            (44, 29, 314),
            (86, 28, 386),
            (97, 58, 375),
            (37, 2, 275),
            (53, 71, 311),
            (82, 12, 294),
            (23, 80, 426),
            (92, 37, 476),
            (15, 95, 325),
        ],
        1000
    ) with
    {
        Vehicles = 6,
    };

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_default_iteration_limit_does_not_end_a_run_without_a_feasible_plan(int seed)
    {
        // Too few repairs to pack the vehicles, and a time limit that no slow machine reaches.
        StoppingCriteria rule = new StoppingCriteria().OrDefaultFor(ExactPacking) with
        {
            Iterations = 50,
            Seconds = 600,
        };
        using var found = new CancellationTokenSource();
        var budget = new Budget(rule, found.Token);
        WorkerPool workers = new SolveOptions { Threads = 1 }.WorkersFor(ExactPacking, budget);
        workers.Reset(seed);
        Plan plan = new InstanceSearch(ExactPacking, workers, budget, report: StopOnceFeasible).Run();
        Assert.Equal(6, plan.Routes.Count);
        Assert.True(budget.Iterations > 50);

        void StopOnceFeasible(double? cost)
        {
            if (cost is not null)
                found.Cancel();
        }
    }

    [Fact]
    public void A_default_time_that_ends_before_the_search_begins_is_extended()
    {
        Instance instance = Samples.Random("plain", 2, customers: 80);
        Plan start = SolveWithin(instance, new StoppingCriteria(Seconds: 0));
        Plan extended = SolveWithin(instance, new StoppingCriteria().OrDefaultFor(instance) with { Seconds = 0 });
        Assert.True(extended.Cost < start.Cost);
    }

    [Fact]
    public void A_time_limit_that_the_user_set_is_never_extended() =>
        Assert.False(new Budget(new StoppingCriteria(Seconds: 0), default).TryExtendDefaultTime());

    [Fact]
    public void An_exact_packing_is_solved_to_its_optimum() =>
        Assert.Equal(1177.1836, Solver.Solve(ExactPacking, new() { Iterations = 300_000, Threads = 1 }).Cost, 4);

    [Fact]
    public void A_stall_does_not_end_a_run_without_a_feasible_plan() =>
        Assert.Equal(
            6,
            Solver
                .Solve(
                    ExactPacking,
                    new()
                    {
                        Iterations = 3_000_000,
                        Stall = 20,
                        Threads = 1,
                    }
                )
                .Routes.Count
        );

    [Fact]
    public void A_stalled_search_cools_before_it_stops()
    {
        Instance instance = Samples.Random("plain", 2, customers: 400);
        Plan stalled = Solver.Solve(
            instance,
            new()
            {
                Iterations = 10_000_000,
                Stall = 500,
                Threads = 1,
            }
        );
        Assert.InRange(stalled.Statistics!.Repairs, 500, 100_000);

        // Stopped while hot, it would return little more than its start.
        double start = Solver.Solve(instance, new() { Iterations = 0 }).Cost;
        double annealed = Solver.Solve(instance, new() { Iterations = 200_000, Threads = 1 }).Cost;
        Assert.InRange((start - stalled.Cost) / (start - annealed), 0.4, 2);
    }

    private static Plan SolveWithin(Instance instance, StoppingCriteria criteria)
    {
        var budget = new Budget(criteria, default);
        WorkerPool workers = new SolveOptions { Threads = 1 }.WorkersFor(instance, budget);
        workers.Reset(1);
        return new InstanceSearch(instance, workers, budget).Run();
    }
}
