using Nlns.Formats.Columns;
using Nlns.Formats.Input;
using Nlns.Model;

namespace Nlns.Formats.Tables;

/// <summary>
/// The cells of a planner's stops by role, from a spreadsheet or from JSON. Its coordinates and demands have a decimal
/// point.
/// </summary>
internal sealed class StopTable
{
    private readonly List<int> lines = [];
    private readonly Dictionary<Role, List<Token>> cells;

    /// <summary>By column, the amounts of the load's further dimensions.</summary>
    private readonly Dictionary<int, List<Token>> extraCells;

    /// <summary>By column, the texts of those that have no role.</summary>
    private readonly Dictionary<int, List<string>> otherCells;

    /// <summary>Each role's column, also after the role has been dropped.</summary>
    private readonly Dictionary<int, Role> rolesByColumn;

    private StopIndex[]? indices;

    public StopTable(IReadOnlyList<Token> headings, ReadOptions options, VehicleTable? vehicles, char delimiter = ',')
    {
        Vehicles = vehicles;
        Numerals = new Numerals(delimiter);
        Dimensions = vehicles is null ? [] : LoadColumns.Pair(vehicles, headings);
        IEnumerable<int?> extra = Dimensions
            .Skip(1)
            .SelectMany(dimension => (int?[])[dimension.Delivery, dimension.Pickup]);
        extraCells = extra.OfType<int>().ToDictionary(column => column, _ => new List<Token>());
        Columns = new ColumnChoice(headings, options, Dimensions.FirstOrDefault(), extraCells.Keys);
        cells = Columns.Roles.ToDictionary(role => role, _ => new List<Token>());
        rolesByColumn = Columns.Roles.DistinctBy(Columns.ColumnOf).ToDictionary(Columns.ColumnOf);
        otherCells = Enumerable
            .Range(0, headings.Count)
            .Except(UsedColumns)
            .ToDictionary(column => column, _ => new List<string>());
    }

    public ColumnChoice Columns { get; }
    public VehicleTable? Vehicles { get; }

    /// <summary>The first is in the columns with the roles of the demand and the pickup.</summary>
    public List<LoadColumns> Dimensions { get; }

    public Numerals Numerals { get; }
    public int Count => lines.Count;
    public IEnumerable<int> Rows => Enumerable.Range(0, Count);
    public IEnumerable<int> ExtraColumns => extraCells.Keys;
    public IEnumerable<int> UsedColumns => Columns.Roles.Select(Columns.ColumnOf).Concat(ExtraColumns);

    /// <summary>How many of the first rows the file's own structure makes depots.</summary>
    public int DeclaredDepots { get; init; }

    /// <summary>A stop's cell for a role, which is empty if no column has the role.</summary>
    public Token this[int row, Role role] => Columns.Has(role) ? cells[role][row] : new Token(lines[row], "");

    public Token? ExtraCell(int row, int? column) => column is null ? null : extraCells[column.Value][row];

    /// <summary>One for each dimension that the cell lists.</summary>
    public decimal[] Amounts(int row, Role role) =>
        FleetCells.Amounts(this[row, role], Numerals, $"the {Headings.NameOf(role)}");

    public void Add(int line, Func<int, Token> cellInColumn)
    {
        lines.Add(line);
        foreach (var (role, column) in cells)
            column.Add(cellInColumn(Columns.ColumnOf(role)));
        foreach (var (index, column) in extraCells)
            column.Add(cellInColumn(index));
        foreach (var (index, column) in otherCells)
            column.Add(cellInColumn(index).Text);
    }

    /// <summary>The filled columns that the plan takes no account of.</summary>
    public InputColumn[] OwnColumns()
    {
        IEnumerable<int> unused = otherCells.Keys.Concat(rolesByColumn.Keys).Except(UsedColumns).Order();
        return [.. unused.Select(ToColumn).Where(column => column.Cells.Any(cell => cell.Length > 0))];

        InputColumn ToColumn(int column) =>
            new(
                Columns.HeadingAt(column) is [_, ..] heading ? heading : $"column {column + 1}",
                [.. otherCells.GetValueOrDefault(column) ?? cells[rolesByColumn[column]].Select(cell => cell.Text)]
            );
    }

    /// <summary>Gives a role's column to another role, whose own column has been dropped.</summary>
    public void Reassign(Role from, Role to)
    {
        foreach (int column in rolesByColumn.Where(entry => entry.Value == to).Select(entry => entry.Key))
            otherCells[column] = cells[to].ConvertAll(cell => cell.Text);
        cells[to] = cells[from];
        Columns.Reassign(from, to);
    }

    public bool IsFilled(Role role) => Columns.Has(role) && Rows.Any(row => !this[row, role].IsEmpty);

    /// <summary>The rows with this id, or else with this name.</summary>
    public int[] Find(string label)
    {
        indices ??= Array.ConvertAll((Role[])[Role.Id, Role.Name], role => new StopIndex([
            .. Rows.Select(row => this[row, role].Text),
        ]));
        return indices.Select(index => index.Find(label).ToArray()).FirstOrDefault(rows => rows.Length > 0, []);
    }

    /// <summary>The stop's name, or else its id.</summary>
    public string Label(int row) => this[row, this[row, Role.Name].IsEmpty ? Role.Id : Role.Name].Text;

    /// <summary>Returns what messages call the stop.</summary>
    public string Describe(int row) =>
        Label(row).Length > 0 ? $"{Messages.Quote(Label(row))} (line {lines[row]})" : $"the stop in line {lines[row]}";

    /// <summary>Settles decimal commas and thousands separators, from all the numbers together.</summary>
    public void MakeNumbersPlain()
    {
        List<Token>[] numeric = [.. Columns.Roles.Where(Headings.IsNumeric).Select(role => cells[role])];
        foreach (
            Token cell in numeric.Concat(extraCells.Values).SelectMany(column => column).Where(cell => !cell.IsTyped)
        )
        {
            Numerals.Learn(cell.Text);
        }

        foreach (List<Token> column in numeric)
        {
            for (int row = 0; row < column.Count; row++)
                column[row] = Numerals.Plain(column[row]) with { IsTyped = !column[row].Text.Contains(';') };
        }
    }
}
