using Nlns.Problem;

namespace Nlns.Formats;

/// <summary>A square table of distances from row to column: in the stops' order, or in any order if names head the rows and columns.</summary>
internal static class MatrixTable
{
    public static double[] Parse(string text, int count, string[]? names)
    {
        Limits.RequireMatrix(count);
        string lastLine = Text.Lines(text).LastOrDefault().Text ?? "";
        char delimiter = "\t;|,".FirstOrDefault(lastLine.Contains, ' ');
        Line[][] rows = [.. delimiter == ' ' ? Text.Lines(text).Select(line => line.Words()) : Csv.Rows(text, delimiter)];

        // A title has one cell.
        rows = [.. rows.SkipWhile(row => row.Skip(1).All(cell => cell.Text.Length == 0) && !row[0].IsNumber)];
        if (rows.Length - count is not (0 or 1)) throw new InputException($"the matrix has {rows.Length} rows, but there are {count} stops");
        Line[][] body = rows[^count..];
        int labels = body[0].Skip(count).Any(cell => cell.Text.Length > 0) || body[1].Skip(count).Any(cell => cell.Text.Length > 0) ? 1 : 0;
        if (body.FirstOrDefault(row => row.Length < labels + count || row.Skip(labels + count).Any(cell => cell.Text.Length > 0)) is { } ragged)
            throw ragged[0].Error($"the row has {ragged.Length - labels} distances, but there are {count} stops");

        int[]? columnStops = rows.Length > count ? StopsNamed([.. rows[0].Reverse().SkipWhile(cell => cell.Text.Length == 0).Take(count).Reverse()], count, names) : null;
        int[]? rowStops = labels > 0 ? StopsNamed([.. body.Select(row => row[0])], count, names) : null;
        var numerals = new Numerals(body.SelectMany(row => row.Skip(labels)), delimiter);
        var matrix = new double[count * count];
        for (int row = 0; row < count; row++)
            for (int column = 0; column < count; column++)
            {
                int from = (rowStops ?? columnStops)?[row] ?? row, to = (columnStops ?? rowStops)?[column] ?? column;
                if (from != to) matrix[from * count + to] = MatrixCells.Parse(numerals.Plain(body[row][labels + column]));
            }
        return MatrixCells.ResolveEmpty(matrix, count);
    }

    /// <summary>Null where the labels only count the rows.</summary>
    private static int[]? StopsNamed(Line[] labels, int count, string[]? names)
    {
        if (labels.Length != count) throw labels[0].Error($"the header names {labels.Length} stops, but there are {count}");
        if (names is null || labels.Select(label => label.Text).SequenceEqual(names)) return null;
        var stopsByName = names.Index().ToLookup(stop => stop.Item, stop => stop.Index, StringComparer.OrdinalIgnoreCase);
        bool counts = labels.Index().All(label => label.Item.Text == $"{label.Index}") || labels.Index().All(label => label.Item.Text == $"{label.Index + 1}");
        if (counts && !labels.All(label => stopsByName.Contains(label.Text))) return null;
        HashSet<int> seen = [];
        return Array.ConvertAll(labels, label => stopsByName[label.Text].ToArray() is [int stop] && seen.Add(stop) ? stop : throw label.Error($"{Text.Quote(label.Text)} does not name exactly one stop, once"));
    }
}
