using Nlns.Formats.Columns;
using Nlns.Formats.Grids;
using Nlns.Formats.Input;

namespace Nlns.Formats.Tables;

/// <summary>
/// Which column of the stops fills each role: the one that the user names, or else the one with the best heading.
/// </summary>
internal sealed class ColumnChoice
{
    private const int NamedByUser = -1;

    private readonly Grid grid;
    private readonly Dictionary<Role, Choice> chosen = [];

    /// <param name="grid">The stops.</param>
    /// <param name="options">May name columns.</param>
    /// <param name="load">The columns that the vehicles' first capacity bounds.</param>
    /// <param name="taken">The columns of the load's other dimensions.</param>
    public ColumnChoice(Grid grid, ReadOptions options, LoadColumns? load = null, IEnumerable<int>? taken = null)
    {
        this.grid = grid;
        foreach (var (name, heading) in NamedIn(options))
            chosen[RoleNamed(name)] = new(grid.Find(heading, $"{OptionNames.Columns} ROLE=HEADING"), NamedByUser);
        if (load?.Delivery is { } delivery)
            chosen.TryAdd(Role.Demand, new(delivery, 0));
        if (load?.Pickup is { } pickup)
            chosen.TryAdd(Role.Pickup, new(pickup, 0));

        int[] settled = [.. chosen.Values.Select(choice => choice.Column), .. taken ?? [], .. grid.Ignored];
        (Role Role, Choice Choice)[] matches = [.. MatchesOf(grid.Columns.Except(settled))];
        ILookup<Role, Choice> rivalsByRole = matches.ToLookup(match => match.Role, match => match.Choice);
        foreach (IGrouping<Role, Choice> rivals in rivalsByRole.Where(rivals => !Has(rivals.Key)))
        {
            // Where a vehicle has one capacity, the first amount is taken, and the others are named as unused.
            bool takesFirst = rivals.Key == Role.Demand && load is not null;
            Closeness closest = rivals.Min(rival => rival.Closeness);
            Choice[] bestFirst = [.. rivals.Where(rival => rival.Closeness == closest).OrderBy(rival => rival.Rank)];
            Choose(rivals.Key, takesFirst || closest > Closeness.Exact ? bestFirst[..1] : bestFirst);
        }

        if (!Has(Role.Id))
            TakeOrderNumbersForIds(rivalsByRole[Role.Shipment]);
        FurtherWindows = FurtherWindowsAmong(matches);
        if (options.Capacity is not null)
            DropAsIdle(Role.Capacity);
    }

    public IEnumerable<Role> Roles => chosen.Keys.Order();

    /// <summary>The columns of a second or third window, by their roles.</summary>
    public Dictionary<Role, int?>[] FurtherWindows { get; }

    /// <summary>The columns that were understood, but cannot change the plan.</summary>
    public HashSet<int> Idle { get; } = [];

    /// <summary>
    /// Returns how many roles the cells would fill as headings. The row with the most is a table's header.
    /// </summary>
    public static int Score(IReadOnlyList<Token> cells, ReadOptions options)
    {
        // The same word in a title, or as a stop's name, comes alone.
        int named = NamedIn(options).Count(column => cells.Any(cell => Grid.IsHeading(cell, column.Value)));
        return named + Headings.CountRoles(cells) + (FromToRows.Heads([.. cells]) ? Headings.FewestKnown : 0);
    }

    public bool Has(Role role) => chosen.ContainsKey(role);

    public int ColumnOf(Role role) => chosen[role].Column;

    /// <summary>Returns null if no column has the role.</summary>
    public int? Find(Role role) => chosen.GetValueOrDefault(role)?.Column;

    public string HeadingOf(Role role) => Has(role) ? HeadingAt(ColumnOf(role)) : "";

    public string HeadingAt(int column) => grid.Headings[column].Text;

    public bool IsNamedByUser(Role role) => Has(role) && chosen[role].Rank == NamedByUser;

    /// <summary>Whether the heading could mean something else, so that odd values are no error.</summary>
    public bool IsGuess(Role role) => Has(role) && chosen[role].Rank > Headings.LastSureRank;

    public bool IsWeakGuess(Role role) => Has(role) && chosen[role].Rank == Headings.WeakRank;

    public Closeness ClosenessOf(Role role) => chosen.GetValueOrDefault(role)?.Closeness ?? Closeness.Exact;

    /// <summary>Gives a role's column to another role.</summary>
    public void Reassign(Role from, Role to)
    {
        chosen[to] = chosen[from];
        chosen.Remove(from);
    }

    /// <summary>Leaves a role's column unused after all.</summary>
    public void Drop(Role role) => chosen.Remove(role);

    /// <summary>Leaves a role's column unused, since it cannot change the plan.</summary>
    public void DropAsIdle(Role role)
    {
        if (chosen.Remove(role, out Choice? choice))
            Idle.Add(choice.Column);
    }

