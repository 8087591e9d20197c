using System.Globalization;
using System.Text;
using Nlns.Formats.Grids;
using Nlns.Formats.Input;
using Nlns.Formats.Tables;
using Nlns.Model;

namespace Nlns.Inference.Servers;

/// <summary>
/// The answers of a geocoder, as a table that also serves as the places. An address that was not found has a row
/// without coordinates, which the user may fill in.
/// </summary>
internal sealed class PlaceCache
{
    private static readonly string[] Header = ["address", "lat", "lon", "match", "doubt"];

    private readonly Dictionary<string, (string Address, Geocoded? Place)> known = [];

    public PlaceCache(string path)
    {
        Path = path;
        Files.RequireWritable(path);
        if (!File.Exists(path))
            return;

        Grid grid = InputException.Naming(path, () => Read(path))
            ?? throw new InputException($"{path}: the geocoder's answers would overwrite this file");
        foreach (GridRow row in grid.Rows)
            known[PlaceTable.KeyOf(row[0].Text)] = (row[0].Text, InputException.Naming(path, () => PlaceOf(row)));

        Geocoded? PlaceOf(GridRow row) =>
            row[1].IsEmpty ? null : new(new Point(NumberOf(row[2]), NumberOf(row[1])), row[3].Text, row[4].Text);

        static double NumberOf(Token cell) => (cell with { Text = cell.Text.Replace(',', '.') }).Real("the coordinate");
    }

    public string Path { get; }

    /// <summary>Whether a file is such a table, or is not there yet.</summary>
    public static bool MayBe(string path) =>
        !File.Exists(path) || InputException.Naming(path, () => Read(path)) is not null;

    public bool Has(string address) => known.ContainsKey(PlaceTable.KeyOf(address));

    public Geocoded? Find(string address) => known[PlaceTable.KeyOf(address)].Place;

    /// <summary>Saves at once, so that an interrupted run need not ask again.</summary>
    public void Add(string address, Geocoded? place)
    {
        known[PlaceTable.KeyOf(address)] = (address, place);
        var text = new StringBuilder('\uFEFF' + Csv.Row(Header));
        foreach (var (own, found) in known.Values)
        {
            // A negative coordinate is a number, and must not be marked as text.
            string coordinates = found is null
                ? ","
                : string.Create(CultureInfo.InvariantCulture, $"{found.Place.Y},{found.Place.X}");
            text.Append(
                CultureInfo.InvariantCulture,
                $"{Csv.Row(own).TrimEnd('\n')},{coordinates},{Csv.Row(found?.Match ?? "", found?.Doubt ?? "not found")}"
            );
        }
        Files.Write(Path, text.ToString());
    }

    private static Grid? Read(string path)
    {
        using InputFile file = InputFile.Open(path);
        Grid? grid = Workbook.Recognises(file)
            ? null
            : GridReader.ReadFile(
                file,
                cells => cells.Count(cell => Header.Contains(cell.Text)),
                isItsSheet: _ => false
            );
        return grid?.Headings.Select(heading => heading.Text).SequenceEqual(Header) == true ? grid : null;
    }
}
