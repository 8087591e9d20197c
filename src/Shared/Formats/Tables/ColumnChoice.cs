using Nlns.Formats.Columns;
using Nlns.Formats.Input;

namespace Nlns.Formats.Tables;

/// <summary>Which column fills each role: the one that the user names, or else the one with the best heading.</summary>
internal sealed class ColumnChoice
{
    private const int NamedByUser = -1;

    private readonly IReadOnlyList<Token> headings;
    private readonly Dictionary<Role, (int Column, int Rank)> chosen = [];

    /// <param name="headings">The headings of all columns.</param>
    /// <param name="options">May name columns.</param>
    /// <param name="load">The columns that the vehicles' first capacity bounds.</param>
    /// <param name="taken">The columns of the load's other dimensions.</param>
    public ColumnChoice(IReadOnlyList<Token> headings, ReadOptions options, LoadColumns? load, IEnumerable<int> taken)
    {
        this.headings = headings;
        foreach (var (name, heading) in options.Columns ?? new Dictionary<string, string>())
            chosen[RoleNamed(name)] = (Find(heading), NamedByUser);
        if (load?.Delivery is { } delivery)
            chosen.TryAdd(Role.Demand, (delivery, 0));
        if (load?.Pickup is { } pickup)
            chosen.TryAdd(Role.Pickup, (pickup, 0));

        List<(Role Role, int Rank, int Column)> matches = [];
        foreach (var (column, heading) in headings.Index())
        {
            bool isFree = chosen.Values.All(choice => choice.Column != column) && !taken.Contains(column);
            if (isFree && Headings.Match(heading.Text) is { } match && !chosen.ContainsKey(match.Role))
                matches.Add((match.Role, match.Rank, column));
        }
        foreach (var rivals in matches.GroupBy(match => match.Role, match => (match.Column, match.Rank)))
        {
            // Where a vehicle has one capacity, the first amount is taken, and the others are named as unused.
            bool takesFirst = rivals.Key == Role.Demand && load is not null;
            Choose(rivals.Key, [.. rivals.OrderBy(rival => rival.Rank).Take(takesFirst ? 1 : int.MaxValue)]);
        }

        if (options.Capacity is not null)
            chosen.Remove(Role.Capacity);
    }

    public IEnumerable<Role> Roles => chosen.Keys.Order();

    /// <summary>How many roles the cells would fill as headings. The row with the most is a table's header.</summary>
    public static int Score(IReadOnlyList<Token> cells, ReadOptions options)
    {
        // The same word in a title, or as a stop's name, comes alone.
        int named = options.Columns?.Values.Count(heading => cells.Any(cell => IsHeading(cell, heading))) ?? 0;
        return named + Headings.CountRoles(cells) + (FromToRows.Heads([.. cells]) ? Headings.FewestKnown : 0);
    }

    public bool Has(Role role) => chosen.ContainsKey(role);

    public int ColumnOf(Role role) => chosen[role].Column;

    public string HeadingOf(Role role) => headings[ColumnOf(role)].Text;

    public string HeadingAt(int column) => headings[column].Text;

    public bool IsNamedByUser(Role role) => Has(role) && chosen[role].Rank == NamedByUser;

    /// <summary>Whether the heading could mean something else, so that odd values are no error.</summary>
    public bool IsGuess(Role role) => Has(role) && chosen[role].Rank > Headings.LastSureRank;

    public bool IsWeakGuess(Role role) => Has(role) && chosen[role].Rank == Headings.WeakRank;

    /// <summary>Gives a role's column to another role.</summary>
    public void Reassign(Role from, Role to)
    {
        chosen[to] = chosen[from];
        chosen.Remove(from);
    }

    /// <summary>Leaves a role's column unused after all.</summary>
    public void Drop(Role role) => chosen.Remove(role);

    /// <summary>An error that lists the headings, and says how to name a column.</summary>
    public InputException Lacking(string what, string example)
    {
        string found = Messages.QuoteAll(headings.Where(heading => !heading.IsEmpty).Select(heading => heading.Text));
        return headings[0].Error($"the header has no {what}; it has {found}; name yours with {example}");
    }

    private static bool IsHeading(Token cell, string heading) =>
        cell.Text.Equals(heading.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Beside another amount, "delivery" is more likely a date or a note, and one capacity seldom means the volume.
    /// </summary>
    private static bool Yields(Token heading) => Words.Of(heading.Text) is ["delivery"] or ["volume" or "volumen", ..];

    private static Role RoleNamed(string name)
    {
        if (Headings.Match(name) is { Rank: <= Headings.LastSureRank } match)
            return match.Role;
        string roles = string.Join(", ", Enum.GetValues<Role>().Select(Headings.NameOf));
        throw new InputException($"{Messages.Quote(name)} is no role of a column; the roles are {roles}");
    }

    /// <summary>Finds a column by its heading, or else by its number from 1.</summary>
    private int Find(string heading)
    {
        int[] columns = [.. Enumerable.Range(0, headings.Count).Where(column => IsHeading(headings[column], heading))];
        if (columns.Length == 1)
            return columns[0];
        if (columns.Length > 1)
        {
            throw headings[0]
                .Error($"several columns are headed {Messages.Quote(heading)}; give the column's number instead");
        }

        if (int.TryParse(heading, out int number) && number >= 1 && number <= headings.Count)
            return number - 1;
        throw Lacking($"column {Messages.Quote(heading)}", $"{OptionNames.Columns} ROLE=HEADING");
    }

    private void Choose(Role role, (int Column, int Rank)[] rivals)
    {
        (int Column, int Rank)[] likely = Array.FindAll(rivals, rival => !Yields(headings[rival.Column]));
        (int Column, int Rank)[] bestFirst = likely.Length > 0 ? likely : rivals[..1];
        chosen[role] = bestFirst[0];
        if (bestFirst is not [var best, var next, ..] || !Headings.IsNumeric(role))
            return;

        // Of two names either will do. Two columns of numbers give two different plans.
        bool areEqual = next.Rank <= Headings.LastSureRank || (next.Rank == best.Rank && role == Role.Demand);

        if (!areEqual)
            return;
        string name = Headings.NameOf(role);
        string both = $"{Messages.Quote(headings[best.Column].Text)} and {Messages.Quote(headings[next.Column].Text)}";
        throw headings[next.Column]
            .Error($"the columns {both} could each be the {name}; choose with {OptionNames.Columns} {name}=HEADING");
    }
}
