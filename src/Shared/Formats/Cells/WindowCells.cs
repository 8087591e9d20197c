using System.Text.RegularExpressions;
using Nlns.Formats.Input;
using Nlns.Model;

namespace Nlns.Formats.Cells;

/// <summary>
/// Reads the time windows and working hours of one instance. What a bare number or a date means depends on all of them,
/// so it is shown them all first.
/// </summary>
internal sealed partial class WindowCells
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const double HalfDay = Times.MinutesPerDay / 2;

    /// <summary>A window that runs overnight for longer than this is more likely a slip.</summary>
    private const double LongestNight = 16 * Times.MinutesPerHour;

    // Unix times from 2001 on have at least these values.
    private const double FirstUnixSeconds = 1e9;
    private const double FirstUnixMilliseconds = 1e12;
    private const double LastUnixMilliseconds = 1e13;

    private readonly Numerals numerals;
    private readonly bool isOnEarth;
    private readonly InputReport report;
    private readonly PlanCalendar calendar;
    private readonly bool hasClockTimes;

    /// <summary>Whether times are written without a colon, as in 0830.</summary>
    private readonly bool lacksColons;
    private readonly double? largestNumber;

    /// <param name="ranges">All windows and shifts.</param>
    /// <param name="numerals">How the table writes numbers.</param>
    /// <param name="isOnEarth">
    /// Whether the stops have latitudes and longitudes, so that times are surely a day's.
    /// </param>
    /// <param name="options">May say how to read dates.</param>
    /// <param name="report">Takes the guesses.</param>
    public WindowCells(TimeRange[] ranges, Numerals numerals, bool isOnEarth, ReadOptions options, InputReport report)
    {
        this.numerals = numerals;
        this.isOnEarth = isOnEarth;
        this.report = report;
        string[] texts =
        [
            .. ranges
                .SelectMany(range => (string[])[range.Opens, range.Closes])
                .Where(text => text.Length > 0)
                .Distinct(),
        ];
        string[] numbers = Array.FindAll(texts, text => NumberIn(text) is not null);
        bool hasLeadingZero = numbers.Any(text => text is ['0', not '0', _, _]);
        lacksColons =
            numbers.All(WithoutColon().IsMatch) && (hasLeadingZero || (isOnEarth && AreQuarterHours(numbers)));
        if (lacksColons && !hasLeadingZero)
            report.Warn("times such as 1130 were taken for 11:30; write them with a colon to be sure");
        hasClockTimes = texts.Any(text => TimeIn(text) is not null);
        largestNumber = numbers.Where(text => TimeIn(text) is null).Max(NumberIn);
        calendar = new PlanCalendar(
            [
                .. ranges
                    .DistinctBy(range => (range.Opens, range.Closes))
                    .Select(range =>
                        (
                            range.Opens.Length > 0 ? range.OpensCell : range.ClosesCell,
                            TimeIn(range.Opens),
                            TimeIn(range.Closes)
                        )
                    ),
            ],
            options,
            report
        );
    }

    public bool UsesClock => hasClockTimes || isOnEarth;

    /// <summary>Whether bare numbers are read as hours of the day, which is a guess.</summary>
    public bool TakesNumbersForHours => UsesClock && largestNumber <= 24;

    /// <summary>Whether bare numbers are read as minutes from midnight, which is a guess.</summary>
    public bool TakesNumbersForMinutes => UsesClock && largestNumber > 24;

    /// <summary>
    /// Whether a text is a moment. Where that needs a clock, neither a bare number nor a date alone is one.
    /// </summary>
    public static bool IsMoment(string text, bool needsClock)
    {
        if (DatedTime.Parse(text) is { } time)
            return !needsClock || time is { HasDate: false } or { Minutes: > 0 };
        return !needsClock && NumberIn(text) is not null;
    }

    /// <summary>Under a heading as vague as "time", only a span on the clock counts as a window.</summary>
    public static bool HoldsWindow(Token cell, bool isVague)
    {
        return RangesIn(cell)
            .Any(range => Fits(range.Opens) && Fits(range.Closes) && !(isVague && range.Opens == range.Closes));

        bool Fits(string end) => end.Length == 0 || IsMoment(end, needsClock: isVague);
    }

    /// <summary>Returns the windows that a cell lists.</summary>
    public static List<TimeRange> RangesIn(Token cell)
    {
        if (CellWords.MeansAnyTime(cell))
            return [];

        string text = DatedTime.Tamed(LabelledSlot().Replace(cell.Text, "$1"));
        string[] parts = [.. BetweenWindows().Split(text).Where(part => part.Length > 0)];

        // ISO 8601 puts a slash between the two ends of a span.
        if (
            parts is [var from, var to]
            && text.Contains('/')
            && DatedTime.OfTamed(from)?.HasDate == true
            && DatedTime.OfTamed(to) is not null
        )
        {
            return [new(from, to, cell, cell)];
        }
        return [.. parts.Select(ToRange).Select(range => new TimeRange(range.Opens, range.Closes, cell, cell))];
    }

    /// <summary>Returns the windows of a cell that lists some, and that of two cells for its ends.</summary>
    public static List<TimeRange> RangesIn(Token listed, Token opens, Token closes) =>
        TimeRange.Between(opens, closes) is { IsEmpty: false } range ? [.. RangesIn(listed), range] : RangesIn(listed);

    /// <summary>
    /// Returns null for a window from midnight to midnight, which is how many programs write that there is none.
    /// </summary>
    public TimeWindow? ToWindow(TimeRange range)
    {
        var (first, last) = (TimeIn(range.Opens), TimeIn(range.Closes));
        double opens = range.Opens.Length == 0 ? 0 : Moment(range.Opens, range.OpensCell);
        double closes = range.Closes.Length == 0 ? double.PositiveInfinity : Moment(range.Closes, range.ClosesCell);
        if (UsesClock && opens == 0 && closes == 0 && last?.HasDate != true)
        {
            if (range.Opens.Length > 0)
                report.Warn("a window from 0:00 to 0:00 was taken for no window");
            return range.Opens.Length > 0 ? null : new TimeWindow(0, Times.MinutesPerDay);
        }

        // An end without a date is on the day of the other.
        if (first?.HasDate == true && last is { HasDate: false })
            closes += MidnightBefore(opens);
        if (first is { HasDate: false } && last?.HasDate == true)
            opens += MidnightBefore(closes);
        if (last is { Minutes: null })
            closes += Times.MinutesPerDay;
        if (closes < opens && UsesClock && (last?.HasDate != true || MidnightBefore(closes) == MidnightBefore(opens)))
            closes = EndAfter(opens, closes, range);
        if (closes < opens)
        {
            throw range.ClosesCell.Error(
                $"a time window closes at {Shown(range.Closes, range.ClosesCell)}, "
                    + $"before it opens at {Shown(range.Opens, range.OpensCell)}"
            );
        }
        return new TimeWindow(Math.Max(0, opens), Math.Max(0, closes));

        static double MidnightBefore(double time) => Times.MinutesPerDay * Math.Floor(time / Times.MinutesPerDay);
    }

    public double ToMoment(Token cell) => Math.Max(0, Moment(DatedTime.Tamed(cell.Text), cell));

    private static double? NumberIn(string text) =>
        Token.TryParse(text.Replace(',', '.'), out double number) && double.IsFinite(number) ? number : null;

    /// <summary>
    /// Whether numbers such as 900 and 1100 are quarter hours of a working day on the clock, and would be none as
    /// minutes from midnight.
    /// </summary>
    private static bool AreQuarterHours(string[] numbers)
    {
        int[] values = Array.ConvertAll(numbers, int.Parse);
        return values.All(value => value is >= 400 and <= 2400 && value % 100 % 15 == 0)
            && values.Any(value => value % 15 != 0);
    }

    /// <summary>Returns an end as its cell has it, unless it is only a part of the cell.</summary>
    private static string Shown(string end, Token cell) =>
        Messages.Printable(cell.Text.Contains(end, StringComparison.Ordinal) ? end : cell.Text);

    /// <summary>
    /// A window that closes before it opens ends in the afternoon, as 9:00-5:00 does, or else goes on past midnight.
    /// </summary>
    private double EndAfter(double opens, double closes, TimeRange range)
    {
        string window = Messages.Quote(
            $"{Shown(range.Opens, range.OpensCell)}-{Shown(range.Closes, range.ClosesCell)}"
        );
        bool mayBeAfternoon =
            closes + HalfDay > opens
            && opens < HalfDay + Times.MinutesPerHour
            && range.Closes is [>= '1' and <= '9', ..]
            && TimeText.HalfOfDay(range.Closes).Length == 0;
        if (mayBeAfternoon)
        {
            report.Warn(
                $"the window {window} was taken to end in the afternoon; write the hours after noon from 13:00"
            );
            return closes + HalfDay;
        }

        if (closes > 0 && closes + Times.MinutesPerDay - opens > LongestNight)
            report.Warn($"the window {window} was taken to last until the next morning");
        return closes + Times.MinutesPerDay;
    }

    private DatedTime? TimeIn(string text) =>
        NumberIn(text) switch
        {
            not null when lacksColons && WithoutColon().IsMatch(text) => DatedTime.OfTamed(
                text.PadLeft(4, '0').Insert(2, ":")
            ),
            >= FirstUnixMilliseconds and < LastUnixMilliseconds and double milliseconds => DatedTime.OfUnixSeconds(
                milliseconds / 1000
            ),
            >= FirstUnixSeconds and < LastUnixMilliseconds / 1000 and double seconds when isOnEarth =>
                DatedTime.OfUnixSeconds(seconds),
            not null => null,
            null => DatedTime.OfTamed(text),
        };

    // A shop names its slots, as in "Morning (8am-12pm)".
    [GeneratedRegex(@"^\p{L}[\p{L} ]*\(([0-9][^()]*)\)$")]
    private static partial Regex LabelledSlot();

    [GeneratedRegex("^[0-2]?[0-9][0-5][0-9]$")]
    private static partial Regex WithoutColon();

    private static (string Opens, string Closes) ToRange(string text)
    {
        if (DatedTime.OfTamed(text) is not null)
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

    [GeneratedRegex(@"\s*(?:[-–—]|\.\.|\s(?:to|and|until|bis|à|a|tot|às|até)\s)\s*", AnyCase)]
    private static partial Regex Dash();

    [GeneratedRegex(@"^(?:from|between|von|de|van|das)\s+", AnyCase)]
    private static partial Regex Opener();

    [GeneratedRegex(
        @"^(?:(?<after>after|from|ab|nach|après|desde|vanaf|>=?)"
            + @"|before|by|until|till|bis|vor|avant|hasta|até|voor|tot|<=?)\s*(?<time>(?:[0-9n]|date|either).*)$",
        AnyCase
    )]
    private static partial Regex OneSided();

    [GeneratedRegex(@"^[0-9]{1,2}[.,][0-5][0-9]$")]
    private static partial Regex HoursDotMinutes();

    private double Moment(string text, Token whole)
    {
        if (TimeIn(text) is { } time)
            return calendar.MinutesOf(time);

        Token cell = whole with { Text = text };
        if (TakesNumbersForHours && HoursDotMinutes().IsMatch(cell.Text))
            return TimeText.OnTheClock(cell.Text.Replace('.', ':').Replace(',', ':'))!.Value;

        Token plain = numerals.Plain(cell);
        if (!plain.IsNumber)
        {
            throw cell.Error(
                $"{Messages.Quote(Shown(text, whole))} is no time; write it as 8:30, 2:15 PM, "
                    + "2031-05-06 14:15 or a number"
            );
        }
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
}
