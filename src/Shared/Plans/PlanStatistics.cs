using Nlns.Plans;

namespace Nlns;

/// <summary>
/// How the search for a plan went. With the same seed, threads and models, the same number of repairs gives the same
/// plan.
/// </summary>
public sealed record PlanStatistics
{
    internal PlanStatistics() { }

    /// <summary>The number of repairs that were tried.</summary>
    public long Repairs { get; internal init; }

    /// <summary>How long the search took.</summary>
    public double Seconds { get; internal init; }

    /// <summary>The seed of its random choices.</summary>
    public long Seed { get; internal init; }

    /// <summary>The number of threads that it was given.</summary>
    public int Threads { get; internal init; }

    /// <summary>Why it ended.</summary>
    public SearchEnding Ending { get; internal init; }

    /// <summary>A hash of the files of the set of models, which tells two sets of one name apart.</summary>
    public string ModelsHash { get; internal init; } = "";

    /// <summary>
    /// Under <see cref="Instance.Balance"/>, the cost of the cheapest plan found, to which the percentage applies.
    /// </summary>
    public double? CheapestCost { get; internal init; }

    internal string ModelsName { get; init; } = "";

    internal IReadOnlyList<OperatorUse> Operators { get; init; } = [];
}
