using Nlns.Formats.Cells;
using Nlns.Formats.Columns;
using Nlns.Formats.Input;

namespace Nlns.Formats.Tables;

/// <summary>
/// Reads what a dispatcher says of a stop: who serves it and in which place, how late it may be, and whether it is
/// done.
/// </summary>
internal sealed class DispatchCells(StopTable stops)
{
    private static readonly HashSet<string> FirstWords = Words.Set(
        "first firststop erster zuerst premier primero primeiro eerste"
    );
    private static readonly HashSet<string> LastWords = Words.Set(
        "last laststop letzter zuletzt dernier ultimo laatste"
    );
    private static readonly HashSet<string> AnyWords = Words.Set("any anywhere auto none no egal");
    private static readonly HashSet<string> DoneWords = Words.Set("done completed delivered finished erledigt");
    private static readonly HashSet<string> OpenWords = Words.Set("open pending offen");

    /// <summary>By a cell's text, the name of the vehicle that it stands for.</summary>
    private readonly Dictionary<string, string> names = [];

    /// <summary>Whether a cell holds what its column's role asks for.</summary>
    public static bool Suits(Token cell, Role role, bool isVague) =>
        role == Role.Position
            ? FirstWords.Contains(Words.Key(cell.Text)) || LastWords.Contains(Words.Key(cell.Text))
            : SaysDone(cell) is not null || WindowCells.IsMoment(cell.Text, needsClock: isVague);

    public Stop Complete(Stop stop, int row, WindowCells windows, ReadOptions options)
    {
        var (isDone, doneAt) = DoneIn(stops[row, Role.Done], windows);
        string? preferred = NameIn(stops[row, Role.PreferredVehicle]);
        double? preferenceCost = Cost(row, Role.PreferenceCost, "the preference cost") ?? options.PreferenceCost;
        if (preferred is not null && preferenceCost is null)
        {
            throw stops[row, Role.PreferredVehicle]
                .Error(
                    $"say what it costs if {stops.Describe(row)} does not get its preferred vehicle, "
                        + $"in a column 'preference cost' or with {OptionNames.PreferenceCost}"
                );
        }

        return stop with
        {
            OwnVehicle = NameIn(stops[row, Role.Vehicle]),
            PreferredVehicle = preferred,
            PreferenceCost = preferenceCost ?? 0,
            Position = PositionIn(stops[row, Role.Position]),
            LateCost =
                Cost(row, Role.LateCost, "the late cost")
                / (TimeText.UnitIn(stops.Columns.HeadingOf(Role.LateCost)) ?? 1),
            MaxLate = FleetCells.Length(
                stops[row, Role.MaxLate],
                stops.Columns.HeadingOf(Role.MaxLate),
                stops.Numerals,
                "the max late"
            ),
            IsDone = isDone,
            DoneAt = doneAt,
        };
    }

    private static bool? SaysDone(Token cell) =>
        Words.Key(cell.Text) switch
        {
            var word when DoneWords.Contains(word) => true,
            var word when OpenWords.Contains(word) => false,
            _ => CellWords.Truth(cell),
        };

    private string? NameIn(Token cell)
    {
        if (Words.Key(cell.Text) is "" or "any" or "unassigned")
            return null;
        if (!names.ContainsKey(cell.Text))
            names[cell.Text] = stops.Vehicles?.NameFor(cell.Text) ?? cell.Text;
        return names[cell.Text];
    }

    private static StopPosition PositionIn(Token cell) =>
        Words.Key(cell.Text) switch
        {
            var word when FirstWords.Contains(word) => StopPosition.First,
            var word when LastWords.Contains(word) => StopPosition.Last,
            var word when word.Length == 0 || AnyWords.Contains(word) => StopPosition.Any,
            _ => throw cell.Error($"the position {Messages.Quote(cell.Text)} is neither 'first' nor 'last'"),
        };

    private static (bool? IsDone, double? At) DoneIn(Token cell, WindowCells windows) =>
        SaysDone(cell) switch
        {
            _ when cell.Text is "" or "-" => (null, null),
            { } isDone => (isDone, null),
            _ when WindowCells.IsMoment(cell.Text, needsClock: false) => (true, windows.ToMoment(cell)),
            _ => throw cell.Error(
                $"{Messages.Quote(cell.Text)} does not say whether the stop is done; write yes, no or a time"
            ),
        };

    private double? Cost(int row, Role role, string what) =>
        stops[row, role] is { IsEmpty: false } cell ? stops.Numerals.Plain(cell).NonNegative(what) : null;
}
