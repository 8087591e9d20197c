using Nlns.Formats.Input;

namespace Nlns.Formats.Instances;

/// <summary>
/// The cells of a planner's stops by role, from a spreadsheet or from JSON. Its numbers have a decimal point.
/// </summary>
internal sealed class StopTable(ColumnChoice columns)
{
    private readonly List<int> lines = [];
    private readonly Dictionary<Role, List<Token>> cells = columns.Roles.ToDictionary(
        role => role,
        _ => new List<Token>()
    );

    public ColumnChoice Columns => columns;
    public int Count => lines.Count;
    public IEnumerable<int> Rows => Enumerable.Range(0, Count);

    /// <summary>The row that the file's own structure makes the depot, if it does.</summary>
    public int? DeclaredDepot { get; set; }

    /// <summary>Empty if no column has the role.</summary>
    public Token this[int row, Role role] => columns.Has(role) ? cells[role][row] : new Token(lines[row], "");

    public void Add(int line, Func<int, Token> cellInColumn)
    {
        lines.Add(line);
        foreach (var (role, column) in cells)
            column.Add(cellInColumn(columns.ColumnOf(role)));
    }

    public bool IsFilled(Role role) => Rows.Any(row => !this[row, role].IsEmpty);

    /// <summary>The stop's name, or else its id.</summary>
    public string Label(int row) => this[row, this[row, Role.Name].IsEmpty ? Role.Id : Role.Name].Text;

    /// <summary>As messages name the stop.</summary>
    public string Describe(int row) =>
        Label(row).Length > 0 ? $"{Messages.Quote(Label(row))} (line {lines[row]})" : $"the stop in line {lines[row]}";

    /// <summary>Settles decimal commas and thousands separators, from all the numbers together.</summary>
    public void MakeNumbersPlain(char delimiter)
    {
        var numerals = new Numerals(delimiter);
        List<Token>[] numeric = [.. columns.Roles.Where(Headings.IsNumeric).Select(role => cells[role])];
        foreach (Token cell in numeric.SelectMany(column => column).Where(cell => !cell.IsTyped))
            numerals.Learn(cell.Text);
        foreach (List<Token> column in numeric)
        {
            for (int row = 0; row < column.Count; row++)
                column[row] = numerals.Plain(column[row]);
        }
    }
}
