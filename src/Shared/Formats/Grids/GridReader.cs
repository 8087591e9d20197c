using Nlns.Formats.Columns;
using Nlns.Formats.Input;

namespace Nlns.Formats.Grids;

/// <summary>Finds the header of a table, perhaps under a title, and reads the rows below it.</summary>
internal static class GridReader
{
    /// <summary>Returns the row of any of the tables that would fill the most roles.</summary>
    public static TableHeader BestHeader(IEnumerable<Table> tables, Func<Token[], int> scoreOf) =>
        tables.Select(table => FindHeader(table, scoreOf)).MaxBy(header => (header.Score, header.Cells.Length))
        ?? throw new InputException("the workbook has no visible sheet");

    public static IEnumerable<Table> TablesOf(InputFile text) =>
        Csv.Delimiters.Select(delimiter => Csv.Read(text, delimiter));

    /// <summary>
    /// Reads a file that belongs to an instance. Of a workbook it prefers the sheets with a fitting name.
    /// </summary>
    public static Grid ReadFile(InputFile file, Func<Token[], int> scoreOf, Func<string?, bool> isItsSheet)
    {
        if (!Workbook.Recognises(file))
            return Read(BestHeader(TablesOf(file), scoreOf));

        using var workbook = new Workbook(file);
        Table[] named = [.. workbook.VisibleSheets.Where(sheet => isItsSheet(sheet.Sheet))];
        return Read(BestHeader(named.Length > 0 ? named : workbook.VisibleSheets, scoreOf));
    }

    public static TableHeader FindHeader(Table table, Func<Token[], int> scoreOf)
    {
        var best = new TableHeader(table, 0, [], 0);
        try
        {
            foreach (var (row, cells) in table.PossibleHeaders())
            {
                int score = scoreOf(cells);

                // Where nothing is known, the first of the widest rows is shown to the user.
                bool isWider =
                    best.Score < Headings.FewestKnown
                    && score >= best.Score
                    && cells.Count(cell => !cell.IsEmpty) > best.Cells.Count(cell => !cell.IsEmpty);
                if (score > Math.Max(best.Score, 1) || isWider)
                    best = new TableHeader(table, row, cells, score);
            }
        }
        catch (InputException) when (table.Sheet is null && (best.Cells.Length > 0 || table.Delimiter != ','))
        {
            // Under the wrong delimiter a quote may seem open. Under the right one it is met again.
        }
        return best;
    }

    public static Grid Read(TableHeader header)
    {
        if (header.Cells.Length == 0)
            throw new InputException("the table is empty");
        if (header.Table.MostRows > Limits.Customers)
            RequireFewRows(header);
        return new Grid(header.Cells, RowsUnder(header), header.Table.Delimiter, header.Table.Sheet);
    }

    private static IEnumerable<Token[]> RowsUnder(TableHeader header)
    {
        using RowReader row = header.Table.Open();
        row.Skip(header.Row + 1);
        while (MoveToContent(row, header))
        {
            yield return row.FilledCount <= header.Cells.Length
                ? row.Tokens()
                : throw InputException.At(
                    row.Line,
                    $"the row has {row.Count} cells, but the header has {header.Cells.Length}"
                );
        }
    }

    private static void RequireFewRows(TableHeader header)
    {
        using RowReader row = header.Table.Open();
        row.Skip(header.Row + 1);
        for (int customers = 0; MoveToContent(row, header); customers++)
        {
            if (customers > Limits.Customers)
                throw InputException.At(row.Line, $"there are more customers than the limit of {Limits.Customers}");
        }
    }

    /// <summary>Passes over comments, and over the header where two exports were joined.</summary>
    private static bool MoveToContent(RowReader row, TableHeader header)
    {
        while (row.MoveNext())
        {
            bool isComment = row[0].StartsWith('#') && row.FilledCount == 1;
            bool repeatsHeader =
                row[0].SequenceEqual(header.Cells[0].Text)
                && row.Tokens().Select(cell => cell.Text).SequenceEqual(header.Cells.Select(cell => cell.Text));
            if (!isComment && !repeatsHeader)
                return true;
        }
        return false;
    }
}
