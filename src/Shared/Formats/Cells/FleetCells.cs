using Nlns.Formats.Input;

namespace Nlns.Formats.Cells;

/// <summary>
/// Reads the cells that stops and vehicles have in common: amounts, lengths of time and lists of skills.
/// </summary>
internal static class FleetCells
{
    /// <summary>One for each dimension, with semicolons between them. An empty cell has none.</summary>
    public static decimal[] Amounts(Token cell, Numerals numerals, string what)
    {
        if (cell.IsEmpty)
            return [];
        IEnumerable<Token> parts = cell.Text.Split(';').Select(part => cell with { Text = part.Trim() });
        return [.. parts.Select(part => Rounded(numerals.Plain(part).Amount(what)))];
    }

    /// <summary>Spreadsheets write 0.1 + 0.2 as 0.30000000000000004. Digits that far out are noise.</summary>
    public static decimal Rounded(decimal amount) => Math.Round(amount, Limits.DecimalPlaces);

    /// <summary>
    /// In minutes if the cell or its heading names a unit, and else as it is. Null if the cell is empty.
    /// </summary>
    public static double? Length(Token cell, string heading, Numerals numerals, string what)
    {
        if (cell.IsEmpty)
            return null;
        return TimeText.Length(cell.Text) ?? numerals.Plain(cell).NonNegative(what) * (TimeText.UnitIn(heading) ?? 1);
    }

    public static string[] Skills(Token cell) =>
        cell.Text.Split(
            [',', ';', '|', '+', '\n'],
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        );
}