    private static IEnumerable<KeyValuePair<string, string>> NamedIn(ReadOptions options) =>
        options.Columns?.Where(column =>
            !column.Key.StartsWith(VehicleHeadings.Prefix, StringComparison.OrdinalIgnoreCase)
        )
        ?? [];

    /// <summary>
    /// Beside another amount, "delivery" is more likely a date or a note, and one capacity seldom means the volume.
    /// </summary>
    private static bool Yields(Token heading) =>
        Words.Of(heading.Text) is ["delivery"] or ["volume" or "volumen" or "cube", ..];

    private static Role RoleNamed(string name)
    {
        if (Headings.Match(name) is { Rank: <= Headings.LastSureRank } match)
            return match.Role;
        string roles = string.Join(", ", Enum.GetValues<Role>().Select(Headings.NameOf));
        throw new InputException($"{Messages.Quote(name)} is no role of a column; the roles are {roles}");
    }

    /// <summary>Returns the roles that the columns could fill, by their headings and their cells.</summary>
    private IEnumerable<(Role Role, Choice Choice)> MatchesOf(IEnumerable<int> columns)
    {
        foreach (int column in columns)
        {
            if (Headings.MatchByWords(HeadingAt(column)) is not { } match)
                continue;

            bool isExact = match.Closeness == Closeness.Exact;
            int rank = isExact ? match.Rank : Math.Max(match.Rank, Headings.LastSureRank + 1);
            if (isExact || BearsOut(column, match))
                yield return (match.Role, new Choice(column, rank, match.Closeness));
        }
    }

    /// <summary>Groups the numbered columns of windows that were not chosen by their number.</summary>
    private Dictionary<Role, int?>[] FurtherWindowsAmong((Role Role, Choice Choice)[] matches)
    {
        var byNumber = matches
            .Where(match => match.Role is Role.Window or Role.Opens or Role.Closes)
            .Where(match => match.Choice != chosen.GetValueOrDefault(match.Role))
            .GroupBy(match => HeadingWords.NumberOf(HeadingAt(match.Choice.Column)));
        return [.. byNumber.Where(window => window.Key.Length > 0).Select(ColumnsOf)];

        static Dictionary<Role, int?> ColumnsOf(IEnumerable<(Role Role, Choice Choice)> window) =>
            window
                .DistinctBy(match => match.Role)
                .ToDictionary(match => match.Role, match => (int?)match.Choice.Column);
    }

    /// <summary>A heading that is only like a known one counts if its cells are of the role's kind.</summary>
    private bool BearsOut(int column, HeadingMatch<Role> match)
    {
        bool isVague = match.Rank == Headings.WeakRank || match.Closeness == Closeness.Prefixed;
        if (Headings.IsNumeric(match.Role))
            return grid.HoldsNumbers(column);
        return grid.FilledCells(column).Any(cell => RoleCells.Suits(cell, match.Role, isVague));
    }

    /// <summary>A column headed "Order" or "Job" holds the stops' ids, unless it may be needed to pair them.</summary>
    private void TakeOrderNumbersForIds(IEnumerable<Choice> candidates)
    {
        bool mayPair = Has(Role.Type) || Has(Role.Pickup);
        Choice? numbers = candidates.FirstOrDefault(choice =>
            choice.Rank == Headings.WeakRank
            && !(mayPair && choice == chosen[Role.Shipment])
            && grid.IsFilled(choice.Column)
            && grid.FilledCells(choice.Column).All(cell => cell.Text.Any(char.IsAsciiDigit))
        );
        if (numbers is null)
            return;
        if (numbers == chosen[Role.Shipment])
            Drop(Role.Shipment);
        chosen[Role.Id] = numbers;
    }

    private void Choose(Role role, Choice[] rivals)
    {
        Choice[] likely = Array.FindAll(rivals, rival => !Yields(grid.Headings[rival.Column]));
        Choice[] bestFirst = likely.Length > 0 ? likely : rivals[..1];

        // An export has all its columns, whichever of them the firm fills in.
        if (bestFirst.Any(rival => grid.IsFilled(rival.Column)))
            bestFirst = Array.FindAll(bestFirst, rival => grid.IsFilled(rival.Column));
        chosen[role] = bestFirst[0];
        if (bestFirst is not [var best, var next, ..] || !Headings.IsNumeric(role))
            return;

        // Of two names either will do. Two columns of numbers give two different plans.
        bool areEqual = next.Rank <= Headings.LastSureRank || (next.Rank == best.Rank && role == Role.Demand);
        if (!areEqual)
            return;

        string name = Headings.NameOf(role);
        string both = $"{Messages.Quote(HeadingAt(best.Column))} and {Messages.Quote(HeadingAt(next.Column))}";
        throw grid.Headings[next.Column]
            .Error($"the columns {both} could each be the {name}; choose with {OptionNames.Columns} {name}=HEADING");
    }

    private sealed record Choice(int Column, int Rank, Closeness Closeness = Closeness.Exact);
}
