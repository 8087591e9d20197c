using System.Globalization;
using Nlns.Model;

namespace Nlns.Reports;

/// <summary>Distances, times and loads as a planner reads them: rounded, and with their units.</summary>
internal sealed class UnitText
{
    /// <summary>In minutes. A first shift that begins later than a year is dated in Unix time.</summary>
    private const double EarliestUnixTime = 365.0 * Times.MinutesPerDay;

    /// <summary>In minutes, the midnight from which the clock counts.</summary>
    private readonly double midnight;

    public UnitText(Instance instance)
    {
        Fleet fleet = instance.Fleet;
        Units = instance.Units
            ?? new Units { Distance = instance.Metric == Metric.GreatCircle ? "km" : "", HasTimes = fleet.HasTimes };
        double firstShift = fleet.Types.Min(vehicle => fleet.HoursOf(vehicle).Opens);
        double firstWindow = fleet
            .Stops.SelectMany(stop => stop.Windows)
            .Select(window => window.Opens)
            .Where(opens => opens > 0)
            .DefaultIfEmpty()
            .Min();
        double first = Math.Max(firstShift, firstWindow) * (Units.MinutesPerTime ?? 0);
        midnight = first < EarliestUnixTime ? 0 : first - first % Times.MinutesPerDay;
    }

    public Units Units { get; }

    /// <summary>Whether times are shown as hours and minutes.</summary>
    public bool IsClock => Units.MinutesPerTime is not null;

    public bool IsUniversalTime => midnight > 0;
    public bool HasDistances => Units.DistanceFactor is not null;

    /// <summary>With about four digits, which is all that a plan's figures are good for.</summary>
    public static string Number(double value) =>
        value.ToString(
            Math.Abs(value) switch
            {
                >= 1000 => "#,0",
                >= 100 => "0.#",
                >= 1 => "0.##",
                _ => "G3",
            },
            CultureInfo.InvariantCulture
        );

    public static string Amounts(IEnumerable<decimal> amounts) =>
        string.Join("; ", amounts.Select(amount => amount.ToString("0.#########", CultureInfo.InvariantCulture)));

    public static string Share(double? share) => share is null ? "" : $"{Math.Round(100 * share.Value):0}%";

    /// <summary>Converts a distance into the unit of <see cref="Units.Distance"/>.</summary>
    public double Scaled(double distance) => distance * (Units.DistanceFactor ?? 1);

    /// <summary>Returns a distance with its unit, or nothing if the instance has only costs.</summary>
    public string Distance(double distance)
    {
        if (!HasDistances)
            return "";
        return Units.Distance == "km"
            ? $"{Scaled(distance):#,0.0} km"
            : $"{Number(Scaled(distance))} {Units.Distance}".TrimEnd();
    }

    /// <summary>On a clock, the minutes from midnight.</summary>
    public double OnTheClock(double moment) => InMinutes(moment) - midnight;

    /// <summary>Returns the moment that is so many minutes from midnight.</summary>
    public double FromTheClock(double minutes) => (minutes + midnight) / (Units.MinutesPerTime ?? 1);

    /// <summary>Returns how late a visit is, or nothing if it is on time. Less than a minute still shows.</summary>
    public string Late(double lateness) =>
        lateness <= 0 ? "" : $"{Span(IsClock ? Math.Max(lateness, 1 / InMinutes(1)) : lateness)} late";

    /// <summary>On a clock, the minutes that it takes.</summary>
    public double InMinutes(double span) => span * (Units.MinutesPerTime ?? 1);

    public string Moment(double moment) => IsClock ? HoursAndMinutes(OnTheClock(moment), "00") : Number(moment);

    public string Span(double span)
    {
        if (!IsClock)
            return Number(span);
        double minutes = Math.Round(InMinutes(span));
        return minutes < Times.MinutesPerHour ? $"{minutes} min" : $"{HoursAndMinutes(minutes, "0")} h";
    }

    public string Windows(IEnumerable<TimeWindow> windows) => string.Join("; ", windows.Select(Window));

    private static string HoursAndMinutes(double minutes, string hourFormat)
    {
        if (!double.IsFinite(minutes))
            return "never";
        var (hours, minute) = Math.DivRem((long)Math.Round(minutes), Times.MinutesPerHour);
        return $"{hours.ToString(hourFormat, CultureInfo.InvariantCulture)}:{minute:00}";
    }

    private string Window(TimeWindow window) =>
        window switch
        {
            { Closes: double.PositiveInfinity } => $"from {Moment(window.Opens)}",
            { Opens: 0 } => $"until {Moment(window.Closes)}",
            _ => $"{Moment(window.Opens)}-{Moment(window.Closes)}",
        };
}
