using Nlns.Formats.Input;
using Nlns.Model;

namespace Nlns.Formats.RoadData;

/// <summary>
/// A saved <see cref="RoadTable"/>. It lists its places, so it serves any day whose stops are among them.
/// </summary>
internal sealed class RoadFile(string path, Func<InputFile> open) : IRoadSource
{
    private const int FormatVersion = 1;

    public string Name => path;

    public static byte[] Write(RoadTable table) =>
        JsonOutput.Bytes(json =>
        {
            json.WriteNumber("format", FormatVersion);
            json.WriteRows("places", table.Places.Select(place => (double[])[place.X, place.Y]), json.WriteNumberValue);
            json.WriteArray("snapped", table.SnappedMetres, json.WriteNumberValue);
            json.WriteRows("distances", table.Metres.Chunk(table.Places.Length), json.WriteFiniteOrNull);
            json.WriteRows("durations", table.Seconds.Chunk(table.Places.Length), json.WriteFiniteOrNull);
        });

    public RoadTable TableFor(Point[] places) => InputException.Naming(path, Read);

    private static Point ToPlace(JsonNode place) =>
        place.Items("a place") is [var longitude, var latitude]
            ? new Point(longitude.Token.Real("the longitude"), latitude.Token.Real("the latitude"))
            : throw place.Token.Error("a place is a longitude and a latitude");

    private static double[] CellsOf(JsonNode root, string field, int count)
    {
        if (root[field]?.Matrix is not { } cells || cells.Length != count * count)
            throw new InputException($"'{field}' is not a matrix of its {count} places");
        return Array.ConvertAll(cells, cell => double.IsNaN(cell) ? double.PositiveInfinity : cell);
    }

    private RoadTable Read()
    {
        const string Mistaken =
            $"this is no file from {OptionNames.SaveRoads}; a plain matrix goes with {OptionNames.Matrix}";
        using InputFile file = open();
        if (!JsonParser.Recognises(file))
            throw new InputException(Mistaken);
        JsonNode root = JsonParser.Parse(file, isMatrix: name => name is "distances" or "durations");
        FormatVersions.Require(root["format"]?.Token ?? throw new InputException(Mistaken), FormatVersion);

        Point[] places =
        [
            .. (root["places"] ?? throw new InputException(Mistaken)).Items("the places").Select(ToPlace),
        ];
        double[] snapped =
        [
            .. root["snapped"]?.Items("snapped").Select(cell => cell.Token.NonNegative("a distance")) ?? [],
        ];
        if (snapped.Length != places.Length)
            throw new InputException($"'snapped' does not list its {places.Length} places");
        return new RoadTable(
            places,
            CellsOf(root, "distances", places.Length),
            CellsOf(root, "durations", places.Length),
            snapped
        );
    }
}
