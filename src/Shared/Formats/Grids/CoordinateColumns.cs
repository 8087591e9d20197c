using System.Globalization;
using Nlns.Formats.Cells;
using Nlns.Formats.Columns;
using Nlns.Formats.Input;

namespace Nlns.Formats.Grids;

/// <summary>Gives a table plain columns of latitudes and longitudes, however its file writes them.</summary>
internal static class CoordinateColumns
{
    private static readonly HashSet<string> Latitudes = Words.Set("lat latitude latitud breite breitengrad");
    private static readonly HashSet<string> Longitudes = Words.Set("lon lng long longitude longitud lange langengrad");

    /// <summary>Words that say that a column holds places, and not whose they are.</summary>
    private static readonly HashSet<string> PlaceWords = Words.Set(
        "coordinates coordinate coords koordinaten coordenadas coordonnees location geolocation position point",
        "geometry geom geo gps wkt latlng latlon latlong lonlat lnglat"
    );

    /// <summary>Words that say whose place a column holds, where a row may have several.</summary>
    private static readonly HashSet<string> Owners = Words.Set(
        "start end depot home now current pickup collection origin from delivery dropoff destination to"
    );

    public static void Apply(Grid grid, InputReport report)
    {
        int[] columns = [.. grid.Columns.Except(grid.Ignored).Where(grid.IsFilled)];
        int[] pairs = Array.FindAll(columns, column => HoldsPairs(grid, column));
        int[] angles = [.. columns.Except(pairs).Where(column => WordsOf(grid, column).Any(IsAxis))];
        foreach (int column in angles)
            MakeAnglesPlain(grid, column);

        // Columns of their own come first, since a column of pairs may be only a copy of them.
        foreach (int column in pairs)
        {
            if (!angles.Any(other => OwnerOf(grid, other) == OwnerOf(grid, column)))
                Divide(grid, column, report);
        }
    }

    private static List<string> WordsOf(Grid grid, int column) => HeadingWords.All(grid.Headings[column].Text);

    private static bool IsAxis(string word) => Latitudes.Contains(word) || Longitudes.Contains(word);

    private static string OwnerOf(Grid grid, int column) =>
        string.Join(' ', WordsOf(grid, column).Where(Owners.Contains));

    private static bool HoldsPairs(Grid grid, int column) =>
        WordsOf(grid, column).Any(word => IsAxis(word) || PlaceWords.Contains(word) || Owners.Contains(word))
        && grid.FilledCells(column).All(cell => DegreeText.Place(cell.Text, longitudeIsFirst: false) is not null);

    private static void MakeAnglesPlain(Grid grid, int column)
    {
        foreach (GridRow row in grid.Rows.Where(row => !row[column].IsNumber))
        {
            if (DegreeText.MarkedAngle(row[column].Text) is { } degrees)
                row.Set(column, TextOf(degrees), isNumber: true);
        }
    }

    private static void Divide(Grid grid, int column, InputReport report)
    {
        string? firstAxis = WordsOf(grid, column).Find(word => IsAxis(word) || word is "lonlat" or "lnglat");
        bool longitudeIsFirst = firstAxis is not null && !Latitudes.Contains(firstAxis);
        int latitudes = grid.AddColumn($"{OwnerOf(grid, column)} lat".Trim());
        int longitudes = grid.AddColumn($"{OwnerOf(grid, column)} lon".Trim());
        foreach (GridRow row in grid.Rows)
        {
            if (DegreeText.Place(row[column].Text, longitudeIsFirst) is not var (latitude, longitude))
                continue;
            row.Cells[latitudes] = row[column] with { Text = TextOf(latitude), IsTyped = true };
            row.Cells[longitudes] = row[column] with { Text = TextOf(longitude), IsTyped = true };
        }

        grid.Consulted.Add(column);
        bool saysOrder = firstAxis is not null || grid.FilledCells(column).All(cell => cell.Text.Any(char.IsLetter));
        if (!saysOrder)
        {
            report.Warnings.Add(
                $"in the column {Messages.Quote(grid.NameOf(column))} the latitude was taken to come first; "
                    + "to be sure, head it 'lat, lon' or 'lon, lat'"
            );
        }
    }

    private static string TextOf(double degrees) => degrees.ToString("R", CultureInfo.InvariantCulture);
}
