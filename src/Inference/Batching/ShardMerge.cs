using System.Globalization;
using System.Text.RegularExpressions;
using Nlns.CommandLine;

namespace Nlns.Inference.Batching;

/// <summary>Joins the summaries of a batch's shards, once all have finished and if they are of one run.</summary>
internal static partial class ShardMerge
{
    public static SummaryRow[] Merge(string folder)
    {
        int count = ShardCount(folder);
        IEnumerable<SummaryRow> all = Enumerable
            .Range(1, count)
            .SelectMany(index => ReadFinished(folder, new Shard(index, count)));
        SummaryRow[] rows = [.. all.OrderBy(row => row.Name, StringComparer.Ordinal)];

        // A summary of version 1 names no run, but an instance that two shards have solved gives it away.
        bool differ = rows.Select(row => row.Run).Where(run => run.Length > 0).Distinct().Count() > 1;
        if (differ || rows.DistinctBy(row => row.Name).Count() < rows.Length)
        {
            throw new InputException(
                $"{folder}: the shards are of different runs; give each the same inputs, in the same order, "
                    + "and the same options"
            );
        }

        string path = Summary.PathOf(folder, Shard.Whole);
        Summary.RequireReplaceable(path);
        Files.Write(path, Summary.ToCsv(rows));
        return rows;
    }

    private static int ShardCount(string folder)
    {
        string[] files = InputException.Naming(folder, () => Directory.GetFiles(folder, "summary-*.csv"));
        IEnumerable<Match> matches = files.Select(path => ShardFile().Match(path)).Where(match => match.Success);
        int[] counts =
        [
            .. matches.Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)).Distinct(),
        ];
        if (counts.Length == 0)
            throw new InputException($"{folder}: there is no shard's summary");
        if (counts.Length > 1)
        {
            throw new InputException(
                $"{folder}: there are summaries of different numbers of shards; remove the old ones"
            );
        }

        return counts[0];
    }

    private static SummaryRow[] ReadFinished(string folder, Shard shard)
    {
        string path = Summary.PathOf(folder, shard);
        SummaryRow[]? rows = File.Exists(path) ? Summary.Read(path) : null;
        if (rows is null || Summary.ExitCodeOf(rows) == ExitCode.Interrupted)
            throw new InputException($"{folder}: shard {shard.Index}/{shard.Count} has not finished; run it again");
        return rows;
    }

    [GeneratedRegex(@"summary-[0-9]+-of-([0-9]{1,6})\.csv$")]
    private static partial Regex ShardFile();
}
