using Nlns.Formats.Input;

namespace Nlns.Formats.Instances;

/// <summary>
/// A matrix file in JSON, in the order of the stops: the reply of OSRM's table service, or a bare array of rows.
/// </summary>
internal static class JsonMatrix
{
    /// <summary>
    /// The first that a file has is taken. OSRM's routes are the fastest ones, so its durations come first.
    /// </summary>
    private static readonly string[] Fields = ["durations", "distances", "matrix"];

    public static MatrixFile Read(InputFile file, int count, InputReport report)
    {
        JsonNode root = JsonParser.Parse(file, isMatrix: name => name.Length == 0 || Fields.Contains(name));
        if (root.Matrix is not null)
            return new MatrixFile(CellsOf(root, count));
        if (root["code"] is { Token.Text: not "Ok" } code)
        {
            string message = root["message"] is { } text ? $": {Messages.Quote(text.Token.Text)}" : "";
            throw code.Token.Error($"this is an error reply of OSRM, {Messages.Quote(code.Token.Text)}{message}");
        }

        string[] present = Array.FindAll(Fields, field => root[field] is not null);
        if (present.Length == 0)
            throw new InputException($"the file has none of the fields {Messages.QuoteAll(Fields)}");
        report.Matrix = $"the file's {present[0]}";
        bool isInSeconds = present[0] == "durations" && root["code"] is not null;
        report.Unused.AddRange(present.Skip(1).Select(field => $"{field} of the matrix file"));
        if (root["fallback_speed_cells"]?.ItemsOrNull is [_, ..] estimated)
        {
            report.Warnings.Add(
                $"OSRM found no road for {estimated.Count} cells of the matrix, "
                    + "and estimated them from the straight line"
            );
        }

        return new MatrixFile(CellsOf(root[present[0]]!, count), isInSeconds);
    }

    public static double[] CellsOf(JsonNode node, int count)
    {
        Limits.RequireMatrix(count);
        double[] cells = node.Matrix ?? throw node.Token.Error("the matrix must be an array of rows");
        if (cells.Length == count * count)
            return cells;
        throw node.Token.Error(
            $"{count} stops need a {count} by {count} matrix, but this one has {Math.Sqrt(cells.Length)} rows"
        );
    }
}
