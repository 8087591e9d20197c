using Nlns.Model;

namespace Nlns.Plans.Scheduling;

/// <summary>A vehicle's hours and its breaks, with times that count from some origin.</summary>
internal sealed class Shift
{
    private readonly bool alwaysTakesBreaks;

    public Shift(Instance instance, Vehicle vehicle, double origin = 0)
    {
        alwaysTakesBreaks = vehicle.AlwaysTakesBreaks;
        Hours = FromOrigin(instance.Fleet.HoursOf(vehicle));
        BreakDurations = [.. vehicle.Breaks.Select(rest => rest.Duration)];
        BreakWindows =
        [
            .. vehicle.Breaks.Select(rest => rest.Windows.Select(FromOrigin).OrderBy(window => window.Opens).ToArray()),
        ];
        DurationMatters = vehicle.DurationMatters || instance.Balance is not null;
        Traffic = TrafficClock.Of(instance.Traffic, origin);

        TimeWindow FromOrigin(TimeWindow window) => new(window.Opens - origin, window.Closes - origin);
    }

    public TimeWindow Hours { get; }

    public double[] BreakDurations { get; }

    /// <summary>The windows of each break, in the order in which they open.</summary>
    public TimeWindow[][] BreakWindows { get; }

    /// <summary>Whether a route's duration costs anything or has a limit.</summary>
    public bool DurationMatters { get; }

    /// <summary>This is null if driving takes equally long at all times.</summary>
    public TrafficClock? Traffic { get; }

    public int BreakCount => BreakDurations.Length;

    /// <summary>Returns the end of a drive that would take so long on empty roads.</summary>
    public double Arrival(double leaving, double travel) => Traffic?.Arrival(leaving, travel) ?? leaving + travel;

    /// <summary>
    /// Returns the earliest departure of a route that needs no break before this one. It is infinite if no route can do
    /// without them.
    /// </summary>
    public double DepartureBeginningWith(int firstBreak)
    {
        double departure = Hours.Opens;
        for (int skipped = 0; skipped < firstBreak; skipped++)
        {
            // A window that opens with the shift would let every route do without the break.
            if (alwaysTakesBreaks || BreakWindows[skipped][0].Opens == Hours.Opens)
                return double.PositiveInfinity;
            departure = Math.Max(departure, BreakWindows[skipped][0].Opens);
        }
        return departure;
    }

    /// <summary>
    /// Returns the latest return of a route that needs no break from this one on. It is minus infinity if no route can
    /// do without them.
    /// </summary>
    public double ReturnBefore(int firstSkipped)
    {
        double latest = Hours.Closes;
        for (int skipped = firstSkipped; skipped < BreakCount; skipped++)
        {
            if (alwaysTakesBreaks)
                return double.NegativeInfinity;
            latest = Math.Min(latest, Windows.LastStart(BreakWindows[skipped], double.MaxValue, tolerance: 0));
        }
        return latest;
    }
}
