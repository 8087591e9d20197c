using Nlns.Formats.Input;

namespace Nlns.Formats.Grids;

/// <summary>A row of a <see cref="Grid"/>, with a cell for each column.</summary>
internal sealed class GridRow(int line, Token[] cells)
{
    public int Line => line;

    public Token[] Cells { get; set; } = cells;

    /// <summary>Whether it was added as a depot, from another sheet, a vehicle's row or an option.</summary>
    public bool IsAddedDepot { get; init; }

    /// <summary>Whether the file's own structure makes it a depot.</summary>
    public bool IsDeclaredDepot { get; set; }

    /// <summary>Returns a cell, which is empty if there is no such column.</summary>
    public Token this[int? column] => column is { } index && index < Cells.Length ? Cells[index] : new Token(line, "");

    public void Set(int column, string text, bool isNumber = false) =>
        Cells[column] = Cells[column] with { Text = text, IsTyped = isNumber };
}
