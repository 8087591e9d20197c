using Nlns.Formats;

namespace Nlns.Tests.Formats;

public class PublicDataTests
{
    [SkippableTheory]
    [InlineData("A-n32-k5", 784)]
    [InlineData("CMT6", 555.43)]
    [InlineData("E-n13-k4", 247)]
    [InlineData("F-n72-k4", 237)]
    [InlineData("Golden_1", 5623.47)]
    [InlineData("ORTEC-n242-k12", 123750)]
    [InlineData("tai75a", 1618.36)]
    [InlineData("X-n101-k25", 27591)]
    public void A_published_solution_has_its_published_cost(string name, double cost)
    {
        Instance instance = Instance.Read(Repository.PublicData($"formats/{name}.vrp"));
        Plan plan = Plan.Read(Repository.PublicData($"formats/{name}.sol"), instance);
        Assert.Empty(plan.Check(instance));
        Assert.Equal(cost, plan.Cost, 0.005);
    }

    [SkippableTheory]
    [InlineData("formats")]
    [InlineData("split/tsplib")]
    [InlineData("split/dimacs")]
    public void Every_instance_is_solved(string folder) =>
        Assert.All(InstanceFiles.Find(Repository.PublicData(folder)), path =>
        {
            Instance instance = Instance.Read(path);
            Plan plan = Solver.Solve(instance, new() { Iterations = 10_000 });
            if (instance.IsPlain)
                PlanAudit.AssertSound(instance, plan);
            else
                Assert.Empty(plan.LeftOut);
        });

    [SkippableFact]
    public void A_route_length_limit_is_met_near_the_best_known_cost() =>
        Assert.InRange(
            Solver
                .Solve(
                    Instance.Read(Repository.PublicData("formats/CMT6.vrp")),
                    new() { Iterations = 500_000, Threads = 1 }
                )
                .Cost,
            555.42,
            555.43 * 1.005
        );
}
