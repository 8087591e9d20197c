using Nlns.Formats.Cells;
using Nlns.Formats.Columns;
using Nlns.Formats.Input;

namespace Nlns.Formats.Grids;

/// <summary>
/// Reports the columns that have no role. One that looks like a rule gets a warning of its own, so that it is not lost
/// among the phone numbers.
/// </summary>
internal static class UnusedColumns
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
        "weight volume cube pallet pallets qty quantity load pieces boxes cases cartons crates parcels packages",
        "capacity payload gewicht menge"
    );
    private static readonly HashSet<string> Lengths = Words.Set("duration minutes min mins dwell time hours dauer");
    private static readonly HashSet<string> Money = Words.Set("price fee tax value revenue discount");
    private static readonly HashSet<string> Called = Words.Set("cancelled canceled void refunded deleted storniert");

    /// <param name="grid">The table.</param>
    /// <param name="used">The columns that have a role.</param>
    /// <param name="withoutEffect">The columns that were understood, but cannot change this plan.</param>
    /// <param name="isVehicleName">Tells the names of the vehicles. It is null if this is their own table.</param>
    /// <param name="report">Takes the list and the warnings.</param>
    public static void Report(
        Grid grid,
        IEnumerable<int> used,
        IEnumerable<int> withoutEffect,
        Func<string, bool>? isVehicleName,
        InputReport report
    )
    {
        bool isOfVehicles = isVehicleName is null;
        foreach (int column in grid.Columns.Except([.. used, .. grid.Ignored, .. grid.Consulted]))
        {
            bool isFilled = grid.IsFilled(column);
            if (
                !isFilled && (isOfVehicles || grid.Headings[column].IsEmpty || Grid.IsAdded(grid.Headings[column].Text))
            )
            {
                continue;
            }

            string name = grid.NameOf(column);
            string whose = isOfVehicles ? " of the vehicles" : "";
            bool mayBeARule = isFilled && !withoutEffect.Contains(column);
            if (mayBeARule && RuleIn(grid, column, isVehicleName) is var (what, advice))
            {
                report.Warnings.Add(
                    $"the column {Messages.Quote(name)}{whose} seems to hold {what}, but was not used; {advice}, "
                        + $"or silence this with {OptionNames.Ignore}"
                );
                report.Doubtful.Add(name + whose);
                continue;
            }

            report.Unused.Add(name + whose);
            if (mayBeARule && !grid.Headings[column].IsEmpty)
                (isOfVehicles ? report.Harmless.Vehicles : report.Harmless.Stops).Add(name);
        }
    }

    private static (string What, string Advice)? RuleIn(Grid grid, int column, Func<string, bool>? isVehicleName)
    {
        string heading = grid.Headings[column].Text;
        List<string> words = HeadingWords.All(heading);
        Token[] cells = [.. grid.FilledCells(column).Take(CellsAsked)];
        bool isOfVehicles = isVehicleName is null;
        bool areNumbers = Mostly(cell => CellUnits.Split(cell.Text) is not null) && !words.Any(Money.Contains);
        bool isAlwaysNo = grid.FilledCells(column).All(cell => !cell.IsNumber && CellWords.Truth(cell) == false);
        if (isAlwaysNo || words.Any(Records.Contains))
            return null;

        if (Mostly(cell => WindowCells.HoldsWindow(cell, isVague: true)))
            return ("time windows", Use(isOfVehicles ? "hours" : "window"));
        if (Mostly(cell => WindowCells.IsMoment(cell.Text, needsClock: true)))
            return ("times", $"{Use("opens")} or as 'closes'");
        if (Mostly(cell => DatedTime.Parse(cell.Text) is not null))
        {
            return grid.FilledCells(column).DistinctBy(cell => cell.Text).Count() > 1
                ? ("several days, which are all planned as one", Pick("DAY"))
                : null;
        }
        if (
            areNumbers
            && (
                words.Any(Amounts.Contains)
                || Measure.In(heading) is { Kind: not Measure.Distance }
                || Mostly(cell => Measure.In(CellUnits.Split(cell.Text)?.Unit ?? "") is not null)
                || Headings.Match(heading)?.Role == Role.Demand
            )
        )
        {
            return (
                "amounts",
                isOfVehicles
                    ? $"give the stops a column for the same load, or pair the two in {OptionNames.Mapping}"
                    : $"{Use("demand")}, or give the vehicles a column {Messages.Quote($"Max {heading}")}"
            );
        }
        if (areNumbers && words.Any(Lengths.Contains))
            return ("lengths of time", Use(isOfVehicles ? "maxduration" : "service"));
        if (
            grid.FilledCells(column).FirstOrDefault(cell => Called.Contains(Words.Key(cell.Text))) is
            { Text: not null } off
        )
        {
            return (
                $"rows that are {Messages.Quote(off.Text)}",
                $"leave them out with {OptionNames.Where} {Messages.Quote($"{heading}!={off.Text}")}"
            );
        }
        if (isOfVehicles)
            return RuleOfVehicles(heading, areNumbers, words) is { } role ? ("a rule", Use(role)) : null;

        if (
            Mostly(cell => CellWords.Priority(cell) is not null)
            && cells.Any(cell =>
                cell.Text.Length > 1
                && CellWords.Truth(cell) is null
                && CellWords.Priority(cell) > CellWords.NormalPriority
            )
        )
        {
            return ("priorities", Use("priority"));
        }
        if (Mostly(cell => !cell.IsNumber && isVehicleName!(cell.Text)))
            return ("vehicles' names", Use("vehicle"));
        return
            Headings.MatchByWords(heading)
                is {
                    Role: >= Role.Window and not (Role.Shipment or Role.Position or Role.Done),
                    Rank: < Headings.WeakRank
                } match
            ? (
                "a rule",
                match.Role is Role.Skills or Role.Vehicle or Role.PreferredVehicle
                    ? $"list the vehicles with {OptionNames.Fleet} and {Use(Headings.NameOf(match.Role))}"
                    : Use(Headings.NameOf(match.Role))
            )
            : null;

        bool Mostly(Func<Token, bool> fits) => cells.Count(fits) >= Most * cells.Length;

        string Use(string role)
        {
            string prefix = isOfVehicles ? VehicleHeadings.Prefix : "";
            string choice = $"{prefix}{role}={(heading.Length > 0 ? heading : $"{column + 1}")}";
            return $"use it with {OptionNames.Columns} {Messages.Quote(choice, whole: true)}";
        }

        string Pick(string value) => $"pick one with {OptionNames.Where} {Messages.Quote($"{heading}={value}")}";
    }

    private static string? RuleOfVehicles(string heading, bool areNumbers, List<string> words)
    {
        if (VehicleHeadings.Match(heading) is { Role: not VehicleRole.Name } match)
            return Words.Key(VehicleHeadings.NameOf(match.Role));
        if (areNumbers && VehicleHeadings.SaysLimit(heading))
            return "capacity";
        return areNumbers && words.Any(word => word is "cost" or "rate") ? "fixedcost" : null;
    }
}
