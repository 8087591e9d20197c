using System.Globalization;
using Nlns.Formats.Input;
using Nlns.Model;
using Nlns.Plans.Saved;

namespace Nlns.Formats.Plans;

/// <summary>
/// The exact times of an activity as one text, from which a replanning knows the past. It holds the arrival, the start,
/// the end and the distance, and in a replanned day the moment of that replanning.
/// </summary>
internal static class TimeRecord
{
    public const string Heading = "saved times";

    /// <summary>The heading of the column that says what is done and what is on board.</summary>
    public const string StatusHeading = "status";

    public static string Of(RouteActivity activity, double? now) =>
        string.Join(
            ' ',
            ((double?[])[activity.Arrival, activity.Start, activity.End, activity.Distance, now])
                .OfType<double>()
                .Select(number => number.ToString("R", CultureInfo.InvariantCulture))
        );

    /// <summary>Returns null for a text that is no such record, as in a row that a planner has added.</summary>
    public static (SavedTimes Times, double? Now)? Parse(string text)
    {
        double[] numbers = Array.ConvertAll(text.Split(' '), word =>
            Token.TryParse(word, out double number) ? number : double.NaN
        );
        if (numbers is not [var arrival, var start, var end, var distance, .. var now] || !numbers.All(double.IsFinite))
            return null;
        return (new SavedTimes(arrival, start, end) { Distance = distance }, now is [var moment] ? moment : null);
    }

    /// <summary>Reads a moment as <see cref="Times.Format"/> writes it.</summary>
    public static double? MomentIn(string? text)
    {
        if (text is null)
            return null;
        return TimeText.OnTheClock(text)
            ?? (Token.TryParse(text, out double number) && double.IsFinite(number) ? number : null);
    }
}
