using System.Text;
using Nlns.Pictures;

namespace Nlns.Benchmark;

/// <summary>Scores as a table and as a chart.</summary>
internal static class Report
{
    /// <summary>Markdown with a column for each solver: mean cost and gap by row, then the figures over all.</summary>
    public static string Table(Score[] scores)
    {
        string[] labels = [.. scores.Select(score => score.Label).Distinct()];
        var table = new StringBuilder();
        AddLine([scores[0].Trial.Limit.Description, .. labels]);
        AddLine(Enumerable.Repeat("---", labels.Length + 1));
        foreach (var row in scores.GroupBy(score => score.Trial.Problem.Row))
            AddRow(row.Key, row, CostAndGap);
        AddRow("mean gap", scores, own => Percent(own.Average(score => score.Gap)));
        AddRow("worst gap", scores, own => Percent(own.Max(score => score.Gap)));
        AddRow("routes in all, a seed", scores, own =>
            $"{own.GroupBy(score => score.Trial.Seed).Average(run => run.Sum(score => score.Standing.Routes)):0.#}"
        );
        AddRow("repairs a second", scores, own => $"{own.Average(score => score.RepairsPerSecond):N0}");
        AddRow("learned repairs", scores, own => $"{own.Average(score => score.LearnedShare):0%}");
        return table.ToString();

        void AddLine(IEnumerable<string> cells) => table.Append("| ").AppendJoin(" | ", cells).Append(" |\n");

        void AddRow(string title, IEnumerable<Score> all, Func<Score[], string> cell) =>
            AddLine([title, .. labels.Select(label => cell([.. all.Where(score => score.Label == label)]))]);
    }

    public static string Curves(Score[] scores)
    {
        var chart = new Chart("Mean gap to the best known cost", "seconds a customer", "gap, %", Logarithmic: true);
        return chart.Draw([.. scores.GroupBy(score => score.Label).Select(Curve)]);
    }

    private static Series Curve(IGrouping<string, Score> own)
    {
        var byLimit = own.GroupBy(score => score.Trial.Limit.Seconds);
        return new Series(
            own.Key,
            [.. byLimit.Select(limit => (limit.Key, limit.Average(score => score.Gap))).Order()]
        );
    }

    private static string CostAndGap(Score[] scores)
    {
        double gap = scores.Average(score => score.Gap);
        double leftOut = scores.Average(score => score.Standing.LeftOut);
        string text = $"{scores.Average(score => score.Cost):0.##}";
        if (leftOut > 0)
            text += $" and {leftOut:0.#} left out";
        if (scores[0].Trial.Problem.Instance.FewestVehiclesFirst)
            text += $" in {scores.Average(score => score.Standing.Routes):0.#} routes";
        return double.IsNaN(gap) ? text : $"{text} ({gap:0.00}%)";
    }

    /// <summary>Blank where there is no cost to measure against.</summary>
    private static string Percent(double gap) => double.IsNaN(gap) ? "" : $"{gap:0.000}%";
}
