using System.Globalization;
using Nlns.Problem;

namespace Nlns.Formats;

/// <summary>What the cells of a distance matrix mean, in every format.</summary>
internal static class MatrixCells
{
    /// <summary>Stands for an empty cell until <see cref="ResolveEmpty"/> has seen the whole matrix.</summary>
    public const double Empty = double.NaN;

    public static double Parse(Line cell)
    {
        if (cell.Text.Length == 0) return Empty;
        if (cell.Text.ToLowerInvariant() is "null" or "none" or "inf" or "+inf" or "∞") return Roads.Missing;
        bool isNumber = double.TryParse(cell.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && Roads.MeansMissing(value) ? Roads.Missing : cell.Real("the distance");
    }

    /// <summary>A whole triangle left empty mirrors the other one. Any other empty cell is a missing road.</summary>
    public static double[] ResolveEmpty(double[] matrix, int count)
    {
        bool upperIsEmpty = true;
        bool lowerIsEmpty = true;
        for (int row = 0; row < count && (upperIsEmpty || lowerIsEmpty); row++)
        {
            for (int column = 0; column < row; column++)
            {
                lowerIsEmpty &= double.IsNaN(matrix[row * count + column]);
                upperIsEmpty &= double.IsNaN(matrix[column * count + row]);
            }
        }
        for (int cell = 0; cell < matrix.Length; cell++)
        {
            if (!double.IsNaN(matrix[cell])) continue;
            double mirrored = upperIsEmpty || lowerIsEmpty ? matrix[cell % count * count + cell / count] : Empty;
            matrix[cell] = double.IsNaN(mirrored) ? Roads.Missing : mirrored;
        }
        return matrix;
    }
}
