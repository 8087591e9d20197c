using System.Globalization;
using Nlns.Problem;

namespace Nlns.Formats;

/// <summary>A line of input, or one word of it, that knows its number for error messages.</summary>
internal readonly record struct Line(int Number, string Text)
{
    public Line[] Words()
    {
        int number = Number;
        return Array.ConvertAll(Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), word => new Line(number, word));
    }

    public InputException Error(string cause) => InputException.At(Number, cause);

    public bool IsNumber => double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value);

    public double Real(string what) =>
        double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Math.Abs(value) <= Limits.Magnitude ? value
        : throw Error(Text.Length == 0 ? $"{what} is missing" : IsNumber ? $"{what} {Formats.Text.Quote(Text)} is beyond the limit of ±{Limits.Magnitude:0e0}" : $"{what} {Formats.Text.Quote(Text)} is not a number");

    public double NonNegative(string what) => Real(what) is >= 0 and var value ? value : throw Error($"{what} {Formats.Text.Quote(Text)} is negative");

    /// <summary>Exact, and not negative.</summary>
    public decimal Amount(string what) => NonNegative(what) == 0 ? 0 : decimal.Parse(Text, NumberStyles.Float, CultureInfo.InvariantCulture);

    public long Whole(string what) => Real(what) is var value && double.IsInteger(value) ? (long)value : throw Error($"{what} {Formats.Text.Quote(Text)} is not a whole number");

    public int Count(string what) => Whole(what) is >= 1 and var value ? (int)Math.Min(value, int.MaxValue) : throw Error($"{what} must be at least 1");

    /// <summary>Runs a check that knows no line, and puts this one before its complaint.</summary>
    public void Blame(Action check)
    {
        try
        {
            check();
        }
        catch (InputException error)
        {
            throw Error(error.Message);
        }
    }
}
