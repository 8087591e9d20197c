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
    private static readonly HashSet<string> AnyWords = Words.Set("any anywhere none no egal");
    private static readonly HashSet<string> YesWords = Words.Set(
        "yes y true x 1 done completed delivered finished ja wahr erledigt oui si sim"
    );
    private static readonly HashSet<string> NoWords = Words.Set(
        "no n false 0 open pending nein falsch offen non nao nee"
    );

    /// <summary>Whether a cell holds what its column's role asks for.</summary>
    public static bool Suits(StopTable stops, Token cell, Role role) =>
        role switch
        {
            Role.Position => FirstWords.Contains(Words.Key(cell.Text)) || LastWords.Contains(Words.Key(cell.Text)),
            Role.Done => YesWords.Contains(Words.Key(cell.Text))
                || NoWords.Contains(Words.Key(cell.Text))
                || WindowCells.IsMoment(cell.Text, needsClock: stops.Columns.IsGuess(role)),

            // Under "driver" an export may only say who went there last time.
            _ => !stops.Columns.IsGuess(role) || stops.Vehicles?.HasName(cell.Text) == true,
        };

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
            LateCost = Cost(row, Role.LateCost, "the late cost") / (TimeText.UnitIn(HeadingOf(Role.LateCost)) ?? 1),
            MaxLate = FleetCells.Length(
                stops[row, Role.MaxLate],
                HeadingOf(Role.MaxLate),
                stops.Numerals,
                "the max late"
            ),
            IsDone = isDone,
            DoneAt = doneAt,
        };
    }

    private static string? NameIn(Token cell) => Words.Key(cell.Text) is "" or "any" ? null : cell.Text;

    private static StopPosition PositionIn(Token cell) =>
        Words.Key(cell.Text) switch
        {
            var word when FirstWords.Contains(word) => StopPosition.First,
            var word when LastWords.Contains(word) => StopPosition.Last,
            var word when word.Length == 0 || AnyWords.Contains(word) => StopPosition.Any,
            _ => throw cell.Error($"the position {Messages.Quote(cell.Text)} is neither 'first' nor 'last'"),
        };

    private static (bool? IsDone, double? At) DoneIn(Token cell, WindowCells windows) =>
        Words.Key(cell.Text) switch
        {
            _ when cell.Text is "" or "-" => (null, null),
            var word when YesWords.Contains(word) => (true, null),
            var word when NoWords.Contains(word) => (false, null),
            _ when WindowCells.IsMoment(cell.Text, needsClock: false) => (true, windows.ToMoment(cell)),
            _ => throw cell.Error(
                $"{Messages.Quote(cell.Text)} does not say whether the stop is done; write yes, no or a time"
            ),
        };

    private string HeadingOf(Role role) => stops.Columns.Has(role) ? stops.Columns.HeadingOf(role) : "";

    private double? Cost(int row, Role role, string what) =>
        stops[row, role] is { IsEmpty: false } cell ? stops.Numerals.Plain(cell).NonNegative(what) : null;
}
