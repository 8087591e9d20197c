using Nlns.Formats.Columns;
using Nlns.Formats.Input;
using Nlns.Formats.Instances;

namespace Nlns.Formats.Tables;

/// <summary>
/// A planner's spreadsheet, as text or as a workbook: a header, perhaps under a title, and a row for each stop.
/// </summary>
internal static class TableInstance
{
    public static RawInstance ReadText(InputFile file, ReadOptions options, InputReport report)
    {
        Header[] tries = [.. Csv.Delimiters.Select(delimiter => FindHeader(Csv.Read(file, delimiter), options))];
        VehicleTable? vehicles = options.FleetFile is { } path ? VehicleTable.ReadFile(path, options, report) : null;
        return Read(tries.MaxBy(header => (header.Score, header.Cells.Length))!, vehicles, options, report);
    }

    public static RawInstance ReadWorkbook(InputFile file, ReadOptions options, InputReport report)
    {
        using var workbook = new Workbook(file);
        Table? fleetSheet = workbook.VisibleSheets.FirstOrDefault(sheet =>
            options.FleetFile is null
                ? VehicleTable.IsSheetName(sheet.Sheet) && workbook.Sheets.Count > 1 && sheet.MostRows > 1
                : options.FleetFile.Equals(sheet.Sheet, StringComparison.OrdinalIgnoreCase)
        );
        VehicleTable? vehicles = fleetSheet is null ? null : VehicleTable.ReadSheet(fleetSheet);
        vehicles ??= options.FleetFile is { } path ? VehicleTable.ReadFile(path, options, report) : null;
        Header header = options.Sheet is null
            ? FindSheet(workbook.VisibleSheets.Where(sheet => sheet != fleetSheet), options)
            : FindHeader(workbook.Sheet(options.Sheet), options);
        report.Sheet = header.Table.Sheet;
        RawInstance instance = Read(header, vehicles, options, report);
        if (workbook.HiddenRows > 0)
            report.Warnings.Add($"{workbook.HiddenRows} hidden or filtered rows were read like the others");
        report.Unused.AddRange(
            workbook
                .Sheets.Where(sheet => sheet != header.Table && sheet != fleetSheet && sheet.MostRows > 0)
                .Select(sheet => $"sheet {sheet.Sheet}")
        );
        return instance;
    }

    private static Header FindSheet(IEnumerable<Table> sheets, ReadOptions options)
    {
        Header[] headers = [.. sheets.Select(sheet => FindHeader(sheet, options))];
        if (headers.Length == 0)
            throw new InputException("the workbook has no visible sheet");
        Header[] likely = Array.FindAll(headers, header =>
            header.Score >= Headings.FewestKnown && header.Cells.Any(IsDemand)
        );
        if (likely.Length <= 1)
            return likely.FirstOrDefault() ?? headers.MaxBy(header => header.Score)!;
        throw new InputException(
            $"the sheets {Messages.QuoteAll(likely.Select(header => header.Table.Sheet!))} could each hold the stops; "
                + $"choose one with {OptionNames.Sheet}"
        );

        static bool IsDemand(Token cell) => Headings.Match(cell.Text)?.Role == Role.Demand;
    }

    private static Header FindHeader(Table table, ReadOptions options)
    {
        var best = new Header(table, 0, [], 0);
        try
        {
            foreach (var (row, cells) in table.PossibleHeaders())
            {
                int score = ColumnChoice.Score(cells, options);

                // Where nothing is known, the first of the widest rows is shown to the user.
                bool isWider =
                    best.Score < Headings.FewestKnown
                    && cells.Count(cell => !cell.IsEmpty) > best.Cells.Count(cell => !cell.IsEmpty);
                if (score > Math.Max(best.Score, 1) || isWider)
                    best = new Header(table, row, cells, score);
            }
        }
        catch (InputException) when (table.Sheet is null && (best.Cells.Length > 0 || table.Delimiter != ','))
        {
            // Under the wrong delimiter a quote may seem open. Under the right one it is met again.
        }
        return best;
    }

    private static RawInstance Read(Header header, VehicleTable? vehicles, ReadOptions options, InputReport report)
    {
        if (header.Cells.Length < 2 && header.Score == 0)
        {
            throw new InputException(
                "not a CVRPLIB, DIMACS, JSON or pickled instance, nor a table whose header names a 'demand' column"
            );
        }

        if (header.Table.MostRows > Limits.Customers)
            RequireFewRows(header);

        Token[] headings = header.Cells;
        List<Token[]>? halves = null;
        if (FromToRows.Heads(headings))
        {
            List<Token[]> rows = [];
            ReadRows(header, row => rows.Add(row.Tokens()));
            (headings, halves) = FromToRows.Expand(headings, [.. rows]);
        }
        var stops = new StopTable(headings, options, vehicles, header.Table.Delimiter);
        var isFilled = new bool[headings.Length];
        if (halves is null)
            ReadRows(header, AddStop);
        foreach (Token[] half in halves ?? [])
            stops.Add(half[^1].Line, column => half[column]);
        stops.MakeNumbersPlain();
        RawInstance instance = new StopReader(stops, report).Read(
            options,
            hasMatrix: options.MatrixFile is not null,
            new FleetSettings()
        );

        HashSet<int> used = [.. stops.UsedColumns];
        foreach (var (column, heading) in headings.Index().Where(heading => !used.Contains(heading.Index)))
        {
            if (!heading.IsEmpty || isFilled[column])
                report.Unused.Add(heading.IsEmpty ? $"column {column + 1}" : heading.Text);
        }
        return instance;

        void AddStop(RowReader row)
        {
            for (int column = 0; column < row.FilledCount; column++)
                isFilled[column] |= !row[column].IsEmpty;
            stops.Add(row.Line, row.TokenAt);
        }
    }

    private static void ReadRows(Header header, Action<RowReader> read)
    {
        using RowReader row = header.Table.Open();
        row.Skip(header.Row + 1);
        while (MoveToStop(row, header))
        {
            if (row.FilledCount > header.Cells.Length)
            {
                throw InputException.At(
                    row.Line,
                    $"the row has {row.Count} cells, but the header has {header.Cells.Length}"
                );
            }
            read(row);
        }
    }

    private static void RequireFewRows(Header header)
    {
        using RowReader row = header.Table.Open();
        row.Skip(header.Row + 1);
        for (int customers = 0; MoveToStop(row, header); customers++)
        {
            if (customers > Limits.Customers)
                throw InputException.At(row.Line, $"there are more customers than the limit of {Limits.Customers}");
        }
    }

    /// <summary>Passes over comments, and over the header where two exports were joined.</summary>
    private static bool MoveToStop(RowReader row, Header header)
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

    /// <summary>A row that may be a table's header, and how many roles it would fill.</summary>
    private sealed record Header(Table Table, int Row, Token[] Cells, int Score);
}
