using System.Globalization;
using Nlns.Pictures;

namespace Nlns.Benchmark;

internal static class Report
{
    /// <summary>A Markdown table with a column for each solver: mean cost and gap by row, then the means of all.</summary>
    public static string Table(Score[] scores)
    {
        string[] labels = [.. scores.Select(score => score.Trial.Contestant.Label).Distinct()];
        Allowance allowance = scores[0].Trial.Allowance;
        return string.Concat(
        [
            Cells([$"{allowance.Seconds} s {(allowance.PerCustomer ? "a customer" : "an instance")}", .. labels]),
            Cells(Enumerable.Repeat("---", labels.Length + 1)),
            .. scores.GroupBy(score => score.Trial.Case.Row).Select(row => Row(row.Key, row, own => $"{own.Average(score => score.Cost):0.##}{MeanGap(own, " ({0:0.00}%)")}")),
            Row("mean gap", scores, own => MeanGap(own, "{0:0.000}%")),
            Row("repairs a second", scores, own => $"{own.Average(score => score.RepairsPerSecond):N0}"),
            Row("learned repairs", scores, own => $"{own.Average(score => score.LearnedShare):0%}"),
        ]);

        string Row(string title, IEnumerable<Score> all, Func<Score[], string> cell) =>
            Cells([title, .. labels.Select(label => cell([.. all.Where(score => score.Trial.Contestant.Label == label)]))]);
    }

    public static string Curves(Score[] scores) => new Chart("Mean gap to the best known cost", "seconds a customer", "gap, %", Logarithmic: true).Draw(
        [.. scores.GroupBy(score => score.Trial.Contestant.Label).Select(own => new Series(own.Key,
            [.. own.GroupBy(score => score.Trial.Allowance.Seconds).Select(budget => (budget.Key, budget.Average(score => score.Gap))).Order()]))]);

    /// <summary>Blank where there is no cost to measure against.</summary>
    private static string MeanGap(Score[] scores, string format) => scores.Average(score => score.Gap) is var gap and not double.NaN ? string.Format(CultureInfo.InvariantCulture, format, gap) : "";

    private static string Cells(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";
}
