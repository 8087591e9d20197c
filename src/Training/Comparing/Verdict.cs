using Nlns.Model;

namespace Nlns.Training.Comparing;

/// <summary>Whether a new set is better than the current one, by a paired comparison over instances.</summary>
/// <param name="costs">By instance, the new set's cost and the current one's.</param>
internal sealed class Verdict(double[][] costs)
{
    /// <summary>Fewer instances say too little about the spread.</summary>
    private const int FewestInstances = 5;

    /// <summary>The change in cost on each instance, in per cent.</summary>
    private readonly double[] changes = Array.ConvertAll(costs, pair => SetComparison.Gap(pair[0], pair[1]));

    public bool IsBetter => changes.Length >= FewestInstances && Mean < -Margin;

    private double Mean => changes.Average();

    /// <summary>Two standard errors.</summary>
    private double Margin
    {
        get
        {
            double mean = Mean;
            double variance = changes.Sum(change => Math.Pow(change - mean, 2)) / Math.Max(1, changes.Length - 1);
            return 2 * Math.Sqrt(variance / changes.Length);
        }
    }

    public IEnumerable<string> Lines(string newName, string currentName)
    {
        yield return $"new '{newName}': mean cost {Costs.Format(costs.Average(pair => pair[0]))}";
        yield return $"current '{currentName}': mean cost {Costs.Format(costs.Average(pair => pair[1]))}";
        int cheaper = changes.Count(change => change < 0);
        int dearer = changes.Count(change => change > 0);
        yield return $"change {Mean:+0.000;-0.000;0.000}% ± {Margin:0.000} (two standard errors); "
            + $"cheaper on {cheaper} and dearer on {dearer} of {changes.Length} instances";
        yield return $"verdict: {Conclusion()}";
    }

    private string Conclusion()
    {
        if (changes.Length < FewestInstances)
            return "too few instances to tell";
        if (Math.Abs(Mean) <= Margin)
            return "no clear difference";
        return IsBetter ? "the new set is better" : "the new set is worse";
    }
}
