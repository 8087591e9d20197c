using System.Runtime.CompilerServices;
using Nlns.Formats.Columns;
using Nlns.Formats.Input;

namespace Nlns.Formats.Instances;

/// <summary>
/// A square table of distances from row to column: in the stops' order, or in any order if their ids or names head the
/// rows or the columns. A first pass finds the layout, and a second one reads the numbers.
/// </summary>
internal sealed class MatrixTable
{
    private readonly Table table;
    private readonly int count;
    private readonly Numerals numerals;
    private readonly List<RowOutline> rows = [];
    private Token[] firstRow = [];
    private int titleRows;

    private MatrixTable(Table table, int count)
    {
        this.table = table;
        this.count = count;
        numerals = new Numerals(table.Delimiter);
        Survey();
    }

    public static MatrixFile Read(InputFile file, RawInstance stops, InputReport report)
    {
        int count = stops.Demands.Length;
        Limits.RequireMatrix(count);
        if (Workbook.Recognises(file))
        {
            using var workbook = new Workbook(file);
            Table sheet = SheetWithMatrix(workbook, count);
            report.Matrix = $"the sheet {Messages.Quote(sheet.Sheet)}";
            return new MatrixTable(sheet, count).ReadCells(stops, report);
        }
        if (JsonParser.Recognises(file))
            return JsonMatrix.Read(file, count, report);
        if (file.Survey.IsGuessed)
            report.GuessedEncoding ??= file.Survey.Encoding.WebName;
        return new MatrixTable(TableOf(file, count), count).ReadCells(stops, report);
    }

    private static Table SheetWithMatrix(Workbook workbook, int count)
    {
        Table[] sheets =
        [
            .. workbook.VisibleSheets.Where(sheet => sheet.MostRows >= count && !Headings.HeadStops(sheet)),
        ];
        if (sheets.Length == 1)
            return sheets[0];
        throw new InputException(
            sheets.Length == 0
                ? $"no sheet holds a matrix of {count} stops"
                : $"the sheets {Messages.QuoteAll(sheets.Select(sheet => sheet.Sheet!))} could each hold the "
                    + "matrix; save the right one as CSV"
        );
    }

    // A title or a label may hold any delimiter, and a decimal comma is none, so a row of the body decides.
    private static Table TableOf(InputFile file, int count)
    {
        const int LinesPastTitle = 40;
        string line = file.Lines().Take(Math.Min(count + 2, LinesPastTitle)).LastOrDefault().Text ?? "";
        string unquoted = string.Concat(line.Split('"').Where((_, part) => part % 2 == 0));
        char delimiter = "\t;|,".FirstOrDefault(unquoted.Contains, ' ');

        // Trimming takes the tabs off a row of a triangle whose other cells are empty.
        if (delimiter == ' ' && file.Beginning(1 << 16).Contains('\t'))
            delimiter = '\t';
        return delimiter == ' ' ? WordRows.Read(file) : Csv.Read(file, delimiter);
    }

    [MethodImpl(Hot.Loop)]
    private void Survey()
    {
        using RowReader row = table.Open();
        while (row.MoveNext())
        {
            int filled = row.FilledCount;
            if (rows.Count == 0 && filled == 1 && !row.TokenAt(0).IsNumber)
            {
                titleRows++;
                continue;
            }
            if (rows.Count == 0)
                firstRow = row.Tokens();
            if (rows.Count > count + 1)
                throw InputException.At(row.Line, $"the matrix has more rows than the {count} stops");
            rows.Add(new RowOutline(row.TokenAt(0), row.Count, filled));
            if (row.MayHoldDecimalMark && rows.Count > 1)
                LearnNumerals(row, filled);
        }
    }

    // The first column may hold labels, which say nothing of how numbers are written.
    private void LearnNumerals(RowReader row, int filled)
    {
        for (int column = row.TokenAt(0).IsNumber || row.Count <= count ? 0 : 1; column < filled; column++)
        {
            if (!row.IsTyped(column))
                numerals.Learn(row[column]);
        }
    }

    private MatrixFile ReadCells(RawInstance stops, InputReport report)
    {
        if (rows.Count - count is not (0 or 1))
            throw new InputException($"the matrix has {rows.Count} rows, but there are {count} stops");
        bool hasHeader = rows.Count > count;
        List<RowOutline> body = rows[^count..];
        bool hasRowLabels = HasRowLabels(body, hasHeader);
        int labelColumns = hasRowLabels ? 1 : 0;
        foreach (Token cell in firstRow.Skip(labelColumns).Where(cell => !hasHeader && !cell.IsTyped))
            numerals.Learn(cell.Text);
        RequireWidths(body, labelColumns);

        var labels = new MatrixLabels(stops, report);
        var (rowStops, columnStops) = labels.Match(
            hasRowLabels ? [.. body.Select(row => row.First)] : null,
            hasHeader ? ColumnLabels() : null
        );

        var matrix = new double[count * count];
        using RowReader row = table.Open();
        row.Skip(titleRows + rows.Count - count);
        foreach (int from in rowStops)
        {
            row.MoveNext();
            ReadRow(row, labelColumns, columnStops, from, matrix.AsSpan(from * count, count));
        }
        return new MatrixFile(matrix);
    }

    // One row with a cell too many is a mistake in that row, unless a triangle or the header accounts for it.
    private bool HasRowLabels(List<RowOutline> body, bool hasHeader)
    {
        int wideRows = body.Count(row => row.Filled > count);
        bool hasCorner = hasHeader && rows[0].Filled > count;
        bool startsWithText = body.All(row => row.First.Text.Any(char.IsLetter) && !row.First.IsNumber);
        return wideRows > 1 || hasCorner || startsWithText || (wideRows == 1 && body.All(row => row.Count > count));
    }

    /// <summary>The last cells of the header, whose corner may be empty, filled or missing.</summary>
    private Token[] ColumnLabels()
    {
        Token[] filled = firstRow[..rows[0].Filled];
        return filled.Length >= count
            ? filled[^count..]
            : throw filled[0].Error($"the header names {filled.Length} stops, but there are {count}");
    }

    // A lower triangle may stop at its diagonal. Any other short row has lost cells.
    private void RequireWidths(List<RowOutline> body, int labelColumns)
    {
        bool isLowerTriangle = body.Index()
            .All(row => row.Item.Filled <= labelColumns + row.Index + 1 && row.Item.Count >= labelColumns + row.Index);
        foreach (RowOutline row in body)
        {
            bool isShort = row.Count < labelColumns + count && !isLowerTriangle;
            if (isShort || row.Filled > labelColumns + count)
                throw row.First.Error($"the row has {row.Count - labelColumns} distances, but there are {count} stops");
        }
    }

    [MethodImpl(Hot.Loop)]
    private void ReadRow(RowReader row, int labelColumns, int[] columnStops, int from, Span<double> distances)
    {
        char? decimalMark = numerals.DecimalMark;
        int cells = row.Count - labelColumns;
        for (int column = 0; column < columnStops.Length; column++)
        {
            int to = columnStops[column];
            if (to == from)
                continue;
            bool isPlain =
                column < cells && MatrixCells.TryParsePlain(row[labelColumns + column], decimalMark, out distances[to]);
            if (!isPlain)
                distances[to] = MatrixCells.Parse(numerals.Plain(row.TokenAt(labelColumns + column)));
        }
    }

    /// <summary>A row's first cell, its number of cells, and the number up to the last that is not empty.</summary>
    private readonly record struct RowOutline(Token First, int Count, int Filled);
}
