using Nlns.Formats.Columns;
using Nlns.Formats.Grids;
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
        TableHeader header = GridReader.BestHeader(GridReader.TablesOf(file), cells =>
            ColumnChoice.Score(cells, options)
        );
        VehicleTable? vehicles = options.FleetFile is { } path ? VehicleTable.ReadFile(path, options, report) : null;
        return Read(GridOf(header), vehicles, depotSheet: null, options, report);
    }

    public static RawInstance ReadWorkbook(InputFile file, ReadOptions options, InputReport report)
    {
        using var workbook = new Workbook(file);
        Table[] others =
            workbook.Sheets.Count > 1
                ? [.. workbook.VisibleSheets.Where(sheet => sheet.MostRows > 1 && !IsNamed(sheet, options.Sheet))]
                : [];
        Table? fleetSheet = options.FleetFile is null
            ? others
                .Where(sheet => VehicleTable.IsSheetName(sheet.Sheet))
                .MinBy(sheet => Words.Key(sheet.Sheet!) is "drivers" or "fahrer")
            : workbook.VisibleSheets.FirstOrDefault(sheet => IsNamed(sheet, options.FleetFile));
        Table? depotSheet = Array.Find(others, sheet => DepotRows.IsSheetName(sheet.Sheet));
        VehicleTable? vehicles = fleetSheet is null ? null : VehicleTable.ReadSheet(fleetSheet, options, report);
        vehicles ??= options.FleetFile is { } path ? VehicleTable.ReadFile(path, options, report) : null;

        TableHeader header = options.Sheet is null
            ? FindSheet(workbook.VisibleSheets.Where(sheet => sheet != fleetSheet), depotSheet, options)
            : GridReader.FindHeader(workbook.Sheet(options.Sheet), cells => ColumnChoice.Score(cells, options));
        report.Sheet = header.Table.Sheet;
        Grid grid = GridOf(header);
        if (workbook.HiddenRows > 0)
            report.Warnings.Add($"{workbook.HiddenRows} hidden or filtered rows were read like the others");

        RawInstance instance = Read(grid, vehicles, depotSheet == header.Table ? null : depotSheet, options, report);
        report.Unused.AddRange(
            workbook
                .Sheets.Except([header.Table, fleetSheet, depotSheet])
                .Where(sheet => sheet!.MostRows > 0)
                .Select(sheet => $"sheet {sheet!.Sheet}")
        );
        return instance;
    }

    private static bool IsNamed(Table sheet, string? name) =>
        string.Equals(sheet.Sheet, name, StringComparison.OrdinalIgnoreCase);

    private static TableHeader FindSheet(IEnumerable<Table> sheets, Table? depotSheet, ReadOptions options)
    {
        TableHeader[] headers =
        [
            .. sheets.Select(sheet => GridReader.FindHeader(sheet, cells => ColumnChoice.Score(cells, options))),
        ];
        if (headers.Length == 0)
            throw new InputException("the workbook has no visible sheet");
        if (headers.Any(header => header.Table != depotSheet && header.Score >= Headings.FewestKnown))
            headers = Array.FindAll(headers, header => header.Table != depotSheet);

        TableHeader[] likely = Array.FindAll(headers, header =>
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

    private static Grid GridOf(TableHeader header) =>
        header.Cells.Length < 2 && header.Score == 0
            ? throw new InputException(
                "not a CVRPLIB, DIMACS, JSON or pickled instance, nor a table whose header names a 'demand' column"
            )
            : GridReader.Read(header);

    private static RawInstance Read(
        Grid grid,
        VehicleTable? vehicles,
        Table? depotSheet,
        ReadOptions options,
        InputReport report
    )
    {
        StopTable stops = StopPreparation.Prepare(grid, vehicles, depotSheet, options, report);
        return new StopReader(stops, report).Read(
            options,
            hasMatrix: options.MatrixFile is not null,
            new FleetSettings()
        );
    }
}
