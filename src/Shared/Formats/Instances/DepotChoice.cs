using Nlns.Formats.Input;
using Nlns.Problem;

namespace Nlns.Formats.Instances;

/// <summary>Finds the depot among a planner's stops, and reports which it took and why.</summary>
internal sealed class DepotChoice(StopTable stops, InputReport report)
{
    private const string FirstRow = "as it comes first";

    private static readonly HashSet<string> Marks = Words.Set(
        "depot yes y true x 1 ja wahr oui vrai si sim verdadero verdadeiro waar"
    );

    private static readonly HashSet<string> DepotWords = Words.Set(
        "depot warehouse hub dc base yard hq start origin distributioncenter distributioncentre",
        "lager hauptlager zentrallager zentrale entrepot almacen deposito bodega armazem magazijn"
    );

    private static readonly HashSet<string> Adjectives = Words.Set("main central our the");

    public int Choose(string? named)
    {
        var (row, reason) = Find(named);
        report.Depot = $"{stops.Describe(row)}, {reason}";
        if (!HasNoDemand(row))
        {
            int[] others = [.. stops.Rows.Where(HasNoDemand)];
            string hint =
                others.Length == 0
                    ? "add a row for the depot"
                    : $"if the depot is another, such as {stops.Describe(others[0])}, name it with --depot";
            throw stops[row, Role.Demand]
                .Error(
                    $"the depot, {report.Depot}, has a demand of {stops[row, Role.Demand].Text}; it must be 0; {hint}"
                );
        }

        string[] rivals =
        [
            .. stops
                .Rows.Where(other => other != row && HasNoDemand(other) && MayBeDepot(other))
                .Select(stops.Describe),
        ];
        if (rivals.Length > 0)
        {
            report.Warnings.Add(
                $"there can be only one depot, so these are visited as customers: {Messages.List(rivals)}; "
                    + "choose the depot with --depot"
            );
        }
        return row;

        // Where nothing marks the depot, any stop without a demand may be the one.
        bool MayBeDepot(int other) =>
            reason == FirstRow
            || IsMarked(other)
            || HasDepotType(other)
            || Words.Of(stops.Label(other)).Any(DepotWords.Contains);
    }

    private (int Row, string Reason) Find(string? named)
    {
        if (named is not null)
            return (FindNamed(named), "as --depot says");

        int[] marked = [.. stops.Rows.Where(IsMarked)];
        if (marked.Length == 0)
            marked = [.. stops.Rows.Where(row => stops.Label(row).Equals("depot", StringComparison.OrdinalIgnoreCase))];
        if (marked.Length > 1)
        {
            throw stops[marked[1], Role.Depot]
                .Error(
                    $"several depots are not supported: {stops.Describe(marked[0])} and {stops.Describe(marked[1])}; "
                        + "choose one with --depot"
                );
        }
        if (marked.Length == 1)
            return (marked[0], IsMarked(marked[0]) ? "as it is marked" : "by its name");

        int[] idle = [.. stops.Rows.Where(HasNoDemand)];
        if (Array.FindAll(idle, HasDepotType) is [int typed, ..])
            return (typed, "by its type");
        if (Array.FindAll(idle, HasDepotName) is [int labelled, ..])
            return (labelled, "by its name");
        return (0, FirstRow);
    }

    private int FindNamed(string named)
    {
        foreach (Role role in (Role[])[Role.Id, Role.Name])
        {
            int[] rows = [.. new StopIndex([.. stops.Rows.Select(row => stops[row, role].Text)]).Find(named)];
            if (rows.Length > 1)
            {
                throw new InputException(
                    $"several stops are named {Messages.Quote(named)}; give --depot an id, or a row among the stops"
                );
            }

            if (rows.Length == 1)
                return rows[0];
        }
        if (int.TryParse(named, out int number) && number >= 1 && number <= stops.Count)
            return number - 1;
        throw new InputException($"--depot names {Messages.Quote(named)}, but no stop has that id or name");
    }

    private bool HasNoDemand(int row) =>
        stops[row, Role.Demand].IsEmpty || stops[row, Role.Demand].Amount("the demand") == 0;

    private bool IsMarked(int row)
    {
        if (stops.DeclaredDepot is { } declared && row == declared)
            return true;
        return IsMarkedIn(Role.Depot) || (IsMarkedIn(Role.Type) && !stops.Columns.Has(Role.Depot));

        // Under a heading that may mean something else, a mark on an order is not about the depot.
        bool IsMarkedIn(Role role) =>
            !stops[row, role].IsEmpty
            && Marks.Contains(Words.Key(stops[row, role].Text))
            && (!stops.Columns.IsGuess(role) || HasNoDemand(row));
    }

    private bool HasDepotType(int row) =>
        IsDepotWord(stops[row, Role.Type].Text) || IsDepotWord(stops[row, Role.Depot].Text);

    private bool HasDepotName(int row) => IsDepotWord(stops.Label(row));

    // "Depot North" and "Main warehouse" are depots, and "Home Depot" is a shop.
    private static bool IsDepotWord(string text) =>
        DepotWords.Contains(Words.Key(text))
        || DepotWords.Contains(Words.Of(text).SkipWhile(Adjectives.Contains).FirstOrDefault(""));
}
