namespace Nlns.Tests.Search;

public class SmallInstanceTests
{
    [Fact]
    public void Five_hundred_random_matrices_are_solved_to_the_optimum_of_an_enumeration()
    {
        var rng = new Rng(10);
        int solvable = 0;
        while (solvable < 500)
        {
            int customers = rng.Between(1, 8);
            double[,] distances = RandomMatrix(customers + 1, rng);
            decimal[] demands = [.. Enumerable.Range(0, customers).Select(_ => (decimal)rng.Between(0, 4))];
            int capacity = rng.Between(4, 25);
            int? vehicles = rng.Chance(0.3) ? rng.Between(1, 3) : null;
            double? limit = rng.Chance(0.2) ? rng.Between(100, 300) : null;
            Instance instance = Instance.FromMatrix(distances, demands, capacity) with
            {
                Vehicles = vehicles,
                MaxRouteLength = limit,
            };

            double optimum = new Enumeration(distances, demands, capacity)
            {
                Vehicles = vehicles ?? int.MaxValue,
                MaxRouteLength = limit ?? double.PositiveInfinity,
            }.Optimum();
            if (double.IsInfinity(optimum))
            {
                Assert.True(Record.Exception(() => Solver.Solve(instance)) is InputException or NoSolutionException);
                continue;
            }
            Assert.Equal(optimum, Solver.Solve(instance).Cost);
            solvable++;
        }
    }

    [Fact]
    public void A_sparse_matrix_is_solved_to_its_optimum()
    {
        double[,] distances =
        {
            { 0, 9999, 39, 24, 9999, 79, 10 },
            { 20, 0, 9999, 54, 97, 9999, 9999 },
            { 63, 7, 0, 9999, 69, 4, 82 },
            { 90, 9999, 9999, 0, 9999, 76, 49 },
            { 9999, 62, 9999, 9999, 0, 73, 98 },
            { 9999, 9999, 32, 84, 9999, 0, 31 },
            { 9999, 35, 59, 96, 68, 9999, 0 },
        };
        Plan plan = Solver.Solve(Instance.FromMatrix(distances, [1, 1, 4, 3, 2, 4], 50));
        Assert.Equal(273, plan.Cost);
        Assert.Equal([3, 6, 4, 5, 2, 1], Assert.Single(plan.Routes));
    }

    [Fact]
    public void An_asymmetric_matrix_is_solved_to_its_optimum()
    {
        double[,] distances =
        {
            { 0, 20, 53, 8, 22, 6, 40, 16, 70 },
            { 4, 0, 32, 58, 34, 26, 58, 22, 85 },
            { 74, 52, 0, 32, 89, 85, 99, 64, 80 },
            { 69, 80, 72, 0, 48, 49, 76, 43, 26 },
            { 89, 9, 71, 6, 0, 78, 46, 87, 68 },
            { 86, 12, 76, 20, 46, 0, 9, 37, 33 },
            { 46, 17, 82, 6, 96, 62, 0, 30, 14 },
            { 59, 17, 26, 76, 75, 8, 41, 0, 45 },
            { 49, 10, 11, 92, 47, 85, 77, 89, 0 },
        };
        Assert.Equal(233, Solver.Solve(Instance.FromMatrix(distances, [1, 3, 4, 2, 4, 2, 2, 2], 10)).Cost);
    }

    private static double[,] RandomMatrix(int size, Rng rng)
    {
        bool isSymmetric = rng.Chance(0.3);
        double closedShare = rng.Pick([0, 0.3, 0.6]);
        double closed = rng.Pick([9999, 1e9, double.PositiveInfinity]);
        var distances = new double[size, size];
        for (int from = 0; from < size; from++)
        {
            for (int to = 0; to < size; to++)
            {
                if (isSymmetric && to < from)
                    distances[from, to] = distances[to, from];
                else if (from != to)
                    distances[from, to] = rng.Chance(closedShare) ? closed : rng.Between(1, 99);
            }
        }
        return distances;
    }
}
