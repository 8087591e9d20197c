namespace Nlns.Tests.Support;

/// <summary>
/// Times a route of a <see cref="RandomFleet"/> by trying every minute of departure, every leg for each break, and
/// every wait before a pickup with a max ride.
/// </summary>
/// <param name="vehicle">The vehicle.</param>
/// <param name="calls">The stops, with null for a reload.</param>
/// <param name="travel">The time of each leg.</param>
/// <param name="traffic">The jams, which begin and end at whole minutes.</param>
internal sealed class TimetableEnumeration(Vehicle vehicle, Stop?[] calls, double[] travel, TrafficSpan[] traffic)
{
    private static readonly (double LateCost, double End) Never = (double.PositiveInfinity, double.PositiveInfinity);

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

    /// <summary>Returns the least late cost, and the shortest duration with that cost.</summary>
    public (double LateCost, double Duration) Best()
    {
        var best = Never;
        bool hasOptionalBreaks = vehicle.Breaks.Count > 0 && !vehicle.AlwaysTakesBreaks;
        for (
            double departure = Math.Max(hours.Opens, ReleaseFrom(0));
            departure <= RandomFleet.LastDeparture;
            departure++
        )
        {
            int skipped = hasOptionalBreaks ? vehicle.Breaks.Count(rest => departure >= rest.Windows[0].Opens) : 0;
            var (lateCost, end) = EndFrom(leg: 0, departure, travel[0], skipped, rideEnds: double.PositiveInfinity);
            best = Least(best, (lateCost, end - departure));
            if (double.IsFinite(end) ? lateCost == 0 && !vehicle.DurationMatters : !hasOptionalBreaks)
                break;
        }
        return best;
    }

    private static (double LateCost, double End) Least((double, double) one, (double, double) other) =>
        one.CompareTo(other) <= 0 ? one : other;

    /// <summary>
    /// Drives minute by minute until the way is done or a moment has come. Returns the time and what is left.
    /// </summary>
    private (double Time, double Left) Drive(double time, double driving, double until = 1e6)
    {
        while (driving > 0 && time < until && time < 100)
        {
            double factor = traffic.FirstOrDefault(span => span.From <= time && time < span.To, new(0, 0, 1)).Factor;
            double step = Math.Min(Math.Min(Math.Floor(time) + 1, until) - time, driving * factor);
            time += step;
            driving -= step / factor;
        }

        double rest = Math.Clamp(until - time, 0, driving);
        return (time + rest, driving - rest);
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
    private (double LateCost, double End) EndFrom(int leg, double time, double driving, int taken, double rideEnds)
    {
        if (time > hours.Closes)
            return Never;

        var end = Arrive(leg, traffic.Length == 0 ? time + driving : Drive(time, driving).Time, taken, rideEnds);
        if (
            taken == vehicle.Breaks.Count
            || vehicle.Breaks[taken].MaxLoad is [var most] && LoadOn(calls, leg, 0) > most
        )
        {
            return end;
        }

        double start = StartWithin(vehicle.Breaks[taken].Windows, time);
        double left =
            traffic.Length == 0 ? Math.Max(0, driving - (start - time)) : Drive(time, driving, until: start).Left;
        return Least(end, EndFrom(leg, start + vehicle.Breaks[taken].Duration, left, taken + 1, rideEnds));
    }

    private (double LateCost, double End) Arrive(int leg, double time, int taken, double rideEnds)
    {
        if (leg == calls.Length)
        {
            bool needsABreak = vehicle
                .Breaks.Skip(taken)
                .Any(rest => vehicle.AlwaysTakesBreaks || time > rest.Windows[0].Closes);
            return needsABreak || time > hours.Closes ? Never : (0, time);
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
        double start = StartAt(stop, Math.Max(time, stop.IsPickup ? stop.Release ?? 0 : 0));
        if (stop is not { IsPickup: true, MaxRide: { } ride })
            return stop.MaxRide is not null && start > rideEnds ? Never : Serve(rideEnds);

        var end = Never;
        for (
            double last = Math.Max(start, RandomFleet.LastDeparture);
            double.IsFinite(start) && start <= last && start < end.End;
            start = StartAt(stop, start + 1)
        )
        {
            end = Least(end, Serve(start + work + ride));
        }
        return end;

        (double, double) Serve(double latestDelivery)
        {
            var (lateCost, ending) = EndFrom(leg + 1, start + work, travel[leg + 1], taken, latestDelivery);
            return double.IsFinite(ending)
                ? (
                    lateCost + (stop.LateCost is { } rate ? rate * Math.Max(0, start - stop.Windows[^1].Closes) : 0),
                    ending
                )
                : Never;
        }
    }

    private static double StartAt(Stop stop, double time)
    {
        bool isLateButAllowed =
            stop.LateCost is not null
            && time > stop.Windows[^1].Closes
            && !(time > stop.Windows[^1].Closes + stop.MaxLate);
        return isLateButAllowed ? time : StartWithin(stop.Windows, time);
    }
}
