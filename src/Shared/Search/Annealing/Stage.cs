namespace Nlns.Search.Annealing;

/// <summary>
/// A stretch of the run's progress. It goes on from the last stage's solution, unless it starts from the best.
/// </summary>
internal sealed record Stage(double From, double To, Cooling Cooling, bool StartsFromBest = false)
{
    /// <summary>Whether it ends a round, and takes the solution to the nearest local optimum.</summary>
    public bool IsQuench { get; init; }

    /// <summary>Returns the stage as a part of what is left after this share of the run.</summary>
    public Stage After(double spent) => this with { From = spent + From * (1 - spent), To = spent + To * (1 - spent) };

    /// <summary>Returns the share of the stage that is over at a point of the run's progress.</summary>
    public double ShareAt(double progress) => (progress - From) / (To - From);

    /// <summary>The temperatures between two points of the run's progress.</summary>
    public Cooling Between(double from, double to) => Cooling.Between(ShareAt(from), ShareAt(to));
}
