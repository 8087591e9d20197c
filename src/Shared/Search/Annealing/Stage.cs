namespace Nlns.Search.Annealing;

/// <summary>
/// A stretch of the run's progress. It goes on from the last stage's solution, unless it starts from the best.
/// </summary>
internal sealed record Stage(double From, double To, Cooling Cooling, bool StartsFromBest = false)
{
    /// <summary>The temperatures between two points of the run's progress.</summary>
    public Cooling Between(double from, double to) =>
        Cooling.Between((from - From) / (To - From), (to - From) / (To - From));
}
