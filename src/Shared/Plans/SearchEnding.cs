namespace Nlns;

/// <summary>Why a search ended.</summary>
public enum SearchEnding
{
    /// <summary>Its time was used up.</summary>
    TimeLimit,

    /// <summary>It made all the repairs that it was allowed.</summary>
    IterationLimit,

    /// <summary>It found no better plan for as long as <see cref="SolveOptions.Stall"/> allows.</summary>
    Stalled,

    /// <summary>The caller cancelled it.</summary>
    Cancelled,

    /// <summary>The instance is so small that the best plan was worked out exactly.</summary>
    Optimal,
}
