using System.Text.RegularExpressions;
using Nlns.Formats.Input;
using Nlns.Model;

namespace Nlns.Formats.Tables;

/// <summary>
/// Reads the time windows and working hours of one instance. What a bare number means depends on all of them, so each
/// is first shown to <see cref="Learn"/>.
/// </summary>
/// <param name="numerals">How the table writes numbers.</param>
/// <param name="isOnEarth">Whether the stops have latitudes and longitudes, so that times are surely a day's.</param>
internal sealed partial class WindowCells(Numerals numerals, bool isOnEarth)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly HashSet<string> AnyTime = Words.Set(
        "any anytime allday none na jederzeit ganztags ganztagig"
    );

    private bool hasClockTimes;
    private double? largestNumber;
    private string date = "";

    public bool UsesClock => hasClockTimes || isOnEarth;

    /// <summary>Whether bare numbers are read as hours of the day, which is a guess.</summary>
    public bool TakesNumbersForHours => UsesClock && largestNumber <= 24;

    /// <summary>Whether bare numbers are read as minutes from midnight, which is a guess.</summary>
    public bool TakesNumbersForMinutes => UsesClock && largestNumber > 24;

    /// <summary>
    /// Whether a text is a moment of the day. A date alone is none, though a workbook gives it midnight.
    /// </summary>
    public static bool IsMoment(string text, bool needsClock)
    {
        if (TimeText.OnTheClock(text) is { } minutes)
            return minutes > 0 || TimeText.DateOf(text).Length == 0;
        return !needsClock && new Token(0, text.Replace(',', '.')).IsNumber;
    }

    /// <summary>Under a heading as vague as "time", only a span on the clock counts as a window.</summary>
    public static bool HoldsWindow(Token cell, bool isVague)
    {
        return RangesIn(cell)
            .Any(range => Fits(range.Opens) && Fits(range.Closes) && !(isVague && range.Opens == range.Closes));

        bool Fits(string end) => end.Length == 0 || IsMoment(end, needsClock: isVague);
    }

    /// <summary>
    /// The windows that a cell lists, each as the text of its ends. An end that is not given is empty.
    /// </summary>
    public static List<(string Opens, string Closes)> RangesIn(Token cell)
    {
        string key = Words.Key(cell.Text);
        if (key.Length == 0 || AnyTime.Contains(key))
            return [];
        return [.. BetweenWindows().Split(cell.Text).Where(part => part.Length > 0).Select(ToRange)];
    }

    public void Learn(IEnumerable<(string Opens, string Closes)> ranges)
    {
        foreach (string text in ranges.SelectMany(range => (string[])[range.Opens, range.Closes]))
        {
            if (TimeText.OnTheClock(text) is not null)
                hasClockTimes = true;
            else if (Token.TryParse(text.Replace(',', '.'), out double number))
                largestNumber = Math.Max(largestNumber ?? 0, number);
        }
    }

    /// <summary>On a clock, a window that closes before it opens goes on past midnight.</summary>
    public TimeWindow ToWindow((string Opens, string Closes) range, int line)
    {
        RequireOneDate(range.Opens, line);
        double opens = range.Opens.Length == 0 ? 0 : ToMoment(new Token(line, range.Opens));
        double closes = range.Closes.Length == 0 ? double.PositiveInfinity : ToMoment(new Token(line, range.Closes));
        if (closes < opens && UsesClock)
            closes += Times.MinutesPerDay;
        if (closes < opens)
            throw InputException.At(line, $"a time window closes at {range.Closes}, before it opens at {range.Opens}");
        return new TimeWindow(opens, closes);
    }

    private static (string Opens, string Closes) ToRange(string text)
    {
        if (TimeText.OnTheClock(text) is not null)
            return (text, text);
        if (OneSided().Match(text) is { Success: true } side && !Dash().IsMatch(side.Groups["time"].Value))
            return side.Groups["after"].Success ? (side.Groups["time"].Value, "") : ("", side.Groups["time"].Value);
        string[] ends = Dash().Split(Opener().Replace(text, ""), 2);
        if (ends.Length == 1)
            return (text, text);

        // In "1-5 PM" both are in the afternoon, but in "9-5 PM" only the second is.
        string half = TimeText.HalfOfDay(ends[0]).Length == 0 ? TimeText.HalfOfDay(ends[1]) : "";
        bool sharesHalf = half.Length > 0 && TimeText.OnTheClock($"{ends[0]} {half}") <= TimeText.OnTheClock(ends[1]);
        return (sharesHalf ? $"{ends[0]} {half}" : ends[0], ends[1]);
    }

    [GeneratedRegex(
        @"\s*(?:[;|/&\n]|,(?=\s|[0-9]{1,2}:)|\s(?:or|und|oder|ou|o|of)\s|(?<=[-–].*)\s(?:and|et|y|e|en)\s)\s*",
        AnyCase
    )]
    private static partial Regex BetweenWindows();

    // The dashes of a date are not between two times.
    [GeneratedRegex(
        @"\s*(?:(?<![0-9]{4}(?:-[0-9]{2})?)-|-(?![0-9]{2}[-T ])|[–—]|\.\.|\s(?:to|and|until|bis|à|a|tot|às|até)\s)\s*",
        AnyCase
    )]
    private static partial Regex Dash();

    [GeneratedRegex(@"^(?:from|between|von|de|van|das)\s+", AnyCase)]
    private static partial Regex Opener();

    [GeneratedRegex(
        @"^(?:(?<after>after|from|ab|nach|après|desde|vanaf|>=?)"
            + @"|before|by|until|till|bis|vor|avant|hasta|até|voor|tot|<=?)\s*(?<time>[0-9n].*)$",
        AnyCase
    )]
    private static partial Regex OneSided();

    [GeneratedRegex(@"^[0-9]{1,2}[.,][0-5][0-9]$")]
    private static partial Regex HoursDotMinutes();

    public double ToMoment(Token cell)
    {
        if (TimeText.OnTheClock(cell.Text) is { } minutes)
            return minutes;
        if (TakesNumbersForHours && HoursDotMinutes().IsMatch(cell.Text))
            return TimeText.OnTheClock(cell.Text.Replace('.', ':').Replace(',', ':'))!.Value;

        Token plain = numerals.Plain(cell);
        if (!plain.IsNumber)
            throw cell.Error($"{Messages.Quote(cell.Text)} is no time; write it as 8:30, 2:15 PM or a number");
        double number = plain.NonNegative("the time");
        if (TakesNumbersForHours)
            return number * Times.MinutesPerHour;
        if (hasClockTimes && number > 0)
        {
            throw cell.Error(
                $"the time {cell.Text} is a bare number among times of day; write it as they are, as 8:30"
            );
        }

        return number;
    }

    private void RequireOneDate(string text, int line)
    {
        string own = TimeText.DateOf(text);
        if (own.Length > 0 && date.Length > 0 && own != date)
        {
            throw InputException.At(
                line,
                $"windows open on {date} and on {own}; write the next day's times from 24:00"
            );
        }

        date = own.Length > 0 ? own : date;
    }
}
