namespace Nlns.Tests.Library;

/// <summary>What a program can do through the public types alone.</summary>
public class LibraryTests : InFolder
{
    [Fact]
    public void Latitudes_and_longitudes_give_kilometres()
    {
        Instance instance = Instance.FromLatitudeLongitude((51.5074, -0.1278), [(48.8566, 2.3522, 1)], 1);
        Assert.Equal(687.1, Solver.Solve(instance).Cost, 0.1);
        Assert.Throws<InputException>(() => Instance.FromLatitudeLongitude((0, 0), [(120, 30, 1)], 1));
    }

    [Fact]
    public void A_file_is_read_with_a_capacity_and_a_matrix()
    {
        var options = new ReadOptions { Capacity = 1, MatrixFile = Write("times.csv", "0,2\n3,0") };
        Instance instance = Instance.Read(Write("stops.csv", "name,demand,phone\nYard,0,\nCafe,1,555"), options);
        Assert.Equal(5, Solver.Solve(instance).Cost);
        Assert.Contains("'phone'", Assert.Single(instance.Warnings));
    }

    [Fact]
    public void A_plan_is_built_checked_written_and_read()
    {
        Instance instance = Instance.FromCoordinates((0, 0), [(3, 0, 6), (3, 4, 5)], 10);
        Assert.Contains(
            "carries 11",
            Assert.Single(
                Plan.FromRoutes(
                        instance,
                        [
                            [1, 2],
                        ]
                    )
                    .Check(instance)
            )
        );
        Assert.Equal(
            double.NaN,
            Plan.FromRoutes(
                instance,
                [
                    [3],
                ]
            ).Cost
        );

        Plan plan = Plan.FromRoutes(
            instance,
            [
                [2],
                [1],
            ]
        );
        Assert.Empty(plan.Check(instance));
        plan.Write(PathOf("plan.json"), instance);
        Plan read = Plan.Read(PathOf("plan.json"), instance);
        Assert.Equal(plan.Routes, read.Routes);
        Assert.Equal(16, read.Cost);
    }
}
