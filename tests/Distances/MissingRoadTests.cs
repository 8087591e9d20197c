using Nlns.Distances;
using Nlns.Model;

namespace Nlns.Tests.Distances;

public class MissingRoadTests : InFolder
{
    private const string Stops = "name,demand\nYard,0\nBakery,1\nCafe,1\nDeli,1\n";

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("inf")]
    [InlineData("Infinity")]
    [InlineData("-1")]
    [InlineData("2147483647")]
    [InlineData("4294967295")]
    [InlineData("9223372036854775807")]
    [InlineData("9.22337E+18")]
    [InlineData("18446744073709551615")]
    public void A_cell_can_say_that_there_is_no_road(string cell)
    {
        Instance instance = WithMatrix($"0,4,9,5\n4,0,3,{cell}\n9,3,0,4\n5,{cell},4,0\n");
        Assert.Equal(Roads.Missing, instance.Distance(1, 3));
        Assert.Equal(16, Solver.Solve(instance).Cost);
    }

    [Theory]
    [InlineData("0,4,9,5\n,0,3,7\n,,0,4\n,,,0\n")]
    [InlineData("0,,,\n4,0,,\n9,3,0,\n5,7,4,0\n")]
    public void An_empty_triangle_mirrors_the_other(string matrix) =>
        Assert.Equal([0, 4, 9, 5, 4, 0, 3, 7, 9, 3, 0, 4, 5, 7, 4, 0.0], WithMatrix(matrix).Matrix!);

    [Theory]
    [InlineData("0,4,,5\n4,0,,7\n9,3,0,4\n5,7,,0\n", "(Cafe) cannot be reached")]
    [InlineData("0,4,9,5\n4,0,3,7\n,,0,\n5,7,4,0\n", "(Cafe) cannot be left")]
    public void A_stop_without_a_road_is_named(string matrix, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Solver.Solve(WithMatrix(matrix))).Message);

    [Fact]
    public void The_checker_names_a_missing_road()
    {
        Instance instance = WithMatrix("0,4,9,5\n4,0,3,\n9,3,0,4\n5,1,4,0\n");
        string fault = Assert.Single(Samples.ParsePlan("Route #1: 1 3 2", instance).Check(instance));
        Assert.Matches("Bakery.*Deli.*no road", fault);
    }

    [Fact]
    public void The_size_of_a_closed_mark_does_not_change_the_quality()
    {
        double[] marks = [9999, 1e9, 1e12, double.PositiveInfinity];
        double[] costs = [.. marks.Select(mark => Enumerable.Range(1, 3).Average(seed => CostWith(mark, seed)))];
        Assert.All(costs, cost => Assert.InRange(cost, 3500, 4400));

        static double CostWith(double mark, int seed) =>
            Solver
                .Solve(
                    MostlyClosed(mark),
                    new()
                    {
                        Iterations = 100_000,
                        Threads = 1,
                        Seed = seed,
                    }
                )
                .Cost;
    }

    [Fact]
    public void A_far_depot_is_not_taken_for_a_closed_road()
    {
        double[,] distances =
        {
            { 0, 1e6, 1e6 },
            { 1e6, 0, 1 },
            { 1e6, 1, 0 },
        };
        Assert.Equal(1e6, new DistanceData(Instance.FromMatrix(distances, [1, 1], 2)).Between(0, 1));
    }

    [Fact]
    public void A_plan_that_would_need_a_missing_road_is_not_returned()
    {
        // All roads to the depot lead through customer 1, who can be visited only once.
        var distances = new double[21, 21];
        for (int customer = 2; customer <= 20; customer++)
            distances[customer, 0] = Roads.Missing;
        Instance instance = Instance.FromMatrix(distances, [.. Enumerable.Repeat(1m, 20)], 10);
        Assert.Contains(
            "roads",
            Assert.Throws<NoSolutionException>(() => Solver.Solve(instance, new() { Iterations = 2000 })).Message
        );
    }

    /// <summary>A hundred places with four in five roads closed.</summary>
    private static Instance MostlyClosed(double mark)
    {
        var distances = new double[100, 100];
        for (int i = 0; i < 100; i++)
        {
            for (int j = 0; j < 100; j++)
            {
                bool isClosed = (i * i * 31 + j * j * j * 17 + i * j) % 101 < 80;
                distances[i, j] = isClosed
                    ? mark
                    : Math.Floor(double.Hypot(i * 37 % 101 - j * 37 % 101, i * i % 103 - j * j % 103));
            }
        }
        return Instance.FromMatrix(distances, [.. Enumerable.Range(1, 99).Select(i => 1m + i * 7 % 9)], 50);
    }

    private Instance WithMatrix(string matrix) =>
        Samples.Parse(Stops, new() { Capacity = 3, MatrixFile = Write("matrix.csv", matrix) });
}
