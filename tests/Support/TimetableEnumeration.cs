namespace Nlns.Tests.Support;

/// <summary>
/// Times a route of a <see cref="RandomFleet"/> by trying every minute of departure, every leg for each break, and
/// every wait before a pickup with a max ride.
/// </summary>
/// <param name="vehicle">The vehicle.</param>
/// <param name="calls">The stops, with null for a reload.</param>
/// <param name="travel">The time of each leg.</param>
internal sealed class TimetableEnumeration(Vehicle vehicle, Stop?[] calls, double[] travel)
{
    private readonly TimeWindow hours = vehicle.Hours ?? new(0, 1e9);

    public static decimal LoadOn(Stop?[] calls, int leg, int dimension)
    {
        decimal toDeliver = JobsOfTrip(calls[leg..]).Sum(stop => stop.Delivery[dimension]);
        decimal collected = JobsOfTrip(calls[..leg].Reverse()).Sum(stop => stop.Pickup.ElementAtOrDefault(dimension));
        decimal shipped = calls[..leg]
            .OfType<Stop>()
            .Where(stop => stop.Shipment is not null)
            .Sum(stop => stop.Pickup.ElementAtOrDefault(dimension) - stop.Delivery[dimension]);
        return toDeliver + collected + shipped;
    }

    /// <summary>Where the duration does not matter, it returns that of any timetable.</summary>
    public double ShortestDuration()
    {
        double shortest = double.PositiveInfinity;
        bool hasOptionalBreaks = vehicle.Breaks.Count > 0 && !vehicle.AlwaysTakesBreaks;
        bool durationMatters = vehicle.MaxDuration is not null || vehicle.CostPerTime > 0;
        for (
            double departure = Math.Max(hours.Opens, ReleaseFrom(0));
            departure <= RandomFleet.LastDeparture;
            departure++
        )
        {
            int skipped = hasOptionalBreaks ? vehicle.Breaks.Count(rest => departure >= rest.Windows[0].Opens) : 0;
            double end = EndFrom(leg: 0, departure, travel[0], skipped, rideEnds: double.PositiveInfinity);
            shortest = Math.Min(shortest, end - departure);
            if (double.IsFinite(end) ? !durationMatters : !hasOptionalBreaks)
                break;
        }
        return shortest;
    }

    private static IEnumerable<Stop> JobsOfTrip(IEnumerable<Stop?> calls) =>
        calls.TakeWhile(stop => stop is not null).OfType<Stop>().Where(stop => stop.Shipment is null);

    private static double StartWithin(IReadOnlyList<TimeWindow> windows, double time) =>
        windows.Count == 0
            ? time
            : windows
                .Where(window => window.Closes >= time)
                .Select(window => Math.Max(time, window.Opens))
                .FirstOrDefault(double.PositiveInfinity);

    private double ReleaseFrom(int first) => JobsOfTrip(calls[first..]).Max(stop => stop.Release) ?? 0;

    /// <summary>Returns the earliest end for a vehicle that still has so far to drive on a leg.</summary>
    private double EndFrom(int leg, double time, double driving, int taken, double rideEnds)
    {
        if (time > hours.Closes)
            return double.PositiveInfinity;
        double end = Arrive(leg, time + driving, taken, rideEnds);
        if (
            taken == vehicle.Breaks.Count
            || vehicle.Breaks[taken] is var rest && rest.MaxLoad is [var most] && LoadOn(calls, leg, 0) > most
        )
        {
            return end;
        }
        double start = StartWithin(vehicle.Breaks[taken].Windows, time);
        return Math.Min(
            end,
            EndFrom(
                leg,
                start + vehicle.Breaks[taken].Duration,
                Math.Max(0, driving - (start - time)),
                taken + 1,
                rideEnds
            )
        );
    }

    private double Arrive(int leg, double time, int taken, double rideEnds)
    {
        if (leg == calls.Length)
        {
            bool needsABreak = vehicle
                .Breaks.Skip(taken)
                .Any(rest => vehicle.AlwaysTakesBreaks || time > rest.Windows[0].Closes);
            return needsABreak || time > hours.Closes ? double.PositiveInfinity : time;
        }
        if (calls[leg] is not { } stop)
        {
            return EndFrom(
                leg + 1,
                Math.Max(time + vehicle.ReloadTime!.Value, ReleaseFrom(leg + 1)),
                travel[leg + 1],
                taken,
                rideEnds
            );
        }
        bool hasMoved = travel[leg] > 0 || (leg == 0 && vehicle.OpenStart);
        double work = stop.ServiceTime + (hasMoved ? stop.SetupTime : 0);
        double start = StartWithin(stop.Windows, Math.Max(time, stop.IsPickup ? stop.Release ?? 0 : 0));
        if (stop is not { IsPickup: true, MaxRide: { } ride })
        {
            return stop.MaxRide is not null && start > rideEnds
                ? double.PositiveInfinity
                : EndFrom(leg + 1, start + work, travel[leg + 1], taken, rideEnds);
        }
        double end = double.PositiveInfinity;
        for (
            double last = Math.Max(start, RandomFleet.LastDeparture);
            double.IsFinite(start) && start <= last && start < end;
            start = StartWithin(stop.Windows, start + 1)
        )
        {
            end = Math.Min(end, EndFrom(leg + 1, start + work, travel[leg + 1], taken, start + work + ride));
        }
        return end;
    }
}
