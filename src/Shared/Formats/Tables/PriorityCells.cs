using Nlns.Formats.Cells;
using Nlns.Formats.Columns;
using Nlns.Formats.Input;

namespace Nlns.Formats.Tables;

/// <summary>Reads the stops' priorities, which may be numbers, words or the letters of an ABC analysis.</summary>
internal sealed class PriorityCells
{
    private const string Letters = "CBA";

    private readonly StopTable stops;
    private readonly bool hasLetters;
    private readonly bool hasWords;

    public PriorityCells(StopTable stops, int[] depots, InputReport report)
    {
        this.stops = stops;
        if (!stops.Columns.Has(Role.Priority))
            return;

        Token[] cells = [.. stops.Rows.Except(depots).Select(row => stops[row, Role.Priority])];
        Token[] filled = Array.FindAll(cells, cell => !cell.IsEmpty);
        hasLetters = filled.All(cell => cell.Text is "A" or "B" or "C") && filled.Any(cell => cell.Text != "C");
        hasWords = filled.Any(cell => !cell.IsNumber);
        if (hasLetters)
            report.Warnings.Add("of the priorities, A was taken for the highest and C for the lowest");
        else if (hasWords)
            report.Notes.Add("a stop with a priority may be left out, and the most urgent are served first");
        else
            report.Notes.Add("a stop with a priority may be left out, and a higher number is served first");

        if (!hasWords && filled.Length < cells.Length && filled.Length > 0)
        {
            report.Warnings.Add(
                "the stops without a priority are required, and so come before all that have a number; "
                    + "give them a 0 if they should come last"
            );
        }
    }

    /// <summary>
    /// Beside "urgent", an empty cell is an ordinary order. It still counts as a failure to leave that out.
    /// </summary>
    public Stop Complete(Stop stop, int row)
    {
        Token cell = stops[row, Role.Priority];
        if (cell.IsEmpty)
        {
            return hasWords && stop.Prize is null
                ? stop with
                {
                    Priority = hasLetters ? 0 : CellWords.NormalPriority,
                    IsExpected = true,
                }
                : stop;
        }
        if (hasLetters)
            return stop with { Priority = 1 + Letters.IndexOf(cell.Text, StringComparison.Ordinal) };
        if (cell.IsNumber)
            return stop with { Priority = int.CreateSaturating(cell.Whole("the priority")) };
        return stop with
        {
            Priority = CellWords.Priority(cell)
                ?? throw cell.Error(
                    $"the priority {Messages.Quote(cell.Text)} is unknown; write a number, low, normal, "
                        + $"high or urgent, or list your codes in {OptionNames.Mapping}"
                ),
        };
    }
}
