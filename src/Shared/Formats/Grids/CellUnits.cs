using System.Globalization;
using System.Text.RegularExpressions;
using Nlns.Formats.Columns;
using Nlns.Formats.Input;

namespace Nlns.Formats.Grids;

/// <summary>Moves the units that stand in cells, as in "12 kg", into their column's heading.</summary>
internal static partial class CellUnits
{
    /// <summary>Returns a cell's number and what follows it, or null if it is no number with at most a unit.</summary>
    public static (string Number, string Unit)? Split(string text) =>
        NumberAndUnit().Match(text) is { Success: true } match
            ? (match.Groups["number"].Value, match.Groups["unit"].Value)
            : null;

    /// <summary>Gives all cells of a column its heading's unit, or else that of the first cell with one.</summary>
    public static void Unify(Grid grid, int column)
    {
        foreach (GridRow row in grid.Rows)
        {
            Token cell = row[column];
            if (
                cell.IsTyped
                || cell.IsEmpty
                || char.IsAsciiDigit(cell.Text[^1]) && !cell.Text.Any(char.IsLetter)
                || Split(cell.Text) is not (var number, [_, ..] word)
            )
            {
                continue;
            }

            Measure? unit = Measure.In(word);
            if (unit is null && !HeadingWords.IsUnit(Words.Key(word)) && !HeadingWords.IsUnit(Words.Key(word) + "s"))
                continue;
            grid.Numerals.Learn(number);
            Convert(grid, row, column, number, unit);
        }
    }

    /// <summary>
    /// Sets a cell to an amount in its column's unit. A column without a unit takes that of the amount.
    /// </summary>
    public static void Convert(Grid grid, GridRow row, int column, string number, Measure? unit)
    {
        Token cell = row[column];
        if (unit is not null && grid.UnitOf(column) is null)
            grid.SetUnit(column, unit.Name);
        if (unit is not null && unit.Kind != grid.UnitOf(column)!.Kind)
        {
            throw cell.Error(
                $"{Messages.Quote(cell.Text)} is a {unit.Kind}, but its column holds a {grid.UnitOf(column)!.Kind}"
            );
        }

        decimal amount = grid.Numerals.Plain(cell with { Text = number }).Amount("the amount");
        decimal converted = amount * Measure.Factor(unit, grid.UnitOf(column));
        row.Set(column, converted.ToString(CultureInfo.InvariantCulture), isNumber: true);
    }

    [GeneratedRegex(
        @"^[$€£]?\s?(?<number>[-+]?[0-9.,][0-9.,' \u00A0]*?(?:[eE][-+]?[0-9]+)?)"
            + @"\s?(?<unit>\p{L}[\p{L} /]{0,10}[3³]?|[$€£])?$"
    )]
    private static partial Regex NumberAndUnit();
}
