using Nlns.Formats.Cells;
using Nlns.Formats.Columns;
using Nlns.Formats.Grids;
using Nlns.Formats.Input;
using Nlns.Model;

namespace Nlns.Formats.Tables;

/// <summary>
/// The cells of a planner's stops by role, from a spreadsheet or from JSON. Its coordinates and demands have a decimal
/// point.
/// </summary>
internal sealed class StopTable
{
    private StopIndex[]? indices;

    public StopTable(Grid grid, ReadOptions options, VehicleTable? vehicles)
    {
        Grid = grid;
        Vehicles = vehicles;
        Dimensions = vehicles is null ? [] : LoadColumns.Pair(vehicles, grid, options);
        ExtraColumns =
        [
            .. Dimensions.Skip(1).SelectMany(dimension => (int?[])[dimension.Delivery, dimension.Pickup]).OfType<int>(),
        ];
        Columns = new ColumnChoice(grid, options, Dimensions.FirstOrDefault(), ExtraColumns);
    }

    public Grid Grid { get; }

    public ColumnChoice Columns { get; }

    public VehicleTable? Vehicles { get; }

    /// <summary>The first is in the columns with the roles of the demand and the pickup.</summary>
    public List<LoadColumns> Dimensions { get; }

    /// <summary>The columns of the load's further dimensions.</summary>
    public int[] ExtraColumns { get; }

    public Numerals Numerals => Grid.Numerals;

    public int Count => Grid.Rows.Count;

    public IEnumerable<int> Rows => Enumerable.Range(0, Count);

    public IEnumerable<int> UsedColumns =>
        Columns
            .Roles.Select(Columns.ColumnOf)
            .Concat(ExtraColumns)
            .Concat(Columns.FurtherWindows.SelectMany(window => window.Values).OfType<int>());

    /// <summary>The columns of what is delivered and picked up.</summary>
    public IEnumerable<int> AmountColumns =>
        ((int?[])[Columns.Find(Role.Demand), Columns.Find(Role.Pickup)]).OfType<int>().Concat(ExtraColumns);

    /// <summary>A stop's cell for a role, which is empty if no column has the role.</summary>
    public Token this[int row, Role role] => Grid.Rows[row][Columns.Find(role)];

    /// <summary>
    /// Returns an amount for each dimension that the cell lists. A pickup is in the unit of the demand.
    /// </summary>
    public decimal[] Amounts(int row, Role role) =>
        AmountsIn(row, Columns.Find(role), Columns.Find(Role.Demand), $"the {Headings.NameOf(role)}");

    /// <summary>Returns the amounts of a cell in the unit of another column.</summary>
    public decimal[] AmountsIn(int row, int? column, int? unitColumn, string what)
    {
        decimal[] amounts = FleetCells.Amounts(Grid.Rows[row][column], Numerals, what);
        if (amounts.Length == 0 || column == unitColumn || unitColumn is null)
            return amounts;

        decimal factor = Measure.Factor(Grid.UnitOf(column!.Value), Grid.UnitOf(unitColumn.Value));
        return Array.ConvertAll(amounts, amount => FleetCells.Rounded(factor * amount));
    }

    /// <summary>Returns the filled columns that the plan takes no account of.</summary>
    public InputColumn[] OwnColumns() =>
        [
            .. Grid
                .Columns.Except(UsedColumns)
                .Where(Grid.IsFilled)
                .Select(column => new InputColumn(Grid.NameOf(column), [.. Grid.Rows.Select(row => row[column].Text)])),
        ];

    public bool IsFilled(Role role) => Columns.Has(role) && Grid.IsFilled(Columns.ColumnOf(role));

    /// <summary>Returns the rows with this id, or else with this name.</summary>
    public int[] Find(string label)
    {
        indices ??= Array.ConvertAll((Role[])[Role.Id, Role.Name], role => new StopIndex([
            .. Rows.Select(row => this[row, role].Text),
        ]));
        return indices.Select(index => index.Find(label).ToArray()).FirstOrDefault(rows => rows.Length > 0, []);
    }

    /// <summary>Returns the stop's name, or else its id.</summary>
    public string Label(int row) => this[row, this[row, Role.Name].IsEmpty ? Role.Id : Role.Name].Text;

    /// <summary>Returns what messages call the stop.</summary>
    public string Describe(int row)
    {
        string line = Grid.Rows[row].IsAddedDepot ? "added" : $"line {Grid.Rows[row].Line}";
        string id = this[row, Role.Id].Text is [_, ..] own && own != Label(row) ? $"{Messages.Printable(own)}, " : "";
        return Label(row).Length > 0
            ? $"{Messages.Quote(Label(row))} ({id}{line})"
            : $"the stop in line {Grid.Rows[row].Line}";
    }

    /// <summary>
    /// Settles the units in cells, decimal commas and thousands separators, from all the numbers together.
    /// </summary>
    public void MakeNumbersPlain()
    {
        int[] numeric = [.. Columns.Roles.Where(Headings.IsNumeric).Select(Columns.ColumnOf)];
        foreach (Token cell in numeric.Concat(ExtraColumns).SelectMany(Grid.FilledCells).Where(cell => !cell.IsTyped))
            Numerals.Learn(cell.Text);
        foreach (int column in AmountColumns.Concat(((int?[])[Columns.Find(Role.Capacity)]).OfType<int>()))
            CellUnits.Unify(Grid, column);
        foreach (int column in numeric)
        {
            foreach (GridRow row in Grid.Rows)
                row.Set(column, Numerals.Plain(row[column]).Text, isNumber: !row[column].Text.Contains(';'));
        }
    }
}
