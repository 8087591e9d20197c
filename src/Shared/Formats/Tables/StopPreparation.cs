using Nlns.Formats.Columns;
using Nlns.Formats.Grids;
using Nlns.Formats.Input;

namespace Nlns.Formats.Tables;

/// <summary>Turns an export into a table with one row for each stop and depot, each with its coordinates.</summary>
internal static class StopPreparation
{
    /// <param name="grid">The stops as their file has them.</param>
    /// <param name="vehicles">The vehicles, if they are listed.</param>
    /// <param name="depotSheet">The workbook's sheet of depots, if it has one.</param>
    /// <param name="options">The user's options.</param>
    /// <param name="report">Takes what was understood.</param>
    public static StopTable Prepare(
        Grid grid,
        VehicleTable? vehicles,
        Table? depotSheet,
        ReadOptions options,
        InputReport report
    )
    {
        options.OnStops?.Invoke(grid);
        GridCleaning.Apply(grid, options.StopMapping, options, report);
        if (options.Where is not null)
            Filter(grid, vehicles, options);
        if (FromToRows.Heads([.. grid.Headings]))
            grid = FromToRows.Expand(grid);

        var lines = new StopTable(grid, options, vehicles);
        lines.MakeNumbersPlain();
        OrderLines.Join(lines, report);

        var places = new StopPlaces(grid, options, report);
        var depots = new DepotRows(grid, places, options);
        depots.AddFromOption();
        if (
            depotSheet is not null
            && !depots.TryAddFrom(GridReader.Read(GridReader.FindHeader(depotSheet, Headings.CountRoles)), vehicles)
        )
        {
            report.Unused.Add($"sheet {depotSheet.Sheet}");
        }
        if (vehicles is not null)
            depots.AddFrom(vehicles);
        depots.AddFromPlaces();
        places.Fill();

        var stops = new StopTable(grid, options, vehicles);
        stops.MakeNumbersPlain();
        return stops;
    }

    private static void Filter(Grid grid, VehicleTable? vehicles, ReadOptions options)
    {
        var columns = new StopColumns(grid, options);
        string[] lacking = RowFilter.Apply(grid, options, isAlwaysKept: row =>
            columns.SaysDepot(row) || (row == grid.Rows[0] && columns.HasNoAmounts(row))
        );
        foreach (string heading in lacking.Where(heading => vehicles?.Unfiltered.Contains(heading) != false))
            throw grid.Lacking($"column {Messages.Quote(heading)}", $"{OptionNames.Where} COLUMN=VALUE");
    }
}
