using System.Globalization;
using Nlns.Formats.Input;
using Nlns.Model;

namespace Nlns.Formats.Cells;

/// <summary>
/// Turns dated times into minutes from the midnight at which the plan's day begins. It settles the order of day and
/// month, the zone and that day from all times together.
/// </summary>
internal sealed class PlanCalendar
{
    /// <summary>A window that closes before this belongs to the night of the day before.</summary>
    private const double Dawn = 6 * Times.MinutesPerHour;

    /// <summary>
    /// Of two readings of the dates, one that keeps them within this many days is likelier than one that does not.
    /// </summary>
    private const int Week = 7;

    private readonly DateOrder order;
    private readonly TimeZoneInfo? zone;
    private readonly double? firstDay;

    /// <param name="windows">The ends of all windows and shifts, each with the cell that it comes from.</param>
    /// <param name="options">May give the order and the zone.</param>
    /// <param name="report">Takes the guesses.</param>
    public PlanCalendar(
        IReadOnlyList<(Token Cell, DatedTime? Opens, DatedTime? Closes)> windows,
        ReadOptions options,
        InputReport report
    )
    {
        (Token Cell, DatedTime Time)[] all =
        [
            .. windows.SelectMany(window =>
                ((DatedTime?[])[window.Opens, window.Closes]).OfType<DatedTime>().Select(time => (window.Cell, time))
            ),
        ];
        order = options.Dates ?? OrderOf(Array.FindAll(all, time => time.Time.HasDate), report);
        foreach (var (cell, _) in all.Where(time => time.Time.HasDate && time.Time.DateIn(order) is null))
        {
            throw cell.Error(
                $"{Messages.Quote(cell.Text)} is no date with the {(order == DateOrder.DayFirst ? "day" : "month")} "
                    + "first, as the others have it"
            );
        }

        double? firstZone = all.Select(time => time.Time.Zone).FirstOrDefault(own => own is not null);
        zone =
            options.TimeZone is { } name ? ZoneNamed(name)
            : firstZone is { } ahead ? Fixed(ahead)
            : null;
        if (
            options.TimeZone is null
            && firstZone is not null
            && all.Any(time => time.Time is { Zone: null, Minutes: not null })
        )
        {
            report.Warn(
                $"the times without a zone were taken to be in {zone!.Id}, as the first one with a zone is; "
                    + $"give the local zone with {OptionNames.TimeZone}"
            );
        }

        firstDay = FirstDayOf(windows);
        report.Date = firstDay is { } day ? DateOnly.FromDayNumber((int)day) : null;
        double lastOpening = windows.Max(window =>
            window.Opens is { HasDate: true } opens ? MinutesOf(opens) : (double?)null
        ) ?? 0;
        if (lastOpening > Times.MinutesPerDay + Dawn)
        {
            report.Warn(
                $"the windows lie on {(int)(lastOpening / Times.MinutesPerDay) + 1} days from "
                    + $"{DateOnly.FromDayNumber((int)firstDay!.Value):yyyy-MM-dd}, "
                    + "and times without a date count for the first; "
                    + $"to plan one day, pick it with {OptionNames.Where}"
            );
        }
    }

    /// <summary>
    /// Returns the minutes of a time. A date alone is the beginning of that day, and a date before the plan's gives
    /// less than zero.
    /// </summary>
    public double MinutesOf(DatedTime time)
    {
        double minutes = Local(time);
        return time.HasDate
            ? minutes - Times.MinutesPerDay * (firstDay ?? Math.Floor(minutes / Times.MinutesPerDay))
            : minutes;
    }

    private static TimeZoneInfo Fixed(double minutes)
    {
        string name =
            minutes == 0 ? "UTC" : $"UTC{(minutes < 0 ? '-' : '+')}{TimeSpan.FromMinutes(Math.Abs(minutes)):hh\\:mm}";
        return Math.Abs(minutes) <= 14 * Times.MinutesPerHour
            ? TimeZoneInfo.CreateCustomTimeZone(name, TimeSpan.FromMinutes(minutes), name, name)
            : throw new InputException($"there is no zone {name}");
    }

