namespace Nlns.Search;

/// <summary>How a plan came about.</summary>
internal sealed record SearchStatistics(
    long Iterations,
    double Seconds,
    SearchSettings Settings,
    IReadOnlyList<OperatorUse> Operators
);
