using System.Text.RegularExpressions;

namespace Nlns.Formats.Input;

/// <summary>
/// How one table writes its numbers. Whether 1,250 is a fraction or a thousand is learnt from the cells that leave no
/// doubt.
/// </summary>
/// <param name="delimiter">
/// Between the table's cells. Where it is a semicolon, the usual decimal mark is a comma.
/// </param>
internal sealed partial class Numerals(char delimiter)
{
    private bool seenDecimalPoint;
    private bool seenDecimalComma;

    /// <summary>Takes note of a cell. All that can are seen before any is read.</summary>
    public void Learn(ReadOnlySpan<char> cell)
    {
        int last = cell.LastIndexOfAny('.', ',');
        if (last < 0 || (cell[last] == '.' ? seenDecimalPoint : seenDecimalComma))
            return;
        bool isCertain = cell.IndexOf(cell[last]) == last && char.IsAsciiDigit(cell[^1]) && !Doubtful().IsMatch(cell);
        seenDecimalPoint |= isCertain && cell[last] == '.';
        seenDecimalComma |= isCertain && cell[last] == ',';
    }

    /// <summary>The one mark that is known to be a decimal one, if there is just one.</summary>
    public char? DecimalMark =>
        (seenDecimalPoint, seenDecimalComma) switch
        {
            (true, false) => '.',
            (false, true) => ',',
            _ => null,
        };

    /// <summary>The cell with a decimal point and no thousands separators.</summary>
    public Token Plain(Token cell)
    {
        if (cell.IsTyped || !cell.Text.AsSpan().ContainsAnyExceptInRange('0', '9'))
            return cell;
        string text = cell.Text.Replace('\u2212', '-').Trim('$', '€', '£', ' ', '\u00A0');
        Match grouped = Grouped().Match(text);
        if (!grouped.Success)
        {
            bool hasDecimalComma = text.AsSpan().Count(',') == 1 && !text.Contains('.');
            return cell with { Text = hasDecimalComma ? text.Replace(',', '.') : text };
        }
        string mark = grouped.Groups["mark"].Value;
        bool isFraction = Doubtful().IsMatch(text) && IsDecimalMark(mark[0], cell);
        string ungrouped = isFraction ? text : text.Replace(mark, "");
        return cell with { Text = ungrouped.Replace(',', '.') };
    }

    /// <summary>One mark with three digits after it.</summary>
    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Doubtful();

    /// <summary>Groups of three digits after one kind of mark, and perhaps a fraction after another.</summary>
    [GeneratedRegex(
        @"^[-+]?[1-9][0-9]{0,2}(?<mark>[.,' \u00A0\u202F\u2019])[0-9]{3}"
            + @"(\k<mark>[0-9]{3})*((?!\k<mark>)[.,][0-9]+)?$"
    )]
    private static partial Regex Grouped();

    private bool IsDecimalMark(char mark, Token cell)
    {
        if (seenDecimalPoint || seenDecimalComma)
            return mark == '.' ? seenDecimalPoint : seenDecimalComma;
        char usual = delimiter == ';' ? ',' : '.';
        if (mark == usual)
            return true;
        throw cell.Error(
            $"in {Messages.Quote(cell.Text)} the '{mark}' may mark thousands or a fraction; "
                + "save the numbers without thousands separators"
        );
    }
}
