using Nlns.Formats.Columns;
using Nlns.Formats.Input;

namespace Nlns.Formats.Grids;

/// <summary>Finds the units of a table's numbers where they do not stand as words in their own headings.</summary>
internal static class UnitColumns
{
    /// <summary>A heading of units has a word that ends in one of these.</summary>
    private static readonly string[] Endings =
    [
        "unit",
        "units",
        "uom",
        "einheit",
        "unite",
        "unidad",
        "eenheid",
        "type",
    ];

    /// <summary>
    /// The codes that ERP systems use for units. They are too short or too common to count in a heading.
    /// </summary>
    private static readonly Dictionary<string, string> Codes = new(StringComparer.OrdinalIgnoreCase)
    {
        ["TO"] = "t",
        ["TNE"] = "t",
        ["KGM"] = "kg",
        ["GRM"] = "g",
        ["LBR"] = "lb",
        ["MTQ"] = "m3",
        ["LTR"] = "l",
    };

    /// <summary>These are recognised at the end of a heading that is written as one word.</summary>
    private static readonly string[] JoinedUnits =
    [
        .. Words.Set(
            "hours hour minutes minute mins min seconds secs sec kgs kg lbs lb tonnes tons m3 km miles mile mi mph"
        ),
    ];

    public static void Apply(Grid grid)
    {
        ReadJoinedUnits(grid);
        ReadColumnsOfUnits(grid);
    }

    /// <summary>Gives their units to columns such as "MAXHOURS", which no capital or space divides.</summary>
    private static void ReadJoinedUnits(Grid grid)
    {
        foreach (int column in grid.Columns)
        {
            string heading = grid.Headings[column].Text;
            string key = Words.Key(heading);
            string? unit = Array.Find(JoinedUnits, unit => key.EndsWith(unit, StringComparison.Ordinal));
            if (unit is null || Measure.In(heading) is not null || TimeText.UnitIn(heading) is not null)
                continue;

            bool isKnown = Headings.MatchByWords(heading) is not null || VehicleHeadings.Match(heading) is not null;
            if (isKnown && grid.HoldsNumbers(column))
                grid.SetUnit(column, unit);
        }
    }

    /// <summary>Reads the columns that give each row's unit for another column, as "Weight unit" does.</summary>
    private static void ReadColumnsOfUnits(Grid grid)
    {
        foreach (int units in grid.Columns.Except(grid.Ignored).Where(column => HeadsUnits(grid, column)))
        {
            string[] names = [.. grid.FilledCells(units).Select(UnitIn).Distinct()];
            bool areMeasures = names.Select(name => Measure.In(name)?.Kind).Distinct().ToArray() is [not null];
            bool areTimes = names.Length > 0 && names.All(name => TimeText.UnitIn(name) is not null);
            if (!(areMeasures || areTimes) || NumbersFor(grid, units) is not { } numbers)
                continue;

            // The metric units convert into each other without long fractions.
            if (areMeasures && names.Length > 1 && grid.UnitOf(numbers) is null)
                grid.SetUnit(numbers, Measure.In(names[0])!.BaseName);
            foreach (Token cell in grid.FilledCells(numbers).Where(cell => !cell.IsTyped))
                grid.Numerals.Learn(cell.Text);
            foreach (GridRow row in grid.Rows.Where(row => !row[numbers].IsEmpty && !row[units].IsEmpty))
                Convert(grid, row, numbers, UnitIn(row[units]), areMeasures);
            grid.Consulted.Add(units);
        }
    }

    /// <summary>Whether a column's heading says that it holds units.</summary>
    public static bool HeadsUnits(Grid grid, int column) => Words.Of(grid.Headings[column].Text).Any(NamesUnits);

    /// <summary>Returns the usual name of the unit in a cell.</summary>
    public static string UnitIn(Token cell) => Codes.GetValueOrDefault(cell.Text, cell.Text);

    private static bool NamesUnits(string word) =>
        Endings.Any(ending => word.EndsWith(ending, StringComparison.Ordinal));

    /// <summary>Returns the column of numbers that the units' heading names, or else one next to them.</summary>
    private static int? NumbersFor(Grid grid, int units)
    {
        string key = Words.Key(grid.Headings[units].Text);
        string subject = Endings.Aggregate(key, (rest, ending) => rest.Replace(ending, "")).TrimEnd('s');
        IEnumerable<int> named = grid.Columns.Where(column =>
            subject.Length > 0 && Words.Key(grid.Headings[column].Text).Contains(subject, StringComparison.Ordinal)
        );
        IEnumerable<int> beside = grid.Columns.Where(column =>
            Math.Abs(column - units) == 1
            && Headings.MatchByWords(grid.Headings[column].Text)?.Role is Role.Demand or Role.Service
        );
        return named
            .OrderBy(column => Math.Abs(column - units))
            .Concat(beside)
            .Where(column => grid.IsFilled(column) && grid.FilledCells(column).All(IsBareNumber))
            .Cast<int?>()
            .FirstOrDefault();

        static bool IsBareNumber(Token cell) => CellUnits.Split(cell.Text) is (_, "");
    }

    private static void Convert(Grid grid, GridRow row, int column, string unit, bool isMeasure)
    {
        if (isMeasure)
            CellUnits.Convert(grid, row, column, row[column].Text, Measure.In(unit));
        else
            row.Set(column, $"{grid.Numerals.Plain(row[column]).Text} {unit}");
    }
}
