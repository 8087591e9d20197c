using System.Runtime.CompilerServices;
using Nlns.Formats.Input;

namespace Nlns.Formats.Benchmarks;

/// <summary>
/// TSPLIB's nine matrix layouts. The section is one stream of numbers, whose line breaks mean nothing.
/// </summary>
internal static class TsplibMatrix
{
    [MethodImpl(Hot.Loop)]
    public static double[] Read(TsplibDocument document, int count)
    {
        TsplibDocument.Section section = document.Require(TsplibDocument.MatrixSection);
        Token format = document.Value("EDGE_WEIGHT_FORMAT")
            ?? throw section.Title.Error("the matrix needs an EDGE_WEIGHT_FORMAT");
        Layout layout = LayoutOf(format);
        var matrix = new double[count * count];
        using var words = new WordRows(document.LinesOf(section));
        int word = 0;
        long found = 0;
        for (int from = 0; from < count; from++)
        {
            for (int to = layout.FirstColumn(from); to < layout.EndColumn(from, count); to++)
            {
                if (word == words.Count)
                {
                    if (!words.MoveNext())
                        throw WrongLength(found);
                    word = 0;
                }
                double distance = from == to ? 0 : DistanceAt(words, word);
                matrix[from * count + to] = distance;
                if (!layout.IsFull)
                    matrix[to * count + from] = distance;
                word++;
                found++;
            }
        }

        long extra = words.Count - word;
        while (words.MoveNext())
            extra += words.Count;
        return extra == 0 ? matrix : throw WrongLength(found + extra);

        InputException WrongLength(long numbers)
        {
            long expected = Enumerable
                .Range(0, count)
                .Sum(row => (long)layout.EndColumn(row, count) - layout.FirstColumn(row));
            return section.Title.Error($"a {format.Text} of {count} nodes has {expected} numbers, not {numbers}");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double DistanceAt(WordRows words, int word) =>
        MatrixCells.TryParsePlain(words[word], '.', out double distance)
            ? distance
            : MatrixCells.Parse(words.TokenAt(word));

    // A triangle by columns lists the same numbers as the other triangle by rows.
    private static Layout LayoutOf(Token format) =>
        format.Text switch
        {
            "FULL_MATRIX" => new(Lower: true, Diagonal: true, Upper: true),
            "LOWER_ROW" or "UPPER_COL" => new(Lower: true, Diagonal: false, Upper: false),
            "UPPER_ROW" or "LOWER_COL" => new(Lower: false, Diagonal: false, Upper: true),
            "LOWER_DIAG_ROW" or "UPPER_DIAG_COL" => new(Lower: true, Diagonal: true, Upper: false),
            "UPPER_DIAG_ROW" or "LOWER_DIAG_COL" => new(Lower: false, Diagonal: true, Upper: true),
            var other => throw format.Error($"the EDGE_WEIGHT_FORMAT {Messages.Quote(other)} is not supported"),
        };

    /// <summary>The parts of the matrix that a file lists, row by row.</summary>
    private readonly record struct Layout(bool Lower, bool Diagonal, bool Upper)
    {
        public bool IsFull => Lower && Upper;

        public int FirstColumn(int row) => Lower ? 0 : row + (Diagonal ? 0 : 1);

        public int EndColumn(int row, int count) => Upper ? count : row + (Diagonal ? 1 : 0);
    }
}
