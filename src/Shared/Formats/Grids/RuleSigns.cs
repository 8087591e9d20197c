using Nlns.Formats.Cells;
using Nlns.Formats.Columns;
using Nlns.Formats.Input;

namespace Nlns.Formats.Grids;

/// <summary>Looks for the signs of a rule in the heading and the cells of one unused column.</summary>
/// <param name="grid">The table.</param>
/// <param name="column">The column.</param>
/// <param name="vehicles">What the vehicles are called and can do. It is null if this is their own table.</param>
internal sealed class RuleSigns(Grid grid, int column, VehicleWords? vehicles)
{
    /// <summary>A column is of a kind if this share of its first cells is.</summary>
    private const double Most = 0.6;
    private const int CellsAsked = 200;

    /// <summary>Words of a heading whose times only record what has happened.</summary>
    private static readonly HashSet<string> Records = Words.Set(
        "created updated modified changed paid printed ordered placed invoice invoiced actual eta fulfilled",
        "cancelled canceled exported imported timestamp last birth since erstellt"
    );
    private static readonly HashSet<string> Amounts = Words.Set(
        "cube qty load pieces boxes cases cartons crates parcels packages payload carga peso colis colli bultos"
    );
    private static readonly HashSet<string> Lengths = Words.Set("duration minutes min mins dwell time hours dauer");
    private static readonly HashSet<string> Money = Words.Set("price fee tax value revenue discount");
    private static readonly HashSet<string> Cancellations = Words.Set(
        "cancelled canceled void refunded deleted storniert"
    );
    private static readonly HashSet<string> PartsOfDay = Words.Set(
        "am pm morning afternoon evening vormittag vormittags nachmittag nachmittags matin apresmidi manana tarde"
    );
    private static readonly HashSet<string> Positions = Words.Set("first last");

    // These count anywhere within a word, so that they are found in compounds and in related languages.
    private static readonly string[] AmountStems =
    [
        .. Words.Set("weight gewicht poids volum pallet palet quantit quantid cantidad menge capacit"),
    ];
    private static readonly (string Stem, string What, string Role)[] RuleStems =
    [
        ("priori", "priorities", "priority"),
        ("urgen", "priorities", "priority"),
        ("window", "time windows", "window"),
        ("fenster", "time windows", "window"),
        ("deadline", "times", "closes"),
        ("skill", "skills", "skills"),
        ("habilidad", "skills", "skills"),
        ("competenc", "skills", "skills"),
    ];

    private readonly string heading = grid.Headings[column].Text;
    private readonly string key = Words.Key(grid.Headings[column].Text);
    private readonly string[] words =
    [
        .. HeadingWords.All(grid.Headings[column].Text).Union(Headings.WordsOf(grid.Headings[column].Text)),
    ];
    private readonly Token[] cells = [.. grid.FilledCells(column).Take(CellsAsked)];

    private bool IsOfVehicles => vehicles is null;

    private bool HoldsNumbers => Mostly(cell => CellUnits.Split(cell.Text) is not null) && !words.Any(Money.Contains);

    /// <summary>
    /// Returns what the column seems to hold and how to use it, or null if it does not look like a rule.
    /// </summary>
    public (string What, string Advice)? Find()
    {
        bool isAlwaysNo = grid.FilledCells(column).All(cell => !cell.IsNumber && CellWords.Truth(cell) == false);
        if (isAlwaysNo || words.Any(Records.Contains))
            return null;
        if (Mostly(cell => DatedTime.Parse(cell.Text) is not null) && SignOfTimes() is null)
            return SignOfSeveralDays();
        return SignOfTimes()
            ?? SignOfAmounts()
            ?? SignOfCancellations()
            ?? (vehicles is null ? SignAmongVehicles() : SignInCells(vehicles) ?? SignInHeading());
    }

    private (string, string)? SignOfTimes()
    {
        string windowRole = IsOfVehicles ? "hours" : "window";
        if (Mostly(cell => WindowCells.HoldsWindow(cell, isVague: true)))
            return ("time windows", Use(windowRole));
        if (Mostly(cell => WindowCells.IsMoment(cell.Text, needsClock: true)))
            return ("times", $"{Use("opens")} or as 'closes'");
        if (Mostly(cell => PartsOfDay.Contains(Words.Key(cell.Text))))
            return ("parts of the day", $"list their hours as codes in {OptionNames.Mapping} and {Use(windowRole)}");
        return null;
    }

    private (string, string)? SignOfSeveralDays()
    {
        if (grid.FilledCells(column).DistinctBy(cell => cell.Text).Count() == 1)
            return null;
        string filter = Messages.Quote($"{heading}=DAY");
        return ("several days, which are all planned as one", $"pick one with {OptionNames.Where} {filter}");
    }

