using Nlns.Formats.Columns;
using Nlns.Formats.Input;

namespace Nlns.Formats.Grids;

/// <summary>
/// A planner's table in memory: the stops, the vehicles, the depots or the places. All of them are read and guarded in
/// the same way.
/// </summary>
internal sealed class Grid
{
    /// <summary>Ends the heading of a column that the file does not have.</summary>
    private const string AddedMark = " (added)";

    public Grid(Token[] headings, IEnumerable<Token[]> rows, char delimiter = ',', string? sheet = null)
    {
        Headings = [.. headings];
        Numerals = new Numerals(delimiter);
        TableColumn[] columns = [.. headings.Select((heading, index) => new TableColumn(heading.Text, index, sheet))];
        Rows = [.. rows.Select(ToRow)];

        GridRow ToRow(Token[] cells)
        {
            var row = new GridRow(cells[0].Line, cells);
            row.Cells = Array.ConvertAll(columns, column => row[column.Index] with { Column = column });
            return row;
        }
    }

    public List<Token> Headings { get; }

    public List<GridRow> Rows { get; }

    public Numerals Numerals { get; private init; }

    public IEnumerable<int> Columns => Enumerable.Range(0, Headings.Count);

    /// <summary>The columns that the user wants left alone.</summary>
    public HashSet<int> Ignored { get; } = [];

    /// <summary>The columns that have picked or placed the rows, and so have been of use without a role.</summary>
    public HashSet<int> Consulted { get; } = [];

    /// <summary>Returns the heading of a column that the file does not have.</summary>
    public static string Added(string heading) => heading + AddedMark;

    public static bool IsAdded(string heading) => heading.EndsWith(AddedMark, StringComparison.Ordinal);

    /// <summary>Returns a heading as its file has it, without a unit that was added since.</summary>
    public static string OwnHeading(string heading) => heading.Split('\u00A0' + "[")[0];

    public static bool IsHeading(Token cell, string heading) =>
        OwnHeading(cell.Text).Equals(heading.Trim(), StringComparison.OrdinalIgnoreCase);

    public IEnumerable<Token> FilledCells(int column) => Rows.Select(row => row[column]).Where(cell => !cell.IsEmpty);

    public bool IsFilled(int column) => FilledCells(column).Any();

    public string NameOf(int column) => Headings[column].IsEmpty ? $"column {column + 1}" : Headings[column].Text;

    public IEnumerable<int> Headed(string heading) => Columns.Where(column => IsHeading(Headings[column], heading));

    /// <summary>Finds a column by its heading, or else by its number from 1.</summary>
    public int Find(string heading, string advice)
    {
        int[] columns = [.. Headed(heading)];
        if (columns.Length == 1)
            return columns[0];
        if (columns.Length > 1)
        {
            throw Headings[0]
                .Error($"several columns are headed {Messages.Quote(heading)}; give the column's number instead");
        }
        return int.TryParse(heading, out int number) && number >= 1 && number <= Headings.Count
            ? number - 1
            : throw Lacking($"column {Messages.Quote(heading)}", advice);
    }

    /// <summary>Returns an error that lists the headings, and says how to name a column.</summary>
    public InputException Lacking(string what, string example)
    {
        string found = Messages.QuoteAll(
            Headings
                .Where(heading => !heading.IsEmpty && !IsAdded(heading.Text))
                .Select(heading => OwnHeading(heading.Text))
        );
        return Headings[0].Error($"the header has no {what}; it has {found}; name yours with {example}");
    }

    /// <summary>Adds an empty column, and returns its index.</summary>
    public int AddColumn(string heading)
    {
        Headings.Add(new Token(Headings[0].Line, Added(heading)));
        foreach (GridRow row in Rows)
            row.Cells = [.. row.Cells, new Token(row.Line, "")];
        return Headings.Count - 1;
    }

    /// <summary>Returns a table with other columns, whose cells still know where they come from.</summary>
    /// <param name="headings">The new headings.</param>
    /// <param name="rows">The new rows.</param>
    /// <param name="newColumnOf">Gives the new index of an old column.</param>
    public Grid Recast(Token[] headings, IEnumerable<Token[]> rows, Func<int, int> newColumnOf)
    {
        var recast = new Grid(headings, []) { Numerals = Numerals };
        recast.Rows.AddRange(rows.Select(cells => new GridRow(cells[^1].Line, cells)));
        recast.Ignored.UnionWith(Ignored.Select(newColumnOf));
        recast.Consulted.UnionWith(Consulted.Select(newColumnOf));
        return recast;
    }

    public GridRow NewDepot(int line) =>
        new(line, [.. Columns.Select(_ => new Token(line, ""))]) { IsAddedDepot = true };

    /// <summary>Gives a column a unit, which then counts in place of any that its heading names.</summary>
    public void SetUnit(int column, string unit) =>
        Headings[column] = Headings[column] with { Text = $"{OwnHeading(Headings[column].Text)}\u00A0[{unit}]" };

    public Measure? UnitOf(int column) => Measure.In(Headings[column].Text);

    /// <summary>
    /// Whether at least half of a column's cells are numbers, perhaps with a unit. The others must not cost the column
    /// its role, so that they are named as errors.
    /// </summary>
    public bool HoldsNumbers(int column)
    {
        int numbers = FilledCells(column).Count(cell => CellUnits.Split(cell.Text) is not null);
        return numbers > 0 && 2 * numbers >= FilledCells(column).Count();
    }
}
