using System.Globalization;
using System.Text.Json;
using Nlns.Formats.RoadData;
using Nlns.Model;

namespace Nlns.Inference.Servers;

/// <summary>Fills a table of roads from OSRM's table service, a tile at a time.</summary>
internal sealed class OsrmTable
{
    /// <summary>What a server allows unless it is told otherwise. One that allows less gets smaller tiles.</summary>
    private const int UsualTileSide = 100;

    private readonly OsrmConnection server;
    private readonly RoadTable table;
    private readonly int size;
    private int side = UsualTileSide;
    private long filled;

    private OsrmTable(OsrmConnection server, Point[] places)
    {
        this.server = server;
        size = places.Length;
        table = new RoadTable(places, new double[size * size], new double[size * size], new double[size]);
    }

    public static RoadTable Fetch(OsrmConnection server, Point[] places)
    {
        var fetching = new OsrmTable(server, places);

        // OSRM takes no fewer than two places.
        if (places.Length > 1)
            fetching.Fill(0..places.Length, 0..places.Length);

        return fetching.table;
    }

    public static string Listed(IEnumerable<Point> places) =>
        string.Join(
            ';',
            places.Select(place =>
                string.Create(CultureInfo.InvariantCulture, $"{place.X:0.######},{place.Y:0.######}")
            )
        );

    private static int LengthOf(Range range) => range.End.Value - range.Start.Value;

    private static string Positions(int first, int count) => string.Join(';', Enumerable.Range(first, count));

    /// <summary>OSRM's sums of rounded segments can fall just below zero.</summary>
    private static double CellOf(JsonElement cell) =>
        cell.ValueKind == JsonValueKind.Null ? Roads.Missing : Math.Clamp(cell.GetDouble(), 0, Limits.Magnitude);

    private void Fill(Range rows, Range columns)
    {
        if (LengthOf(rows) <= side && LengthOf(columns) <= side && TryFetchTile(rows, columns))
            return;
        Range[] columnParts = Parts(columns);
        foreach (Range rowPart in Parts(rows))
        {
            foreach (Range columnPart in columnParts)
                Fill(rowPart, columnPart);
        }
    }

    private Range[] Parts(Range range) =>
        [.. Enumerable.Range(range.Start.Value, LengthOf(range)).Chunk(side).Select(part => part[0]..(part[^1] + 1))];

    private bool TryFetchTile(Range rows, Range columns)
    {
        string places = Listed([.. table.Places[rows], .. table.Places[columns]]);
        string query =
            $"sources={Positions(0, LengthOf(rows))}&destinations={Positions(LengthOf(rows), LengthOf(columns))}"
            + "&annotations=duration,distance&generate_hints=false";
        try
        {
            filled += server.Ask("table", places, query, reply => Read(reply, rows, columns));
        }
        catch (RequestTooLargeException refusal)
        {
            side = Math.Max(LengthOf(rows), LengthOf(columns)) / 2;
            return side > 0 ? false : throw server.Failure($"refused even the smallest table: {refusal.Message}");
        }
        if (filled < (long)size * size)
            server.Tell($"roads between {size:N0} places: {100 * filled / ((long)size * size)}%");
        return true;
    }

    /// <summary>Returns the number of cells.</summary>
    private int Read(JsonElement reply, Range rows, Range columns)
    {
        ReadMatrix(reply.GetProperty("distances"), table.Metres, rows, columns);
        ReadMatrix(reply.GetProperty("durations"), table.Seconds, rows, columns);
        if (!reply.TryGetProperty("sources", out JsonElement sources))
            return LengthOf(rows) * LengthOf(columns);
        foreach (var (row, source) in sources.EnumerateArray().Take(LengthOf(rows)).Index())
        {
            if (source.TryGetProperty("distance", out JsonElement snapped))
                table.SnappedMetres[rows.Start.Value + row] = Math.Abs(snapped.GetDouble());
        }
        return LengthOf(rows) * LengthOf(columns);
    }

    private void ReadMatrix(JsonElement tile, double[] cells, Range rows, Range columns)
    {
        if (
            tile.GetArrayLength() != LengthOf(rows)
            || tile.EnumerateArray().Any(row => row.GetArrayLength() != LengthOf(columns))
        )
        {
            throw server.Failure("answered with a table of the wrong size");
        }
        foreach (var (row, listed) in tile.EnumerateArray().Index())
        {
            foreach (var (column, cell) in listed.EnumerateArray().Index())
                cells[(rows.Start.Value + row) * size + columns.Start.Value + column] = CellOf(cell);
        }
    }
}
