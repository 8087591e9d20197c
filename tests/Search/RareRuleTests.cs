using Nlns.Data;
using Nlns.Generation;
using Nlns.Search;

namespace Nlns.Tests.Search;

/// <summary>The tests of this folder also run in a debug build, whose assertions then see these rules too.</summary>
public class RareRuleTests
{
    private static readonly SolveOptions Short = new() { Iterations = 3000, Threads = 1 };

    [Fact]
    public void Legs_with_costs_and_limits_of_their_own_are_kept()
    {
        Instance instance = Samples.Parse(Samples.VroomDay(jobs: 30));
        Assert.True(new ProblemData(instance).Rules.HasFlag(Rules.LegLimits));
        Plan plan = Solver.Solve(instance, Short);
        Assert.Empty(plan.Check(instance));
        Assert.All(plan.Timetables, route => Assert.InRange(route.Distance, 1, 30_000));
        Assert.True(plan.Cost < Solver.Solve(instance, Short with { Iterations = 0 }).Cost);
    }

    [Fact]
    public void A_stop_moves_only_if_that_saves_more_than_the_move_cost()
    {
        Instance instance = FleetGenerator.Generate(40, new Rng(2));
        Plan start = Solver.Solve(instance, Short with { Iterations = 0 });
        Plan plan = Solver.Solve(instance, Short with { Initial = start, MoveCost = 5 });
        Assert.NotEmpty(plan.Moved!);
        Assert.True(plan.Cost + 5 * plan.Moved!.Count < start.Cost);
    }

    [Fact]
    public void An_operator_takes_no_part_where_it_does_not_handle_a_rule()
    {
        var worker = new Worker(
            [.. Repairs.ForPlain(128, "strings:6"), .. Repairs.ForFleets(128, "strings:6")],
            new Rng(1)
        );
        var data = new ProblemData(RandomFleet.Draw(1, customers: 10).Instance);
        Assert.Equal(["Fleet", "classic"], worker.OperatorsFor(data).Select(used => used.Name));
    }
}
