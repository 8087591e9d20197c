using Nlns.Formats.Cells;
using Nlns.Formats.Columns;
using Nlns.Formats.Grids;
using Nlns.Formats.Input;

namespace Nlns.Formats.Tables;

/// <summary>Judges whether a cell of the stops holds what a role asks for.</summary>
internal static class RoleCells
{
    /// <summary>Headings that are also everyday words, as "Service" is above "Express".</summary>
    private static readonly HashSet<string> Ambiguous = Words.Set(
        "service setup release released penalty reward parking returns collect collection unloading unload prio "
            + "opening closing"
    );

    /// <param name="cell">A cell that is not empty.</param>
    /// <param name="role">The role.</param>
    /// <param name="isVague">Whether the heading says so little that a bare number does not count as a time.</param>
    public static bool Suits(Token cell, Role role, bool isVague) =>
        role switch
        {
            Role.Window => WindowCells.HoldsWindow(cell, isVague),
            Role.Opens or Role.Closes or Role.Release => WindowCells.IsMoment(cell.Text, needsClock: isVague),
            Role.Service or Role.Setup or Role.MaxRide or Role.MaxLate => IsNumber(cell.Text)
                || TimeText.Length(cell.Text) is not null,
            Role.Priority => cell.IsNumber || CellWords.Priority(cell) is not null,
            Role.Position or Role.Done => DispatchCells.Suits(cell, role, isVague),
            Role.Pickup => IsNumber(cell.Text.Split(';')[0]) || CellWords.Truth(cell) is not null,
            Role.Prize or Role.LateCost or Role.PreferenceCost => IsNumber(cell.Text),
            _ => true,
        };

    /// <summary>
    /// Whether a column keeps its role though no cell suits it, so that its cells are errors and its rule is not lost.
    /// </summary>
    public static bool IsSurely(Role role, string heading, bool isWeakGuess, IEnumerable<Token> cells)
    {
        if (isWeakGuess || role is Role.Position or Role.Done or Role.Pickup)
            return false;
        return !Ambiguous.Contains(Words.Key(heading))
            || cells.Any(cell => cell.Text is [>= '0' and <= '9' or '#', ..]);
    }

    private static bool IsNumber(string text) =>
        CellUnits.Split(text) is (_, "" or "$" or "€" or "£")
        || (CellUnits.Split(text) is var (_, unit) && Measure.In(unit) is not null);
}
