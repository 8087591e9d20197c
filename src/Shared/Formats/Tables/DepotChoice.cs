using Nlns.Formats.Columns;
using Nlns.Formats.Input;

namespace Nlns.Formats.Tables;

/// <summary>Finds the depots among a planner's stops, and reports which it took and why.</summary>
internal sealed class DepotChoice(StopTable stops, ShipmentCells shipments, InputReport report)
{
    private const string FirstRow = "as it comes first";
    private const string ByName = "by its name";
    private const string ByType = "by its type";

    private static readonly HashSet<string> Marks = Words.Set(
        "depot yes y true x 1 ja wahr oui vrai si sim verdadero verdadeiro waar"
    );

    private static readonly HashSet<string> DepotWords = Words.Set(
        "depot warehouse hub dc base yard hq start origin distributioncenter distributioncentre",
        "lager hauptlager zentrallager zentrale entrepot almacen deposito bodega armazem magazijn"
    );

    private static readonly HashSet<string> Adjectives = Words.Set("main central our the");

    /// <param name="named">By the user, who then wants no other but those of the vehicles.</param>
    /// <param name="ofVehicles">The rows at which vehicles start or end.</param>
    /// <returns>The rows, rising.</returns>
    public int[] Choose(string? named, int[] ofVehicles)
    {
        var (found, reason) = Find(named);
        bool hasAdded = stops.Grid.Rows.Exists(row => row.IsAddedDepot);
        if (hasAdded && reason == FirstRow)
            (found, reason) = ([], "as it is given apart from the stops");
        if (
            !hasAdded
            && ofVehicles.Length > 0
            && reason is FirstRow or ByName or ByType
            && !found.Intersect(ofVehicles).Any()
        )
        {
            (found, reason) = ([], "as the vehicles say");
        }
        found = [.. found.Union(stops.Rows.Where(row => stops.Grid.Rows[row].IsAddedDepot))];
        int[] rows = [.. found.Union(ofVehicles).Order()];
        report.Depot = $"{Messages.List([.. rows.Select(stops.Describe)])}, {reason}";
        foreach (int row in rows.Where(row => !HasNoDemand(row)))
            throw DemandError(row, reason);

        string[] rivals = [.. stops.Rows.Except(rows).Where(MayBeDepot).Select(stops.Describe)];
        if (rivals.Length > 0)
        {
            report.Warnings.Add(
                $"these have no demand and may be depots, but are visited as customers: {Messages.List(rivals)}; "
                    + $"mark the depots in a 'depot' column, or choose one with {OptionNames.Depot}"
            );
        }
        return rows;

        // Where nothing marks the depot, any stop without a demand may be the one.
        bool MayBeDepot(int other) =>
            HasNoDemand(other)
            && (
                (reason == FirstRow && stops.Columns.Has(Role.Demand))
                || IsMarked(other)
                || HasDepotType(other)
                || Words.Of(stops.Label(other)).Any(DepotWords.Contains)
            );
    }

    private InputException DemandError(int row, string reason)
    {
        int[] others = [.. stops.Rows.Where(HasNoDemand)];
        string hint =
            others.Length == 0
                ? $"add a row for the depot, or give its coordinates as {OptionNames.Depot}"
                : $"if the depot is another, such as {stops.Describe(others[0])}, name it with {OptionNames.Depot}";
        Token demand = stops[row, Role.Demand];
        if (shipments.Of(row) is not null)
            return demand.Error($"the depot, {stops.Describe(row)}, {reason}, belongs to a shipment; {hint}");
        return demand.Error(
            $"the depot, {stops.Describe(row)}, {reason}, has a demand of {demand.Text}; it must be 0; {hint}"
        );
    }

    private (int[] Rows, string Reason) Find(string? named)
    {
        if (named is not null)
            return ([FindNamed(named)], $"as {OptionNames.Depot} says");
        if (stops.Rows.Where(IsMarked).ToArray() is [_, ..] marked)
            return (marked, "as it is marked");
        if (stops.Rows.Where(IsCalledDepot).ToArray() is [_, ..] called)
            return (called, ByName);

        int[] idle = [.. stops.Rows.Where(HasNoDemand)];
        if (Array.FindAll(idle, HasDepotType) is [_, ..] typed)
            return (typed, ByType);

        // "Depot North" and "Depot South" are two depots, but "Yard" and "Base Camp" need not be.
        if (Array.FindAll(idle, HasDepotName) is [int first, ..] labelled)
            return (Array.FindAll(labelled, row => FirstWordOf(row) == FirstWordOf(first)), ByName);
        return ([0], FirstRow);

        bool IsCalledDepot(int row) => stops.Label(row).Equals("depot", StringComparison.OrdinalIgnoreCase);
        string FirstWordOf(int row) => Words.Of(stops.Label(row))[0];
    }

    private int FindNamed(string named)
    {
        int[] rows = stops.Find(named);
        if (rows.Length > 1)
        {
            throw new InputException(
                $"several stops are named {Messages.Quote(named)}; give {OptionNames.Depot} an id, "
                    + "or a row among the stops"
            );
        }
        if (rows.Length == 1)
            return rows[0];
        if (int.TryParse(named, out int number) && number >= 1 && number <= stops.Count)
            return number - 1;
        throw new InputException($"{OptionNames.Depot} names {Messages.Quote(named)}, but no stop has that id or name");
    }

    private bool HasNoDemand(int row) =>
        shipments.Of(row) is null
        && stops.Amounts(row, Role.Demand).Concat(stops.Amounts(row, Role.Pickup)).All(amount => amount == 0);

    private bool IsMarked(int row)
    {
        if (stops.Grid.Rows[row].IsDeclaredDepot)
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
    public static bool IsDepotWord(string text) =>
        DepotWords.Contains(Words.Key(text))
        || DepotWords.Contains(Words.Of(text).SkipWhile(Adjectives.Contains).FirstOrDefault(""));
}
