namespace Nlns.Formats;

/// <summary>TSPLIB's nine matrix layouts. The section is one stream of numbers; its line breaks mean nothing.</summary>
internal static class TsplibMatrix
{
    public static double[] Parse(TsplibDocument.Section section, Line? format, int count)
    {
        // A triangle by columns lists the same numbers as the other triangle by rows.
        (bool Lower, bool Diagonal, bool Upper) has = format?.Text switch
        {
            "FULL_MATRIX" => (true, true, true),
            "LOWER_ROW" or "UPPER_COL" => (true, false, false),
            "UPPER_ROW" or "LOWER_COL" => (false, false, true),
            "LOWER_DIAG_ROW" or "UPPER_DIAG_COL" => (true, true, false),
            "UPPER_DIAG_ROW" or "LOWER_DIAG_COL" => (false, true, true),
            null => throw section.Title.Error("the matrix needs an EDGE_WEIGHT_FORMAT"),
            var other => throw format.Value.Error($"the EDGE_WEIGHT_FORMAT {Text.Quote(other)} is not supported"),
        };
        bool full = has.Lower && has.Upper;
        long expected = full ? (long)count * count : (long)count * (count + (has.Diagonal ? 1 : -1)) / 2, found = section.Lines.Sum(line => (long)line.Words().Length);
        if (found != expected) throw section.Title.Error($"a {format.Value.Text} of {count} nodes has {expected} numbers, not {found}");

        var matrix = new double[count * count];
        using IEnumerator<Line> words = section.Lines.SelectMany(line => line.Words()).GetEnumerator();
        for (int row = 0; row < count; row++)
            for (int column = 0; column < count; column++)
            {
                if (!(column < row ? has.Lower : column > row ? has.Upper : has.Diagonal) || !words.MoveNext() || row == column) continue;
                matrix[row * count + column] = MatrixCells.Parse(words.Current);
                if (!full) matrix[column * count + row] = matrix[row * count + column];
            }
        return matrix;
    }
}
