using System.Text.RegularExpressions;
using Nlns.CommandLine;
using Nlns.Formats;

namespace Nlns.Inference.Batching;

/// <summary>The cells of one line, as text. They are empty where they do not apply.</summary>
internal sealed record SummaryRow(string Name, string Status, string Customers = "", string Cost = "", string Routes = "", string Iterations = "", string Seconds = "", string Error = "")
{
    public static SummaryRow Of(Result result, string status) => new(result.Instance.Name, status, $"{result.Instance.CustomerCount}",
        PlanWriter.Cost(result.Outcome.Plan.Cost), $"{result.Outcome.Plan.Routes.Count}", $"{result.Outcome.Iterations}", $"{result.Outcome.Seconds:0.####}");
}

/// <summary>A batch's CSV summary.</summary>
internal static partial class Summary
{
    public const string Solved = "solved", Failed = "failed", Interrupted = "interrupted", Pending = "pending";
    private const string Header = "name,status,customers,cost,routes,iterations,seconds,error";

    public static string PathOf(string folder, Shard shard) => Path.Join(folder, shard == Shard.Whole ? "summary.csv" : $"summary-{shard.Index}-of-{shard.Count}.csv");

    public static string ToCsv(IEnumerable<SummaryRow> rows) => $"{Header}\n" + string.Concat(rows.Select(row =>
        string.Join(',', new[] { row.Name, row.Status, row.Customers, row.Cost, row.Routes, row.Iterations, row.Seconds, row.Error }.Select(Csv.Cell)) + "\n"));

    public static SummaryRow[] Read(string path) => InputException.Naming<SummaryRow[]>(path, () => [.. Csv.Rows(Files.ReadText(path), ',').Skip(1).Select(cells =>
        Array.ConvertAll(cells, cell => cell.Text) is [var name, var status, var customers, var cost, var routes, var iterations, var seconds, var error] && (status != Solved || cells[3].IsNumber)
            ? new SummaryRow(name, status, customers, cost, routes, iterations, seconds, error) : throw cells[0].Error($"not a row of a summary ({Header})"))]);

    public static string Describe(SummaryRow[] rows)
    {
        double[] costs = [.. rows.Where(row => row.Status == Solved).Select(row => double.Parse(row.Cost, System.Globalization.CultureInfo.InvariantCulture))];
        return $"{costs.Length} of {rows.Length} solved{(costs.Length > 0 ? $", mean cost {PlanWriter.Cost(costs.Average())}" : "")}";
    }

    public static SummaryRow[] Merge(string folder)
    {
        int[] counts = InputException.Naming<int[]>(folder, () => [.. Directory.GetFiles(folder, "summary-*.csv").Select(path => ShardFile().Match(path)).Where(match => match.Success)
            .Select(match => int.Parse(match.Groups[1].Value, System.Globalization.CultureInfo.InvariantCulture)).Distinct()]);
        if (counts is not [int count]) throw new InputException($"{folder}: {(counts.Length == 0 ? "there is no shard's summary" : "there are summaries of different numbers of shards; remove the old ones")}");
        SummaryRow[] rows = [.. Enumerable.Range(1, count).SelectMany(index => ReadFinished(folder, new Shard(index, count))).OrderBy(row => row.Name, StringComparer.Ordinal)];
        Files.Write(PathOf(folder, Shard.Whole), ToCsv(rows));
        return rows;
    }

    private static SummaryRow[] ReadFinished(string folder, Shard shard) =>
        File.Exists(PathOf(folder, shard)) && Read(PathOf(folder, shard)) is var rows && !rows.Any(row => row.Status is Pending or Interrupted)
            ? rows : throw new InputException($"{folder}: shard {shard.Index}/{shard.Count} has not finished; run it again");

    [GeneratedRegex(@"summary-[0-9]+-of-([0-9]{1,6})\.csv$")]
    private static partial Regex ShardFile();
}
