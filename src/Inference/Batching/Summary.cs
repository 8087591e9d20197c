using System.Globalization;
using Nlns.CommandLine;
using Nlns.Formats;
using Nlns.Formats.Input;
using Nlns.Model;

namespace Nlns.Inference.Batching;

/// <summary>A batch's CSV summary, with a row for each entry.</summary>
internal static class Summary
{
    private const string Header = InstanceFiles.SummaryHeader + ",input,hash,options,run,exit_code";
    private const int Version1Columns = 8;

    public static string PathOf(string folder, Shard shard) => Path.Join(folder, $"summary{shard.Suffix}.csv");

    public static string ToCsv(IEnumerable<SummaryRow> rows) =>
        $"{Header}\n{string.Concat(rows.Select(row => Csv.Row(row.Cells)))}";

    public static void RequireReplaceable(string path)
    {
        if (File.Exists(path) && !InstanceFiles.IsSummary(path))
        {
            throw new InputException(
                $"{path}: this file is no summary of a batch, and would be overwritten; choose another folder"
            );
        }

        Files.RequireWritable(path);
    }

    public static SummaryRow[] Read(string path) => InputException.Naming(path, () =>
        {
            using InputFile file = InputFile.Open(path);
            return Csv.Read(file, ',').Rows().Skip(1).Select(ToRow).ToArray();
        });

    public static IEnumerable<SummaryRow> ReadAll(string folder) =>
        Directory.GetFiles(folder, "summary*.csv").Where(InstanceFiles.IsSummary).SelectMany(Read);

    public static string Describe(SummaryRow[] rows)
    {
        double[] costs =
        [
            .. rows.Where(row => row.Status == Status.Solved)
                .Select(row => double.Parse(row.Cost, CultureInfo.InvariantCulture)),
        ];
        string mean = costs.Length > 0 ? $", mean cost {Costs.Format(costs.Average())}" : "";
        return $"{costs.Length} of {rows.Length} solved{mean}";
    }

    /// <summary>That of an interruption, or else of the worst failure.</summary>
    public static int ExitCodeOf(SummaryRow[] rows) => rows.Select(ExitCodeOf).DefaultIfEmpty(ExitCode.Done).Max();

    private static int ExitCodeOf(SummaryRow row) =>
        row.Status switch
        {
            Status.Solved => ExitCode.Done,
            Status.Interrupted or Status.Pending => ExitCode.Interrupted,
            _ when int.TryParse(row.ExitCode, out int code) => code,

            // Version 1 has only the message to go by.
            _ => row.Error.Contains("was found; allow", StringComparison.Ordinal)
                ? ExitCode.NoSolution
                : ExitCode.BadInput,
        };

    private static SummaryRow ToRow(Token[] cells)
    {
        SummaryRow row = SummaryRow.Of(Array.ConvertAll(cells, cell => cell.Text));
        bool isSound =
            cells.Length >= Version1Columns && (row.Status != Status.Solved || new Token(0, row.Cost).IsNumber);
        return isSound ? row : throw cells[0].Error($"not a row of a summary ({Header})");
    }
}
