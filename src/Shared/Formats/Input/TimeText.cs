using System.Globalization;
using System.Text.RegularExpressions;

namespace Nlns.Formats.Input;

/// <summary>Times of day and lengths of time as people type them, and as a workbook holds them.</summary>
internal static partial class TimeText
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const double Hour = 60;

    private static readonly HashSet<string> Hours = Words.Set(
        "h hr hrs hour hours std stunde stunden heure heures hora horas uur uren"
    );

    private static readonly HashSet<string> Minutes = Words.Set("m min mins minute minutes minuten minutos");
    private static readonly HashSet<string> Seconds = Words.Set("s sec secs second seconds sek sekunden secondes");

    /// <summary>Minutes from midnight, or null if the text is no time on a clock. A bare number is none.</summary>
    public static double? OnTheClock(string text)
    {
        if (text.Equals("noon", StringComparison.OrdinalIgnoreCase))
            return 12 * Hour;
        if (text.Equals("midnight", StringComparison.OrdinalIgnoreCase))
            return 0;
        Match match = ClockTime().Match(text);
        if (!match.Success || !(match.Groups["mark"].Success || match.Groups["half"].Success))
            return null;

        double hour = NumberIn(match, "hour");
        double minute = NumberIn(match, "minute") + NumberIn(match, "second") / 60;
        if (match.Groups["half"].Success)
        {
            if (hour is < 1 or > 12)
                return null;
            hour = hour % 12 + (match.Groups["half"].Value is "p" or "P" ? 12 : 0);
        }
        return (24 * NumberIn(match, "days") + hour) * Hour + minute;
    }

    /// <summary>Whether the text ends in AM or PM, and that ending.</summary>
    public static string HalfOfDay(string text) =>
        ClockTime().Match(text).Groups["half"] is { Success: true } half ? text[half.Index..] : "";

    /// <summary>The minutes in the unit that a text names, or null if it names none.</summary>
    public static double? UnitIn(string text)
    {
        string[] words = [.. Letters().Matches(text).SelectMany(word => Words.Of(word.Value))];
        if (words.Any(Hours.Contains))
            return Hour;
        if (words.Any(Seconds.Contains))
            return 1 / 60.0;
        return words.Any(Minutes.Contains) ? 1 : null;
    }

    /// <summary>
    /// A length of time such as "1:30", "1h30", "90 min" or "1.5 h", in minutes. A bare number is none.
    /// </summary>
    public static double? Length(string text)
    {
        if (OnTheClock(text) is { } minutes)
            return minutes;
        double total = 0;
        int read = 0;
        foreach (Match part in AmountOfTime().Matches(text))
        {
            if (part.Index != read || UnitIn(part.Groups[2].Value) is not { } unit)
                return null;
            total += unit * double.Parse(part.Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
            read += part.Length;
        }
        return read > 0 && read == text.Length ? total : null;
    }

    private static double NumberIn(Match match, string group) =>
        match.Groups[group].Success ? double.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        @"^(?:(?<date>[0-9]{4}-[0-9]{2}-[0-9]{2})[T ]|(?<days>[0-9])\.(?=[0-9]{2}:))?(?<hour>[0-9]{1,2})"
            + @"(?:(?:(?<mark>:|\s?h\s?|u)|\.)(?<minute>[0-5][0-9])(?::(?<second>[0-5][0-9])(?:\.[0-9]+)?)?)?"
            + @"\s*(?:(?<half>[ap])\.?\s?m\.?|(?<mark>h|uhr|uur|u))?$",
        AnyCase
    )]
    private static partial Regex ClockTime();

    [GeneratedRegex(@"([0-9]{1,9}(?:[.,][0-9]{1,9})?)\s*(\p{L}+)\.?\s*")]
    private static partial Regex AmountOfTime();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Letters();
}
