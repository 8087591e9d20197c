namespace Nlns.Benchmark;

/// <summary>
/// The checked cost of a trial, infinite if it failed. The other two figures are known only for nlns.
/// </summary>
internal sealed record Score(Trial Trial, double Cost, double? RepairsPerSecond = null, double? LearnedShare = null)
{
    /// <summary>The gap to the best known cost, in per cent.</summary>
    public double Gap => 100 * (Cost / Trial.Problem.Best - 1);

    public string Label => Trial.Command.Label;
}
