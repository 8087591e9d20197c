using Nlns.Formats.Cells;
using Nlns.Formats.Columns;
using Nlns.Formats.Grids;
using Nlns.Model;

namespace Nlns.Formats.Tables;

/// <summary>
/// Finds the columns of single roles while a table of stops is still being put together. It leaves the choice among
/// amounts for later.
/// </summary>
internal sealed class StopColumns(Grid grid, ReadOptions options)
{
    private readonly ColumnChoice choice = new(
        grid,
        options,
        taken: grid.Columns.Where(column => IsAmount(grid, column))
    );

    private int[] Amounts =>
        field ??= [.. grid.Columns.Where(column => IsAmount(grid, column) || column == Find(Role.Demand))];

    public int? Find(Role role) => choice.Find(role);

    /// <summary>Whether a row brings or fetches nothing, as a depot's does.</summary>
    public bool HasNoAmounts(GridRow row) => Amounts.All(column => row[column].Text.Trim('0', '.', ',').Length == 0);

    /// <summary>Whether a row is marked as a depot, or is called one.</summary>
    public bool SaysDepot(GridRow row) =>
        HasNoAmounts(row)
        && (
            row.IsDeclaredDepot
            || CellWords.Truth(row[Find(Role.Depot)]) == true
            || ((Role[])[Role.Name, Role.Id, Role.Type]).Any(role => DepotChoice.IsDepotWord(row[Find(role)].Text))
        );

    /// <summary>Returns an index of the ids and the names that the rows have now.</summary>
    public StopIndex Labels() =>
        new([.. grid.Rows.SelectMany(row => (string[])[row[Find(Role.Id)].Text, row[Find(Role.Name)].Text])]);

    private static bool IsAmount(Grid grid, int column) =>
        Headings.MatchByWords(grid.Headings[column].Text)?.Role == Role.Demand;
}
