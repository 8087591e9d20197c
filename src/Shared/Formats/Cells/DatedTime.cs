using System.Globalization;
using System.Text.RegularExpressions;
using Nlns.Formats.Input;
using Nlns.Model;

namespace Nlns.Formats.Cells;

/// <summary>A time as an export writes it: a date, a time of day or both, perhaps with a zone.</summary>
/// <param name="DayFirst">
/// Its date if a doubtful one is read with the day first, or null if it cannot be read so or has none.
/// </param>
/// <param name="MonthFirst">Its date if a doubtful one is read with the month first.</param>
/// <param name="Minutes">The minutes from midnight, or null for a date alone.</param>
/// <param name="Zone">The minutes by which it is ahead of UTC, if it says.</param>
internal readonly partial record struct DatedTime(
    DateOnly? DayFirst,
    DateOnly? MonthFirst,
    double? Minutes,
    double? Zone
)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const string Year = @"(?<year>[0-9]{4}|[0-9]{2}(?![0-9:]))";
    private const string Month = @"(?<name>\p{L}{3,9})\.?";
    private const string Weekday = @"(?:\b(?:mon|tue|wed|thu|fri|sat|sun|mo|di|mi|do|fr|sa|so)\p{L}*\.?,?\s+)?";

    /// <summary>A program that has no date for a time gives it one from the first years of its calendar.</summary>
    private const int FirstRealYear = 1905;

    /// <summary>How the name of each month begins, in the languages of the headings.</summary>
    private static readonly string[] Months =
    [
        "jan ene",
        "feb fev",
        "mar maa mrt",
        "apr avr abr",
        "may mai mei",
        "jun juin",
        "jul juil",
        "aug aou ago",
        "sep set",
        "oct okt out",
        "nov",
        "dec dez dic",
    ];

    private static readonly Dictionary<string, string> Zones = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Z"] = "p0000",
        ["UTC"] = "p0000",
        ["GMT"] = "p0000",
        ["BST"] = "p0100",
        ["CET"] = "p0100",
        ["CEST"] = "p0200",
        ["EST"] = "m0500",
        ["EDT"] = "m0400",
        ["CST"] = "m0600",
        ["CDT"] = "m0500",
        ["MST"] = "m0700",
        ["MDT"] = "m0600",
        ["PST"] = "m0800",
        ["PDT"] = "m0700",
    };

    public bool HasDate => (DayFirst ?? MonthFirst) is not null;

    /// <summary>
    /// Rewrites the dates and zones in a text without dashes, slashes or commas, so that those can then separate times.
    /// </summary>
    public static string Tamed(string text)
    {
        if (text.All(letter => char.IsAsciiDigit(letter) || letter is ':' or ' ') || Shortest().IsMatch(text))
            return text;

        text = NextDay().Replace(text, " plus${days}");
        text = Offset()
            .Replace(text, match =>
                (match.Groups["sign"].Value == "+" ? " zonep" : " zonem")
                + match.Groups["hours"].Value.PadLeft(2, '0')
                + match.Groups["minutes"].Value.PadLeft(2, '0')
            );
        text = ZoneName()
            .Replace(text, match =>
                Zones.TryGetValue(match.Groups["name"].Value, out string? offset) ? $" zone{offset}" : match.Value
            );
        return Date().Replace(text, TamedDate).Trim();
    }

    /// <summary>Returns null if the text is no date and no time on a clock. A bare number is none.</summary>
    public static DatedTime? Parse(string text) => OfTamed(Tamed(text));

    /// <summary>Parses what <see cref="Tamed"/> has returned.</summary>
    public static DatedTime? OfTamed(string text)
    {
        Match match = Parts().Match(text);
        string clock = match.Groups["clock"].Value;
        double? minutes = TimeText.OnTheClock(clock) + Times.MinutesPerDay * NumberIn(match, "days");
        bool hasDate = match.Groups["year"].Success;
        if (minutes is null && (clock.Length > 0 || !hasDate))
            return null;

        double? zone = match.Groups["sign"].Success
            ? (match.Groups["sign"].Value == "p" ? 1 : -1)
                * (Times.MinutesPerHour * NumberIn(match, "hours") + NumberIn(match, "minutes"))
            : null;
        var (year, month, day) = (NumberIn(match, "year"), NumberIn(match, "month"), NumberIn(match, "day"));
        if (!hasDate || year < FirstRealYear)
            return minutes is null ? null : new DatedTime(null, null, minutes, zone);

        var time = new DatedTime(
            DateOf(year, month, day),
            match.Groups["either"].Success ? DateOf(year, day, month) : DateOf(year, month, day),
            minutes,
            zone
        );
        return time.HasDate ? time : null;
    }

    /// <summary>Returns the moment of a Unix time.</summary>
    public static DatedTime OfUnixSeconds(double seconds)
    {
        DateTime moment = DateTime.UnixEpoch.AddSeconds(seconds);
        return new DatedTime(
            DateOnly.FromDateTime(moment),
            DateOnly.FromDateTime(moment),
            moment.TimeOfDay.TotalMinutes,
            Zone: 0
        );
    }

    public DateOnly? DateIn(DateOrder order) => order == DateOrder.DayFirst ? DayFirst : MonthFirst;

    private static DateOnly? DateOf(int year, int month, int day) =>
        month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;

    private static int NumberIn(Match match, string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture) : 0;

    private static string TamedDate(Match date)
    {
        string name = Words.Key(date.Groups["name"].Value);
        int month =
            name.Length == 0
                ? NumberIn(date, "month")
                : 1
                    + Array.FindIndex(Months, starts =>
                        starts.Split(' ').Any(start => name.StartsWith(start, StringComparison.Ordinal))
                    );
        if (month == 0)
            return date.Value;

        int year = NumberIn(date, "year");
        string kind = date.Groups["either"].Success ? "either" : "date";
        return $"{kind}{(year < 100 ? 2000 + year : year)}x{month}x{NumberIn(date, "day")} ";
    }

    /// <summary>The usual window, which needs no further look.</summary>
    [GeneratedRegex(@"^[0-9]{1,2}[:.][0-9]{2} ?- ?[0-9]{1,2}[:.][0-9]{2}$")]
    private static partial Regex Shortest();

    [GeneratedRegex(@"\s*(?:\(\+(?<days>[0-9])\s*d?\)|\+(?<days>[0-9])\s*(?:d|days?)?(?![0-9:]))", AnyCase)]
    private static partial Regex NextDay();

    // A dash after a time mostly begins the end of a window. It begins a zone only in the forms that machines write.
    [GeneratedRegex(
        @"(?<=:[0-9]{2}(?:\.[0-9]+)?)\s?(?:UTC|GMT)?"
            + @"(?:(?<sign>\+)|(?<=(?:UTC|GMT|T[0-9]{2}:[0-9]{2}:[0-9.]+))(?<sign>-)"
            + @"|(?<=[0-9]{4}-[0-9]{2}-[0-9]{2} [0-9:.]{8,}\s?)(?<sign>-)(?=0[0-9]|1[01]:?00$))"
            + @"(?<hours>[0-9]{2})(?::?(?<minutes>[0-9]{2}))?(?![0-9:])",
        AnyCase
    )]
    private static partial Regex Offset();

    [GeneratedRegex(@"(?<=[0-9]|[AP]M)\s?(?<name>Z|[A-Z]{3,4})\b")]
    private static partial Regex ZoneName();

    [GeneratedRegex(
        Weekday
            + @"(?<![0-9:.])(?:(?<year>[0-9]{4})(?<mark>[-/.])(?<month>[0-9]{1,2})\k<mark>(?<day>[0-9]{1,2})"
            + @"|(?<day>[0-9]{1,2})\.(?<month>[0-9]{1,2})\."
            + Year
            + @"|(?<day>[0-9]{1,2})(?<either>[-/])(?<month>[0-9]{1,2})\k<either>"
            + Year
            + @"|(?<day>[0-9]{1,2})(?:st|nd|rd|th|\.)?[- /]"
            + Month
            + "[- /,]+"
            + Year
            + "|"
            + Month
            + @" (?<day>[0-9]{1,2})(?:st|nd|rd|th)?,? (?<year>[0-9]{4}))(?:T|,?\s+(?:at\s+|um\s+)?|(?![0-9]))",
        AnyCase
    )]
    private static partial Regex Date();

    [GeneratedRegex(
        @"^(?:(?:date|(?<either>either))(?<year>[0-9]{4})x(?<month>[0-9]{1,2})x(?<day>[0-9]{1,2}))?\s*(?<clock>.*?)"
            + @"\s*(?:zone(?<sign>[pm])(?<hours>[0-9]{2})(?<minutes>[0-9]{2}))?\s*(?:plus(?<days>[0-9]))?$",
        RegexOptions.Singleline
    )]
    private static partial Regex Parts();
}
