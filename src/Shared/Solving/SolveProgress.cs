namespace Nlns;

/// <summary>Where a search stands.</summary>
/// <param name="Seconds">Since it began.</param>
/// <param name="Iterations">The repairs tried.</param>
/// <param name="BestCost">The cost of the best plan so far, or null until there is a feasible one.</param>
public sealed record SolveProgress(double Seconds, long Iterations, double? BestCost);
