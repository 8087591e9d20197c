namespace Nlns.Benchmark;

/// <summary>The checked result of a trial. The figures about repairs are known only for nlns.</summary>
internal sealed record Score(
    Trial Trial,
    Standing Standing,
    double? RepairsPerSecond = null,
    double? LearnedShare = null
)
{
    /// <summary>The gap to the best known plan, in per cent.</summary>
    public double Gap => Standing.GapTo(Trial.Problem.Best);

    /// <summary>The cost, which is infinite if the trial failed.</summary>
    public double Cost => Standing.Cost;

    public string Label => Trial.Command.Label;
}
