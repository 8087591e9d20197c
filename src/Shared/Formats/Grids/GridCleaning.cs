using Nlns.Formats.Cells;
using Nlns.Formats.Columns;
using Nlns.Formats.Input;

namespace Nlns.Formats.Grids;

/// <summary>What is done to a table of stops or of vehicles before its columns get their roles.</summary>
internal static class GridCleaning
{
    /// <summary>What databases write for a cell that has no value.</summary>
    private static readonly HashSet<string> Nulls = ["NULL", "null", "<Null>", "<null>", "(null)", @"\N"];

    /// <summary>
    /// Applies the firm's mapping, takes out the rows that are totals, and makes units and places plain.
    /// </summary>
    public static void Apply(Grid grid, TableMapping? mapping, ReadOptions options, InputReport report)
    {
        ClearNulls(grid);
        ApplyMapping(grid, mapping ?? new TableMapping(), options);
        RemoveTotals(grid, report);
        UnitColumns.Apply(grid);
        CoordinateColumns.Apply(grid, report);
    }

    private static void ClearNulls(Grid grid)
    {
        foreach (GridRow row in grid.Rows)
        {
            for (int column = 0; column < row.Cells.Length; column++)
            {
                if (Nulls.Contains(row[column].Text))
                    row.Set(column, "");
            }
        }
    }

    private static void ApplyMapping(Grid grid, TableMapping mapping, ReadOptions options)
    {
        const string Advice = $"its heading in the file of {OptionNames.Mapping}";
        grid.Ignored.UnionWith(mapping.Ignored.Concat(options.IgnoredColumns ?? []).SelectMany(grid.Headed));
        foreach (var (heading, codes) in mapping.Codes)
        {
            int column = grid.Find(heading, Advice);
            var meanings = codes.ToLookup(code => code.Key, code => code.Value, StringComparer.OrdinalIgnoreCase);
            foreach (GridRow row in grid.Rows.Where(row => meanings.Contains(row[column].Text)))
                row.Set(column, meanings[row[column].Text].First());
        }

        foreach (var (heading, unit) in mapping.Units)
        {
            if (Measure.In(unit) is null && TimeText.UnitIn(unit) is null)
            {
                throw new InputException(
                    $"the mapping's unit {Messages.Quote(unit)} is unknown; write one such as kg, lb, m3, mi or min"
                );
            }
            grid.SetUnit(grid.Find(heading, Advice), unit);
        }
    }

    private static void RemoveTotals(Grid grid, InputReport report)
    {
        foreach (GridRow total in grid.Rows.Where(row => IsTotal(grid, row)).ToArray())
        {
            grid.Rows.Remove(total);
            report.Warnings.Add(
                $"the row {Messages.Quote(total.Cells.First(CellWords.MeansTotal).Text)} in line {total.Line} was "
                    + "taken for a total, and left out"
            );
        }
    }

    /// <summary>
    /// A filling station may be called Total too, so the row also has to add up, or to lack what all the others have.
    /// </summary>
    private static bool IsTotal(Grid grid, GridRow row)
    {
        if (
            Array.Find(row.Cells, cell => !cell.IsEmpty) is not { Text: [>= 'A', ..] } first
            || !CellWords.MeansTotal(first)
            || grid.Rows.Count < 2
        )
        {
            return false;
        }

        GridRow[] others = [.. grid.Rows.Where(other => other != row)];
        int[] places =
        [
            .. grid.Columns.Where(column =>
                Headings.MatchByWords(grid.Headings[column].Text)?.Role is Role.X or Role.Lat
                && others.All(other => !other[column].IsEmpty)
            ),
        ];
        bool addsUp =
            others.Length > 1
            && grid.Columns.Any(column =>
                NumberIn(row[column]) > 0
                && others.Count(other => NumberIn(other[column]) > 0) > 1
                && Math.Abs(NumberIn(row[column]) - others.Sum(other => NumberIn(other[column]))) < 1e-6
            );
        return places.Length == 0
            ? addsUp || row == grid.Rows[^1] && row.Cells.Count(cell => !cell.IsEmpty && NumberIn(cell) == 0) == 1
            : places.Any(column => NumberIn(row[column]) == 0) || addsUp;

        static double NumberIn(Token cell) =>
            Token.TryParse(cell.Text.Replace(',', '.'), out double number) ? number : 0;
    }
}