    private static TimeZoneInfo ZoneNamed(string name)
    {
        if (
            name is ['+' or '-', .. var offset]
            && TimeSpan.TryParseExact(offset, ["h\\:mm", "hhmm", "%h"], CultureInfo.InvariantCulture, out TimeSpan span)
        )
        {
            return Fixed((name[0] == '+' ? 1 : -1) * span.TotalMinutes);
        }
        return TimeZoneInfo.TryFindSystemTimeZoneById(name, out TimeZoneInfo? known)
            ? known
            : throw new InputException(
                $"the zone {Messages.Quote(name)} is unknown; write one such as Europe/Berlin or +02:00"
            );
    }

    private static DateOrder OrderOf((Token Cell, DatedTime Time)[] dated, InputReport report)
    {
        foreach (var (_, time) in dated.Where(time => time.Time is { DayFirst: null } or { MonthFirst: null }))
            return (report.Dates = time.DayFirst is null ? DateOrder.MonthFirst : DateOrder.DayFirst).Value;

        int[] dayFirst = Days(DateOrder.DayFirst);
        int[] monthFirst = Days(DateOrder.MonthFirst);
        if (dayFirst.SequenceEqual(monthFirst))
            return DateOrder.DayFirst;

        Token doubtful = dated.First(time => time.Time.DayFirst != time.Time.MonthFirst).Cell;
        const string Advice = $"say which with {OptionNames.Dates}";
        if (dayFirst.Max() <= Week == monthFirst.Max() <= Week)
            throw doubtful.Error($"{Messages.Quote(doubtful.Text)} may have the day or the month first; {Advice}");

        report.Warn(
            $"dates such as {Messages.Quote(doubtful.Text)} were taken to have the "
                + $"{(dayFirst.Max() <= Week ? "day" : "month")} first, which keeps them within a week; {Advice}"
        );
        return dayFirst.Max() <= Week ? DateOrder.DayFirst : DateOrder.MonthFirst;

        int[] Days(DateOrder reading)
        {
            int[] days = Array.ConvertAll(dated, time => time.Time.DateIn(reading)!.Value.DayNumber);
            int first = days.DefaultIfEmpty().Min();
            return Array.ConvertAll(days, day => day - first);
        }
    }

    /// <summary>Returns the minutes on the plan's clock, for a dated time from the beginning of the calendar.</summary>
    private double Local(DatedTime time)
    {
        double midnight =
            (double)Times.MinutesPerDay * ((time.DateIn(order) ?? time.DayFirst ?? time.MonthFirst)?.DayNumber ?? 0);
        double minutes = midnight + (time.Minutes ?? 0);
        if (time.Zone is not { } ahead || zone is null)
            return minutes;

        DateTime utc = time.HasDate
            ? new DateTime(0, DateTimeKind.Utc).AddMinutes(minutes - ahead)
            : DateTime.UnixEpoch;
        return minutes - ahead + zone.GetUtcOffset(utc).TotalMinutes;
    }

    /// <summary>
    /// A window may have opened days ago, so the plan's day is the last on which one opens before any has closed.
    /// </summary>
    private double? FirstDayOf(IReadOnlyList<(Token Cell, DatedTime? Opens, DatedTime? Closes)> windows)
    {
        double[] openings =
        [
            .. windows.Select(window => window.Opens).OfType<DatedTime>().Where(time => time.HasDate).Select(DayOf),
        ];
        double[] closings =
        [
            .. windows.Select(window => window.Closes).OfType<DatedTime>().Where(time => time.HasDate).Select(DayOf),
        ];
        if (openings.Length + closings.Length == 0)
            return null;
        if (closings.Length == 0)
            return openings.Max();

        double firstClosing = windows
            .Where(window => window.Closes?.HasDate == true)
            .Min(window => DayOfClosing(window.Opens, window.Closes!.Value));
        return openings.Where(day => day <= firstClosing).DefaultIfEmpty(firstClosing).Max();

        double DayOf(DatedTime time) => Math.Floor(Local(time) / Times.MinutesPerDay);

        double DayOfClosing(DatedTime? opens, DatedTime closes)
        {
            bool endsANight =
                closes.Minutes is not null
                && Local(closes) % Times.MinutesPerDay <= Dawn
                && opens is { HasDate: true } begin
                && DayOf(begin) < DayOf(closes);
            return DayOf(closes) - (endsANight ? 1 : 0);
        }
    }
}
