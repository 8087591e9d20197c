using System.Text.RegularExpressions;
using Nlns.Formats.Input;

namespace Nlns.Formats.Cells;

/// <summary>The words that cells use in place of values.</summary>
internal static partial class CellWords
{
    /// <summary>The priority of an ordinary stop among urgent ones.</summary>
    public const int NormalPriority = 2;

    private static readonly HashSet<string> AnyTime = Words.Set(
        "any anytime allday none na null jederzeit ganztags ganztagig"
    );
    private static readonly HashSet<string> Yes = Words.Set(
        "yes y true x 1 ja wahr oui vrai si sim verdadero verdadeiro waar"
    );
    private static readonly HashSet<string> No = Words.Set("no n false 0 nein falsch non faux nao nee falso onwaar");
    private static readonly HashSet<string> Totals = Words.Set(
        "total totals grandtotal subtotal sum summe gesamt gesamtsumme totaux somme suma soma totaal"
    );

    private static readonly (int Priority, string Words)[] Levels =
    [
        (1, "low l lowest niedrig basse baja"),
        (NormalPriority, "normal medium m standard regular default routine no false mittel moyenne media"),
        (5, "high h important express priority yes true x hoch haute alta"),
        (10, "urgent critical c highest emergency rush asap dringend urgente"),
    ];

    private static readonly Dictionary<string, int> Priorities = Levels
        .SelectMany(level => level.Words.Split(' ').Select(word => (word, level.Priority)))
        .ToDictionary();

    public static bool MeansAnyTime(Token cell) =>
        Words.Key(cell.Text) is var key && (key.Length == 0 || AnyTime.Contains(key));

    /// <summary>Returns null if the cell says neither yes nor no.</summary>
    public static bool? Truth(Token cell) =>
        Words.Key(cell.Text) switch
        {
            var key when Yes.Contains(key) => true,
            var key when No.Contains(key) => false,
            _ => null,
        };

    public static bool MeansTotal(Token cell) =>
        Totals.Contains(Words.Key(cell.Text))
        || (Words.Of(cell.Text) is [var first, "vehicles" or "orders" or "stops" or "fleet"] && Totals.Contains(first));

    public static int? Priority(Token cell) =>
        Priorities.TryGetValue(Words.Key(cell.Text), out int priority) ? priority : null;

    /// <summary>Refuses what a spreadsheet shows in place of a value that it could not work out.</summary>
    public static void RequireNoError(Token cell)
    {
        if (cell.Text == WorkbookErrors.Uncalculated)
            throw cell.Error("this formula has no saved value; open the workbook and save it again");
        if (cell.Text is ['#', ..] && Error().IsMatch(cell.Text))
            throw cell.Error($"the cell holds the error {Messages.Quote(cell.Text)}; mend it, or clear it");
    }

    [GeneratedRegex(@"^#(?:N/[ADV]|NV|[\p{Lu}¡/0_]+[!?]|#+)$")]
    private static partial Regex Error();
}
