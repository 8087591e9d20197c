namespace Nlns;

/// <summary>Which search to run.</summary>
public enum SearchKind
{
    /// <summary>Simulated annealing with learned and classic repairs.</summary>
    Anneal,

    /// <summary>The search of Hottung and Tierney (2020).</summary>
    Paper,
}
