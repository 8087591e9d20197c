using Nlns.Data;
using Nlns.Generation;
using Nlns.Policies;
using Nlns.Search;
using Nlns.Search.Annealing;
using Nlns.Search.Starts;
using Nlns.Solving;

namespace Nlns.Tests.Search;

public class FleetSearchTests
{
    [Fact]
    public void Up_to_seven_stops_with_all_features_get_the_optimum_of_an_enumeration()
    {
        for (ulong seed = 0; seed < 280; seed++)
        {
            RandomFleet day = RandomFleet.Draw(seed, customers: 1 + (int)(seed % 7));
            var enumeration = new FleetEnumeration(day);
            Plan plan = Solver.Solve(day.Instance, new() { Threads = 1 });
            var best = enumeration.Best();
            Assert.Equal((seed, best), (seed, enumeration.ScoreOf(plan)));
            Assert.Equal(best.Cost, plan.Cost);
        }
    }

    // So few stops are solved exactly, so the annealing is called directly.
    [Fact]
    public void The_annealing_nearly_always_finds_that_optimum_too()
    {
        const int Days = 60;
        int optimal = 0;
        for (ulong seed = 0; seed < Days; seed++)
        {
            RandomFleet day = RandomFleet.Draw(seed, customers: 6);
            var enumeration = new FleetEnumeration(day);
            var score = enumeration.ScoreOf(Anneal(day.Instance));
            Assert.True(double.IsFinite(score.Cost));
            optimal += score == enumeration.Best() ? 1 : 0;
        }
        Assert.InRange(optimal, Days - 3, Days);
    }

    [Theory]
    [InlineData(1, OperatorChoice.All)]
    [InlineData(3, OperatorChoice.All)]
    [InlineData(1, OperatorChoice.Learned)]
    public void Larger_days_with_all_features_keep_every_rule_and_repeat(int threads, OperatorChoice operators)
    {
        var options = new SolveOptions
        {
            Iterations = 3000,
            Threads = threads,
            Operators = operators,
        };
        for (ulong seed = 0; seed < 25; seed++)
        {
            RandomFleet day = RandomFleet.Draw(seed, customers: 30);
            var enumeration = new FleetEnumeration(day);
            Plan plan = Solver.Solve(day.Instance, options);
            var score = enumeration.ScoreOf(plan);
            Assert.Equal(score.Cost, plan.Cost);
            Assert.True(
                score.CompareTo(enumeration.ScoreOf(Solver.Solve(day.Instance, options with { Iterations = 0 }))) <= 0
            );
            Assert.Equal(plan.Routes, Solver.Solve(day.Instance, options).Routes);
        }
    }

    [Fact]
    public void The_shipped_fleet_policy_repairs_better_than_an_untrained_one()
    {
        Instance[] days =
        [
            .. Enumerable.Range(1, 6).Select(seed => FleetGenerator.Generate(100, new Rng((ulong)seed))),
        ];
        var options = new SolveOptions
        {
            Iterations = 8000,
            Threads = 1,
            Operators = OperatorChoice.Learned,
        };
        var untrained = new ModelSet("untrained", [Samples.Untrained(PolicyKind.Fleet, "strings:7")]);
        double ratio = days.Average(day =>
            Solver.Solve(day, options).Cost / Solver.Solve(day, options with { ModelSet = untrained }).Cost
        );
        Assert.InRange(ratio, 0.5, 0.97);
    }

    private static Plan Anneal(Instance instance)
    {
        var options = new SolveOptions { Iterations = 6000, Threads = 1 };
        var budget = new Budget(options.Criteria, CancellationToken.None);
        var state = new SearchState(new ProblemData(instance), options.WorkersFor(instance, budget), budget, _ => { });
        if (state.Data.Fleet!.Servable.Length > 0)
            new AnnealingSearch(state, InsertionStart.Build(state.Data)).Run();
        return PlanConversion.ToCheckedPlan(instance, state.Best?.Routes ?? []);
    }
}