    private (string, string)? SignOfAmounts()
    {
        bool holdsUnits = UnitColumns.HeadsUnits(grid, column) && cells.Any(IsUnitOfLoad);
        if (holdsUnits && cells.DistinctBy(cell => cell.Text).Count() > 1)
            return ("different units", "give all the amounts of a column in units of one kind");
        if (!HoldsNumbers)
            return null;

        bool namesAmounts =
            words.Any(Amounts.Contains)
            || AmountStems.Any(key.Contains)
            || Measure.In(heading) is { Kind: not Measure.Distance }
            || Headings.MatchByWords(heading)?.Role == Role.Demand;
        if (namesAmounts || Mostly(cell => Measure.In(CellUnits.Split(cell.Text)?.Unit ?? "") is not null))
        {
            string advice = IsOfVehicles
                ? $"give the stops a column for the same load, or pair the two in {OptionNames.Mapping}"
                : $"{Use("demand")}, or give the vehicles a column {Messages.Quote($"Max {Grid.OwnHeading(heading)}")}";
            return ("amounts", advice);
        }
        return words.Any(Lengths.Contains) ? ("lengths of time", Use(IsOfVehicles ? "maxduration" : "service")) : null;

        static bool IsUnitOfLoad(Token cell) =>
            Words.Of(cell.Text).Count == 1 && Measure.In(UnitColumns.UnitIn(cell)) is { Kind: not Measure.Distance };
    }

    private (string, string)? SignOfCancellations()
    {
        string? cancelled = grid.FilledCells(column)
            .Select(cell => cell.Text)
            .FirstOrDefault(text => Cancellations.Contains(Words.Key(text)));
        if (cancelled is null)
            return null;
        string filter = Messages.Quote($"{heading}!={cancelled}");
        return ($"rows that are {Messages.Quote(cancelled)}", $"leave them out with {OptionNames.Where} {filter}");
    }

    private (string, string)? SignAmongVehicles()
    {
        if (VehicleHeadings.Match(heading) is { Role: not VehicleRole.Name } match)
            return ("a rule", Use(Words.Key(VehicleHeadings.NameOf(match.Role))));
        if (HoldsNumbers && VehicleHeadings.SaysLimit(heading))
            return ("a rule", Use("capacity"));
        if (HoldsNumbers && words.Any(word => word is "cost" or "rate"))
            return ("a rule", Use("fixedcost"));
        return null;
    }

    private (string, string)? SignInCells(VehicleWords known)
    {
        if (Mostly(cell => CellWords.Priority(cell) is not null) && cells.Any(IsUrgent))
            return ("priorities", Use("priority"));
        if (Mostly(cell => !cell.IsNumber && known.IsName(cell.Text)))
            return ("vehicles' names", Use("vehicle"));
        if (cells.Any(cell => !cell.IsNumber && known.IsSkill(cell.Text)))
            return ("skills", Use("skills"));
        if (known.IsSkill(heading) && cells.Any(cell => CellWords.Truth(cell) == true))
            return ("a need", "name it in a column 'skills' of both the stops and the vehicles");
        if (cells.Any(cell => Positions.Contains(Words.Key(cell.Text))))
            return ("stops that come first or last", Use("position"));
        return null;

        static bool IsUrgent(Token cell) =>
            cell.Text.Length > 1
            && CellWords.Truth(cell) is null
            && CellWords.Priority(cell) > CellWords.NormalPriority;
    }

    private (string, string)? SignInHeading()
    {
        if (
            Headings.MatchByWords(heading) is
            {
                Role: >= Role.Window and not (Role.Shipment or Role.Position or Role.Done),
                Rank: < Headings.WeakRank
            } match
        )
        {
            string advice = Use(Headings.NameOf(match.Role));
            if (match.Role is Role.Vehicle or Role.PreferredVehicle && vehicles != VehicleWords.None)
                return ("names that none of the vehicles has", "mend them");
            bool needsVehicles = match.Role is Role.Skills or Role.Vehicle or Role.PreferredVehicle;
            return ("a rule", needsVehicles ? $"list the vehicles with {OptionNames.Fleet} and {advice}" : advice);
        }
        foreach (var (stem, what, role) in RuleStems)
        {
            if (key.Contains(stem, StringComparison.Ordinal))
                return (what, Use(role));
        }
        return null;
    }

    private bool Mostly(Func<Token, bool> fits) => cells.Count(fits) >= Most * cells.Length;

    private string Use(string role)
    {
        string prefix = IsOfVehicles ? VehicleHeadings.Prefix : "";
        string name = heading.Length > 0 ? Grid.OwnHeading(heading) : $"{column + 1}";
        return $"use it with {OptionNames.Columns} {Messages.Quote($"{prefix}{role}={name}", whole: true)}";
    }
}
