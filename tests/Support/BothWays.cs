namespace Nlns.Tests.Support;

/// <summary>
/// A small instance is solved exactly, which says nothing of the annealing. So a scenario runs both ways.
/// </summary>
internal static class BothWays
{
    public static SolveOptions Annealing { get; } =
        new()
        {
            Iterations = 5000,
            Threads = 1,
            Adjust = settings => settings with { SolvesSmallExactly = false },
        };

    /// <summary>Returns the exact plan, after making sure that the annealing finds one as good.</summary>
    public static Plan Solve(Instance instance)
    {
        Plan exact = Solver.Solve(instance, new() { Threads = 1 });
        Plan annealed = Solver.Solve(instance, Annealing);
        Assert.Equal(SearchEnding.Optimal, exact.Statistics!.Ending);
        Assert.NotEqual(SearchEnding.Optimal, annealed.Statistics!.Ending);
        Assert.Equal(exact.LeftOut.Count, annealed.LeftOut.Count);
        Assert.Equal(exact.Cost, annealed.Cost, 1e-6);
        return exact;
    }
}
