namespace Nlns.Tests.Search;

public class StartTests
{
    private static readonly SolveOptions StartOnly = new() { Iterations = 0, Threads = 1 };

    [Fact]
    public void Twenty_thousand_orders_at_one_address_fill_their_vehicles()
    {
        Plan plan = Solver.Solve(
            Instance.FromCoordinates((0, 0), [.. Enumerable.Repeat((3.0, 4.0, 1m), 20_000)], 50),
            StartOnly
        );
        Assert.Equal((400, 4000), (plan.Routes.Count, plan.Cost));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public void Clusters_larger_than_any_neighbour_list_are_joined(double spread)
    {
        var rng = new Rng(1);
        (double, double, decimal)[] stops =
        [
            .. Enumerable
                .Range(0, 1200)
                .Select(stop => (5000 + 1000 * (stop % 4) + spread * rng.Unit(), spread * rng.Unit(), 1m)),
        ];
        Assert.Single(Solver.Solve(Instance.FromCoordinates((0, 0), stops, 1200), StartOnly).Routes);
    }

    [Fact]
    public void Without_time_for_savings_the_vehicles_are_still_filled_and_the_user_is_told()
    {
        var rng = new Rng(1);
        Instance instance = Instance.FromCoordinates(
            (0, 0),
            [.. Enumerable.Range(0, 20_000).Select(_ => (rng.Unit(), rng.Unit(), 1m))],
            50
        );
        Plan hurried = Solver.Solve(instance, new() { TimeLimit = TimeSpan.Zero, Threads = 1 });
        Plan unhurried = Solver.Solve(instance, StartOnly);
        Assert.Equal(400, hurried.Routes.Count);
        Assert.InRange(hurried.Cost / unhurried.Cost, 1, 1.1);
        Assert.Contains("too short", hurried.Warnings[0]);
        Assert.Empty(unhurried.Warnings);
    }
}
