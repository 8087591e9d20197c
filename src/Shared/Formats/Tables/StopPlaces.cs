using System.Globalization;
using Nlns.Formats.Columns;
using Nlns.Formats.Grids;
using Nlns.Formats.Input;

namespace Nlns.Formats.Tables;

/// <summary>Gives coordinates to the stops that have none, from a table of places or from a geocoder.</summary>
internal sealed class StopPlaces(Grid stops, ReadOptions options, InputReport report)
{
    private readonly PlaceTable? table = options.PlacesFile is { } path ? PlaceTable.Read(path, options, report) : null;

    public PlaceTable? Table => table;

    /// <summary>Returns the columns of two coordinates, which are added if the stops lack them.</summary>
    public int[] ColumnsFor(Role[] roles)
    {
        var columns = new StopColumns(stops, options);
        return Array.ConvertAll(roles, role => columns.Find(role) ?? stops.AddColumn(Headings.NameOf(role)));
    }

    /// <summary>
    /// Returns the coordinates of a place that is named by a key or an address, or null if nobody knows it.
    /// </summary>
    public string[]? Find(string text) => table?.Find(text) ?? Geocode([text])[0];

    /// <summary>The roles of the coordinates that it gives.</summary>
    public Role[] Roles => table?.Roles ?? [Role.Lat, Role.Lon];

    public void Fill()
    {
        if (table is null && options.Geocoder is null)
            return;

        int[] coordinates = ColumnsFor(Roles);
        List<GridRow> missing = stops.Rows.FindAll(row => coordinates.All(column => row[column].IsEmpty));
        foreach (var (used, find) in table?.JoinsWith(stops, report) ?? [])
        {
            if (missing.RemoveAll(row => TrySet(row, find(row))) > 0)
                stops.Consulted.UnionWith(used);
        }

        GridRow[] addressed = [.. missing.Where(row => PlaceTable.AddressOf(stops, row).Length > 0)];
        string[] addresses = Array.ConvertAll(addressed, row => PlaceTable.AddressOf(stops, row));
        foreach (var (row, found) in addressed.Zip(Geocode(addresses)))
        {
            if (TrySet(row, found))
                missing.Remove(row);
        }
        if (options.Geocoder is not null)
            stops.Consulted.UnionWith(AddressHeadings.Of(stops.Headings));
        if (missing.Count == 0)
            return;

        string remedy = options.Geocoder is null
            ? $"add them to {options.PlacesFile}, under a heading that the stops have too"
            : "mend their addresses, or type their coordinates";
        throw new InputException($"no place was found for {Messages.List([.. missing.Select(Describe)])}; {remedy}");

        bool TrySet(GridRow row, string[]? found)
        {
            foreach (var (column, text) in coordinates.Zip(found ?? []))
                row.Set(column, text, isNumber: true);
            return found is not null;
        }
    }

    private string Describe(GridRow row)
    {
        string label = row.Cells.Select(cell => cell.Text).FirstOrDefault(text => text.Length > 0, "");
        string address = PlaceTable.AddressOf(stops, row);
        return $"{Messages.Quote(label)} (line "
            + $"{row.Line}{(address.Length > 0 && address != label ? $", {Messages.Printable(address)}" : "")})";
    }

    private string[]?[] Geocode(string[] addresses)
    {
        if (options.Geocoder is not { } geocoder)
            return new string[]?[addresses.Length];

        Geocoded?[] found = geocoder.Find(addresses);
        foreach (var (address, place) in addresses.Zip(found).Where(pair => pair.Second is { Doubt: [_, ..] }))
            report.Warn($"the place of {Messages.Quote(address)} is doubtful: {Messages.Printable(place!.Doubt)}");
        return Array.ConvertAll(found, place =>
            place is null
                ? null
                : (string[])
                    [
                        place.Place.Y.ToString("R", CultureInfo.InvariantCulture),
                        place.Place.X.ToString("R", CultureInfo.InvariantCulture),
                    ]
        );
    }
}
