using Nlns.Formats.Columns;
using Nlns.Formats.Grids;
using Nlns.Formats.Input;

namespace Nlns.Formats.Tables;

/// <summary>A table of customers, addresses or postcodes with their coordinates.</summary>
internal sealed class PlaceTable
{
    private static readonly HashSet<string> CustomerWords = Words.Set(
        "customer client account kunde kunden kundennummer kundennr location site store shop"
    );

    private readonly Grid grid;
    private readonly ColumnChoice columns;

    private PlaceTable(Grid grid)
    {
        this.grid = grid;
        columns = new ColumnChoice(grid, new ReadOptions());
        Roles = columns.Has(Role.Lat) && columns.Has(Role.Lon) ? [Role.Lat, Role.Lon] : [Role.X, Role.Y];
        if (!Roles.All(columns.Has))
        {
            throw new InputException(
                "the places have no latitude and longitude, and no x and y; "
                    + $"their headings are {Messages.QuoteAll(grid.Headings.Select(heading => heading.Text))}"
            );
        }
        foreach (Token cell in Roles.Select(columns.ColumnOf).SelectMany(grid.FilledCells).Where(cell => !cell.IsTyped))
            grid.Numerals.Learn(cell.Text);
    }

    /// <summary>The roles of its two coordinates.</summary>
    public Role[] Roles { get; }

    /// <summary>The rows that are called a depot.</summary>
    public IEnumerable<(string Name, string[] Coordinates)> Depots =>
        grid
            .Rows.Select(row =>
                (
                    Name: row.Cells.Select(cell => cell.Text)
                        .FirstOrDefault(text =>
                            Words.Of(text).Count <= 2
                            && Words.Of(text).Any(word => word is "depot" or "warehouse")
                            && DepotChoice.IsDepotWord(text)
                        ),
                    Coordinates: CoordinatesOf(row)
                )
            )
            .Where(depot => depot is { Name: not null, Coordinates: not null })!;

    public static PlaceTable Read(string path, ReadOptions options, InputReport report) =>
        InputException.Naming(path, () =>
        {
            using InputFile file = options.OpenSideFile(path, report);
            Grid grid = GridReader.ReadFile(file, Headings.CountRoles, isItsSheet: _ => false);
            CoordinateColumns.Apply(grid, report);
            return new PlaceTable(grid);
        });

    /// <summary>Returns a text as it is compared, without spaces, marks or leading zeros.</summary>
    public static string KeyOf(string text) => string.Concat(HeadingWords.All(text)).TrimStart('0');

    /// <summary>Returns the coordinates of the one place that has this text in any cell, or null.</summary>
    public string[]? Find(string text) =>
        TheOnly(
            grid.Rows.Where(row =>
                row.Cells.Select(cell => cell.Text).Append(AddressOf(grid, row)).Any(own => KeyOf(own) == KeyOf(text))
            )
        );

    /// <summary>
    /// Returns the ways to find a stop's place, the surest first. Each gives null for a stop that it does not find.
    /// </summary>
    public IEnumerable<(int[] Columns, Func<GridRow, string[]?> Find)> JoinsWith(Grid stops, InputReport report)
    {
        int[] free = [.. grid.Columns.Except(Roles.Select(columns.ColumnOf))];
        var pairs = (
            from own in free
            from other in stops.Columns
            let order = OrderOf(grid.Headings[own].Text, stops.Headings[other].Text)
            where order is not null
            orderby order
            select (Own: own, Other: other, Order: order)
        ).ToArray();
        int[] address = AddressHeadings.Of(stops.Headings);
        int[] ownAddress = AddressHeadings.Of(grid.Headings);

        // The id of an order is not that of a customer, where the stops have both.
        var keys = pairs.Where(pair => pair.Order <= 1).DistinctBy(pair => pair.Own).ToArray();
        foreach (var (own, other, _) in keys)
            yield return Join([other], row => row[own].Text, row => row[other].Text);
        if (address.Length > 0 && ownAddress.Any(column => AddressHeadings.IsStreet(grid.Headings[column].Text)))
            yield return Join(address, row => AddressOf(grid, row), row => AddressOf(stops, row));
        foreach (var (own, other, _) in pairs.Where(pair => pair.Order > 1))
            yield return Join([other], row => row[own].Text, row => row[other].Text);

        (int[], Func<GridRow, string[]?>) Join(int[] used, Func<GridRow, string> ofPlace, Func<GridRow, string> ofStop)
        {
            ILookup<string, GridRow> places = grid.Rows.ToLookup(row => KeyOf(ofPlace(row)));
            return (used, stop => KeyOf(ofStop(stop)) is [_, ..] key ? Doubted(places[key], report) : null);
        }
    }

    public static string AddressOf(Grid table, GridRow row) =>
        string.Join(
            ", ",
            AddressHeadings
                .Of(table.Headings)
                .Select(column => row[column].Text.TrimStart('\''))
                .Where(part => part.Length > 0)
        );

    /// <summary>Returns how early two columns are tried as the key, or null if they hold different things.</summary>
    private static int? OrderOf(string own, string other)
    {
        var (ownRole, otherRole) = (Headings.MatchByWords(own)?.Role, Headings.MatchByWords(other)?.Role);
        bool isSame = Words.Key(own) == Words.Key(other);
        if (AddressHeadings.IsPostcode(own) && AddressHeadings.IsPostcode(other))
            return 4;
        if (AddressHeadings.IsStreet(own) || AddressHeadings.IsStreet(other))
            return AddressHeadings.IsStreet(own) && AddressHeadings.IsStreet(other) ? 3 : null;
        if ((ownRole == Role.Id || IsCustomerKey(own)) && IsCustomerKey(other))
            return 0;
        if (
            isSame
            && ownRole is null or Role.Id
            && Words.Of(own).Any(word => word is "id" or "no" or "nr" or "number" or "code" or "key" or "ref")
        )
        {
            return 1;
        }
        return ownRole == Role.Name && otherRole == Role.Name ? 2 : null;

        static bool IsCustomerKey(string heading) =>
            Words.Of(heading).Any(CustomerWords.Contains)
            && !Words.Of(heading).Any(word => word is "name" or "phone" or "email" or "type" or "notes");
    }

    /// <summary>A place that a geocoder has doubted stays doubtful until someone clears that cell.</summary>
    private string[]? Doubted(IEnumerable<GridRow> rows, InputReport report)
    {
        string[]? found = TheOnly(rows);
        if (
            found is not null
            && rows.First()[grid.Headed("doubt").Cast<int?>().FirstOrDefault()] is { IsEmpty: false } doubt
        )
        {
            report.Warn(
                $"the place of {Messages.Quote(rows.First()[0].Text)} is doubtful: {Messages.Printable(doubt.Text)}"
            );
        }
        return found;
    }

    private string[]? TheOnly(IEnumerable<GridRow> rows) =>
        rows.Select(CoordinatesOf).OfType<string[]>().DistinctBy(pair => (pair[0], pair[1])).Take(2).ToArray()
            is [var only]
            ? only
            : null;

    private string[]? CoordinatesOf(GridRow row)
    {
        Token[] cells = Array.ConvertAll(Roles, role => row[columns.ColumnOf(role)]);
        return cells.Any(cell => cell.IsEmpty)
            ? null
            : Array.ConvertAll(cells, cell =>
                grid.Numerals.Plain(cell)
                    .Real("the coordinate")
                    .ToString("R", System.Globalization.CultureInfo.InvariantCulture)
            );
    }
}
