namespace Nlns.Training.Comparing;

/// <summary>Whether one way to search is better than another, by a paired comparison over instances.</summary>
/// <param name="Changes">By instance, by how many percent the one is worse.</param>
internal sealed record Verdict(double[] Changes)
{
    /// <summary>Fewer instances say too little about the spread.</summary>
    private const int FewestInstances = 5;

    /// <summary>With fewer instances, the noise of the seeds hides all but large differences.</summary>
    private const int AmpleInstances = 20;

    public double Mean => Changes.Average();

    /// <summary>This is NaN without <see cref="HasSpread"/>.</summary>
    public double StandardError
    {
        get
        {
            double mean = Mean;
            return Math.Sqrt(Changes.Sum(change => Math.Pow(change - mean, 2)) / (Changes.Length - 1) / Changes.Length);
        }
    }

    public bool IsBetter => Changes.Length >= FewestInstances && Mean < -2 * StandardError;

    public bool IsWorse => Changes.Length >= FewestInstances && Mean > 2 * StandardError;

    /// <summary>One instance says nothing of the spread, and a margin of zero would claim certainty.</summary>
    public bool HasSpread => Changes.Length > 1;

    public string MeanWithMargin => $"{Mean:+0.000;-0.000;0.000}%{(HasSpread ? $" ± {2 * StandardError:0.000}" : "")}";

    public string Figures =>
        $"change {MeanWithMargin}{(HasSpread ? " (two standard errors)" : "")}; "
        + $"cheaper on {Changes.Count(change => change < 0)} and dearer on {Changes.Count(change => change > 0)} of "
        + $"{Changes.Length} instances";

    public string Conclusion =>
        this switch
        {
            { Changes.Length: < FewestInstances } => "too few instances to tell",
            { IsBetter: true } => "the new set is better",
            { IsWorse: true } => "the new set is worse",
            _ => "no clear difference",
        };

    /// <summary>Compares two entrants of a <see cref="SetComparison"/>.</summary>
    public static Verdict Of(Score[][][] scores, int one, int other) =>
        new(Array.ConvertAll(scores, runs => runs.Average(run => run[one].ChangeFrom(run[other]))));

    /// <summary>Compares two entrants run by run, as if each run were an instance.</summary>
    public static Verdict OfRuns(Score[][][] scores, int one, int other) =>
        new([.. scores.SelectMany(runs => runs).Select(run => run[one].ChangeFrom(run[other]))]);

    /// <summary>Returns what the user should know before a comparison on so many instances begins.</summary>
    public static string[] WarningsFor(int instances) =>
        instances switch
        {
            < FewestInstances =>
            [
                $"{instances} instances are too few to tell two sets apart; a verdict needs {FewestInstances}, "
                    + $"and a sharp one {AmpleInstances}",
            ],
            < AmpleInstances =>
            [
                $"{instances} instances are few, and show only a large difference; "
                    + $"{AmpleInstances} or more give a sharper verdict",
            ],
            _ => [],
        };
}
