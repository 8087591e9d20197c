using Nlns.Formats.Cells;

namespace Nlns.Formats.Grids;

/// <summary>Keeps the rows that <see cref="ReadOptions.Where"/> asks for.</summary>
internal static class RowFilter
{
    /// <param name="grid">The table.</param>
    /// <param name="options">Has the conditions.</param>
    /// <param name="isAlwaysKept">Tells the rows, such as a depot's, that stay if their cell is empty.</param>
    /// <returns>The headings of the conditions that the table has no column for.</returns>
    public static string[] Apply(Grid grid, ReadOptions options, Func<GridRow, bool> isAlwaysKept)
    {
        var byHeading = (options.Where ?? [])
            .Select(Parse)
            .GroupBy(condition => condition.Heading, StringComparer.OrdinalIgnoreCase)
            .ToArray();
        foreach (var conditions in byHeading)
        {
            foreach (int column in grid.Headed(conditions.Key).Take(1))
                Apply(grid, column, [.. conditions], options.Dates, isAlwaysKept);
        }
        return [.. byHeading.Select(conditions => conditions.Key).Where(heading => !grid.Headed(heading).Any())];
    }

    private static void Apply(
        Grid grid,
        int column,
        Condition[] conditions,
        DateOrder? given,
        Func<GridRow, bool> isAlwaysKept
    )
    {
        string[] values = [.. grid.FilledCells(column).Select(cell => cell.Text).Distinct()];
        DatedTime[] dates = [.. values.Select(DatedTime.Parse).OfType<DatedTime>().Where(time => time.HasDate)];
        DateOrder[] orders = given is { } order
            ? [order]
            : Array.FindAll(Enum.GetValues<DateOrder>(), reading =>
                dates.All(date => date.DateIn(reading) is not null)
            );
        HashSet<string> kept = [.. values.Append("").Where(Passes)];

        // The further rows of an order often have only its number and an article, and go with its first row.
        HashSet<GridRow> dropped = [];
        GridRow? above = null;
        foreach (GridRow row in grid.Rows)
        {
            bool continues =
                row[column].IsEmpty && above is not null && !row[0].IsEmpty && above[0].Text == row[0].Text;
            bool stays = continues
                ? !dropped.Contains(above!)
                : kept.Contains(row[column].Text) || (row[column].IsEmpty && isAlwaysKept(row));
            if (!stays)
                dropped.Add(row);
            above = row;
        }

        grid.Rows.RemoveAll(dropped.Contains);
        grid.Consulted.Add(column);
        if (grid.Rows.All(row => !kept.Contains(row[column].Text)))
        {
            throw new InputException(
                $"{OptionNames.Where} leaves no row; the column {Messages.Quote(grid.NameOf(column))} has "
                    + $"{Messages.List([.. values.Select(value => Messages.Quote(value))])}"
            );
        }

        bool Passes(string text) =>
            !conditions.Any(condition => condition.Excludes && IsSame(text, condition.Value))
            && (
                conditions.All(condition => condition.Excludes)
                || conditions.Any(condition => !condition.Excludes && IsSame(text, condition.Value))
            );

        bool IsSame(string text, string wanted)
        {
            if (text.Equals(wanted, StringComparison.OrdinalIgnoreCase))
                return true;
            if (
                DatedTime.Parse(wanted) is not { Minutes: null } day
                || DatedTime.Parse(text) is not { HasDate: true } own
            )
            {
                return false;
            }

            bool[] answers = Array.ConvertAll(orders, reading =>
                own.DateIn(reading) == (day.DateIn(reading) ?? day.DayFirst ?? day.MonthFirst)
            );
            return answers.Distinct().Count() == 1
                ? answers[0]
                : throw new InputException(
                    $"{Messages.Quote(text)} may have the day or the month first; say which with {OptionNames.Dates}"
                );
        }
    }

    private static Condition Parse(string text) =>
        text.Split('=', 2) is [[_, ..] heading, var value]
            ? new Condition(heading.TrimEnd('!').Trim(), heading.EndsWith('!'), value.Trim())
            : throw new InputException(
                $"{OptionNames.Where} takes COLUMN=VALUE, such as Status=open, not {Messages.Quote(text)}"
            );

    private sealed record Condition(string Heading, bool Excludes, string Value);
}
