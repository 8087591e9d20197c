using System.Globalization;

namespace Nlns.Model;

/// <summary>Moments as text.</summary>
internal static class Times
{
    public const int MinutesPerHour = 60;
    public const int MinutesPerDay = 24 * MinutesPerHour;

    /// <summary>On a clock the next day goes on from 24:00, and seconds show only if there are any.</summary>
    public static string Format(double time, Fleet fleet)
    {
        if (!fleet.UsesClock || !double.IsFinite(time))
            return Costs.Format(Math.Round(time, 6));
        var (minutes, seconds) = Math.DivRem((long)Math.Round(time * 60), 60);
        var (hours, minute) = Math.DivRem(minutes, MinutesPerHour);
        string clock = string.Create(CultureInfo.InvariantCulture, $"{hours:00}:{minute:00}");
        return seconds == 0 ? clock : string.Create(CultureInfo.InvariantCulture, $"{clock}:{seconds:00}");
    }
}
