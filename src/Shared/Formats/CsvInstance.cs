using Nlns.Problem;

namespace Nlns.Formats;

/// <summary>A planner's spreadsheet: a header, perhaps under a title, and a row for each stop.</summary>
internal static class CsvInstance
{
    private const int MostTitleRows = 30;

    public static Sheet Parse(string text, ReadOptions options)
    {
        var (delimiter, headerRow, header) = FindHeader(text);
        Column[] columns = ColumnsOf(header);
        List<Stop> stops = [];
        foreach (Line[] row in Csv.Rows(text, delimiter).Skip(headerRow + 1))
        {
            // A second header is where two exports were joined.
            if (row.Select(cell => cell.Text).SequenceEqual(header.Select(cell => cell.Text))) continue;
            if (row is [{ Text: ['#', ..] }]) continue;
            if (row.Skip(header.Length).Any(cell => cell.Text.Length > 0)) throw row[0].Error($"the row has {row.Length} cells, but the header has {header.Length}");
            var stop = new Stop(row[0].Number);
            foreach (var (column, cell) in columns.Zip(row)) stop[column] = cell;
            stops.Add(stop);
            if (stops.Count > Limits.Customers + 1) throw row[0].Error($"there are more customers than the limit of {Limits.Customers}");
        }

        var numerals = new Numerals(stops.SelectMany(stop => Stops.Numeric.Select(column => stop[column])), delimiter);
        foreach (Stop stop in stops)
            foreach (Column column in Stops.Numeric.Where(stop.Has)) stop[column] = numerals.Plain(stop[column]);
        return Stops.ToSheet(stops, options.MatrixFile is not null);
    }

    private static (char Delimiter, int Row, Line[] Header) FindHeader(string text)
    {
        var (delimiter, row, header) = Csv.Delimiters
            .SelectMany(delimiter => Csv.Rows(text, delimiter).Take(MostTitleRows).Select((cells, row) => (delimiter, row, cells))).DefaultIfEmpty((',', 0, []))
            .MaxBy(candidate => candidate.cells.Select(cell => Columns.Of(cell.Text)).Distinct().Count(column => column != Column.Other));
        if (header.Any(cell => Columns.Of(cell.Text) == Column.Demand)) return (delimiter, row, header);
        throw header.Count(cell => Columns.Of(cell.Text) != Column.Other) > 1 ? header[0].Error("the header has no 'demand' column")
            : new InputException("not a CVRPLIB, DIMACS, JSON or pickled instance, nor a table whose header names a 'demand' column");
    }

    private static Column[] ColumnsOf(Line[] header)
    {
        Column[] columns = Array.ConvertAll(header, cell => Columns.Of(cell.Text));
        foreach (var group in header.Index().GroupBy(heading => columns[heading.Index]).Where(group => group.Key != Column.Other).ToArray())
        {
            // Of "Name" and "Location" the plain word wins. Two columns of numbers leave no way to choose.
            var ranked = group.OrderBy(heading => !Columns.Key(heading.Item.Text).EndsWith($"{group.Key}", StringComparison.OrdinalIgnoreCase)).ToArray();
            if (group.Key == Column.Unsupported) throw header[0].Error($"the column {Text.Quote(ranked[0].Item.Text)} is a constraint that is not supported (time windows, pickups and the like)");
            if (ranked.Length > 1 && Stops.Numeric.Contains(group.Key)) throw header[0].Error($"the columns {Text.Quote(ranked[0].Item.Text)} and {Text.Quote(ranked[1].Item.Text)} mean the same; keep one");
            foreach (var (index, _) in ranked.Skip(1)) columns[index] = Column.Other;
        }
        return columns;
    }
}
