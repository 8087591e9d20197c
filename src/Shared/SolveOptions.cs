namespace Nlns;

/// <summary>How long and with what to search. The search ends at the first limit that it reaches.</summary>
public sealed record SolveOptions
{
    /// <summary>With neither this nor <see cref="Iterations"/>, a limit that suits the instance's size.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The repairs to try. With the same seed and threads, the same number gives the same routes.</summary>
    public long? Iterations { get; init; }

    /// <summary>The seed of all random choices. The default is 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The default is all cores.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>A folder of operators from nlns-train. The default is the set that comes with the library.</summary>
    public string? Models { get; init; }

    /// <summary>A feasible plan to start from. The result is never worse.</summary>
    public Plan? Initial { get; init; }
}

/// <summary>Where a search stands.</summary>
/// <param name="Seconds">Since it began.</param>
/// <param name="Iterations">The repairs tried.</param>
/// <param name="BestCost">Null until there is a feasible plan.</param>
public sealed record SolveProgress(double Seconds, long Iterations, double? BestCost);
