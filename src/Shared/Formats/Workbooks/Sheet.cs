namespace Nlns.Formats.Workbooks;

/// <summary>A worksheet to write: a row of headings, and rows of cells.</summary>
internal sealed record Sheet(string Name, string[] Headings, SheetRow[] Rows)
{
    /// <summary>The headings of the columns that are only for reading the sheet back.</summary>
    public string[] HiddenColumns { get; init; } = [];

    /// <summary>Its rows' cells come from the columns.</summary>
    public static Sheet Of<T>(
        string name,
        IEnumerable<(string Heading, Func<T, SheetCell> Cell)> columns,
        IEnumerable<T> items,
        Func<T, bool>? standsOut = null
    )
    {
        (string Heading, Func<T, SheetCell> Cell)[] listed = [.. columns];
        return new Sheet(name, Array.ConvertAll(listed, column => column.Heading), [.. items.Select(ToRow)]);

        SheetRow ToRow(T item) =>
            new(Array.ConvertAll(listed, column => column.Cell(item)), standsOut?.Invoke(item) == true);
    }
}
