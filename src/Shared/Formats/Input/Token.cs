using System.Globalization;

namespace Nlns.Formats.Input;

/// <summary>A line, word or cell of input that knows where it stood, for error messages.</summary>
/// <param name="Line">The number of its line, from 1.</param>
/// <param name="Text">Its text, without the white space around it.</param>
/// <param name="IsTyped">Whether the file holds it as a number, so that its point is surely a decimal one.</param>
internal readonly record struct Token(int Line, string Text, bool IsTyped = false)
{
    /// <summary>Old programs end a file with it.</summary>
    private const char ControlZ = '\u001A';

    /// <summary>The column of a table that it stands in, if it does.</summary>
    public TableColumn? Column { get; init; }

    public bool IsEmpty => Text.Length == 0;
    public bool IsNumber => TryParse(Text, out double value) && double.IsFinite(value);

    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text) => text.TrimEnd(ControlZ).Trim();

    public static bool TryParse(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    public Token[] Words()
    {
        int line = Line;
        return Array.ConvertAll(Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), word => new Token(
            line,
            word
        ));
    }

    public InputException Error(string cause) =>
        Column switch
        {
            null => InputException.At(Line, cause),
            { Sheet: null } => InputException.At(Line, $"{cause} (column {Messages.Quote(Column.Heading)})"),
            _ => new(
                $"sheet {Messages.Quote(Column.Sheet)}, row {Line}, column {Messages.Quote(Column.Heading)} "
                    + $"(cell {Column.Letters}{Line}): {cause}"
            ),
        };

    /// <summary>Returns the number, or throws an error in which <paramref name="what"/> names the value.</summary>
    public double Real(string what)
    {
        if (TryParse(Text, out double value) && Math.Abs(value) <= Limits.Magnitude)
            return value;
        if (IsEmpty)
            throw Error($"{what} is missing");
        throw Complaint(what, IsNumber ? $"is beyond the limit of ±{Limits.Magnitude:0e0}" : "is not a number");
    }

    public double NonNegative(string what)
    {
        double value = Real(what);
        return value >= 0 ? value : throw Complaint(what, "is negative");
    }

    /// <summary>Returns the exact number, which must not be negative.</summary>
    public decimal Amount(string what) =>
        NonNegative(what) == 0 ? 0 : decimal.Parse(Text, NumberStyles.Float, CultureInfo.InvariantCulture);

    public long Whole(string what)
    {
        double value = Real(what);
        return double.IsInteger(value) ? (long)value : throw Complaint(what, "is not a whole number");
    }

    /// <summary>Returns the number, which must be whole and at least 1.</summary>
    public int Count(string what)
    {
        long value = Whole(what);
        return value >= 1 ? int.CreateSaturating(value) : throw Error($"{what} must be at least 1");
    }

    /// <summary>Runs a check that knows no line, and puts this one before its complaint.</summary>
    public void Require(Action check)
    {
        try
        {
            check();
        }
        catch (InputException error)
        {
            throw Error(error.MarkedMessage);
        }
    }

    private InputException Complaint(string what, string fault) => Error($"{what} {Messages.Quote(Text)} {fault}");
}
