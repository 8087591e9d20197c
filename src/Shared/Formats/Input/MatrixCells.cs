using System.Runtime.CompilerServices;
using Nlns.Model;

namespace Nlns.Formats.Input;

/// <summary>What the cells of a distance matrix mean, in every format.</summary>
internal static class MatrixCells
{
    /// <summary>Stands for an empty cell until the whole matrix has been seen.</summary>
    public const double Empty = double.NaN;

    /// <summary>So many digits make a whole number that a double holds exactly.</summary>
    private const int MostExactDigits = 15;

    private static readonly double[] PowersOfTen =
    [
        .. Enumerable.Range(0, MostExactDigits + 1).Select(power => Math.Pow(10, power)),
    ];

    public static bool IsOrdinary(double value) => value <= Limits.Magnitude && !Roads.MeansMissing(value);

    /// <summary>
    /// The usual cell, several times faster than <see cref="Parse"/>: digits, with perhaps one decimal mark.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static bool TryParsePlain(ReadOnlySpan<char> cell, char? decimalMark, out double value)
    {
        value = 0;
        if (cell.Length == 0 || !char.IsAsciiDigit(cell[^1]))
            return false;
        long digits = 0;
        int decimals = 0;
        for (int at = 0; at < cell.Length; at++)
        {
            if (char.IsAsciiDigit(cell[at]))
                digits = 10 * digits + (cell[at] - '0');
            else if (cell[at] == decimalMark && decimals == 0)
                decimals = cell.Length - at - 1;
            else
                return false;
        }
        if (cell.Length > MostExactDigits)
            return Token.TryParse(cell, out value) && IsOrdinary(value);

        // Both are exact, so their quotient is correctly rounded.
        value = decimals == 0 ? digits : digits / PowersOfTen[decimals];
        return IsOrdinary(value);
    }

    public static double Parse(Token cell)
    {
        if (cell.IsEmpty)
            return Empty;
        if (cell.Text.ToLowerInvariant() is "null" or "none" or "inf" or "+inf" or "∞")
            return Roads.Missing;
        bool meansMissing = Token.TryParse(cell.Text, out double value) && Roads.MeansMissing(value);
        return meansMissing ? Roads.Missing : cell.Real("the distance");
    }
}
