namespace Nlns;

/// <summary>Where a search stands.</summary>
/// <param name="Seconds">Since it began.</param>
/// <param name="Iterations">The repairs tried.</param>
/// <param name="BestCost">Null until there is a feasible plan.</param>
public sealed record SolveProgress(double Seconds, long Iterations, double? BestCost);
