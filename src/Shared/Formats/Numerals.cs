using System.Text.RegularExpressions;

namespace Nlns.Formats;

/// <summary>How one table writes its numbers. Whether 1,250 is a fraction or a thousand is learnt from the cells that leave no doubt.</summary>
internal sealed partial class Numerals
{
    private readonly HashSet<char> decimalMarks;
    private readonly char delimiter;

    public Numerals(IEnumerable<Line> cells, char delimiter)
    {
        decimalMarks = [.. cells.Select(cell => CertainDecimalMark(cell.Text)).OfType<char>()];
        this.delimiter = delimiter;
    }

    /// <summary>The cell with a decimal point and no thousands separators.</summary>
    public Line Plain(Line cell)
    {
        string text = cell.Text.Replace('\u2212', '-');
        if (Grouped().Match(text) is not { Success: true } grouped) return cell with { Text = text.AsSpan().Count(',') == 1 && !text.Contains('.') ? text.Replace(',', '.') : text };
        char mark = grouped.Groups["mark"].Value[0];
        return cell with { Text = (Doubtful().IsMatch(text) && IsDecimal(mark, cell) ? text : text.Replace($"{mark}", "")).Replace(',', '.') };
    }

    private bool IsDecimal(char mark, Line cell)
    {
        if (decimalMarks.Count > 0) return decimalMarks.Contains(mark);
        return mark == (delimiter == ';' ? ',' : '.') ? true : throw cell.Error($"in {Text.Quote(cell.Text)} the '{mark}' may mark thousands or a fraction; save the numbers without thousands separators");
    }

    private static char? CertainDecimalMark(string text) =>
        text.AsSpan().LastIndexOfAny('.', ',') is >= 0 and var last && text.IndexOf(text[last]) == last && !Doubtful().IsMatch(text) && char.IsAsciiDigit(text[^1]) ? text[last] : null;

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Doubtful();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?<mark>[.,' \u00A0\u202F\u2019])[0-9]{3}(\k<mark>[0-9]{3})*((?!\k<mark>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();
}
