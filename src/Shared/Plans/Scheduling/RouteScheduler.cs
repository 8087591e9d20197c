using System.Runtime.CompilerServices;

namespace Nlns.Plans.Scheduling;

/// <summary>
/// Finds a timetable that keeps a route's windows, breaks, releases and limits on rides, whenever there is one. It may
/// be used again and again, and then allocates nothing.
/// </summary>
internal sealed class RouteScheduler
{
    /// <summary>A later departure is tried this many tolerances after the last one.</summary>
    private const double StepInTolerances = 4;

    /// <summary>Late costs that differ by less than this share are equal.</summary>
    private const double CostPrecision = 1e-9;

    private readonly TimePasses passes;
    private readonly List<int> bestLegs = [];
    private (int First, int End) bestBreaks;
    private double bestScore;
    private bool isBestPunctual;
    private bool wantsShortest;
    private bool allowsLateness;
    private double lateCost;

    // These hold for the breaks that are being tried.
    private TimeWindow hours;
    private double leastDuration;
    private bool hasTimetable;
    private bool cannotImprove;

    public RouteScheduler() => passes = new TimePasses(Outline);

    /// <summary>The route, which the caller fills in.</summary>
    public RouteOutline Outline { get; } = new();

    public double Departure { get; private set; }

    public double Duration { get; private set; }

    /// <summary>The part of the duration that is neither driving, nor work, nor a break.</summary>
    public double Waiting { get; private set; }

    /// <summary>
    /// What the late calls cost. No timetable is later than it has to be, even if that would make it shorter.
    /// </summary>
    public double LateCost { get; private set; }

    /// <summary>Returns whether the route has a timetable.</summary>
    /// <param name="shortest">
    /// Whether to look for the shortest one, and of those for the earliest. Otherwise any will do.
    /// </param>
    [MethodImpl(Hot.Loop)]
    public bool TryFind(bool shortest)
    {
        Shift shift = Outline.Shift;
        wantsShortest = shortest;
        bestScore = double.PositiveInfinity;
        LateCost = double.PositiveInfinity;
        for (int first = 0; first <= shift.BreakCount; first++)
        {
            for (int end = first; end <= shift.BreakCount; end++)
            {
                TryBreaks(first, end);
                bool isPunctual = hasTimetable && !allowsLateness;
                if (isPunctual && !shortest)
                    return true;

                // A route that can be back before a break is due goes without it, unless the break buys a shorter day.
                if (isPunctual && !shift.DurationMatters)
                    break;
            }
        }
        return bestScore < double.PositiveInfinity;
    }

    /// <summary>
    /// Works out the times of the timetable that was found, for <see cref="StartAt"/> and <see cref="LegOf"/>.
    /// </summary>
    public void Trace()
    {
        passes.Begin(bestBreaks.First, bestBreaks.End);
        bestLegs.CopyTo(passes.BreakLegs);
        if (isBestPunctual)
            passes.ForbidLateness();
        passes.EarliestEnd(Departure, limitsRides: true);
        passes.TraceBreaks();
    }

    public double StartAt(int position) => passes.StartAt(position);

    /// <summary>Returns the leg on which a break falls, or null if the route needs no such break.</summary>
    public int? LegOf(int rest) => rest >= bestBreaks.First && rest < bestBreaks.End ? passes.BreakLegs[rest] : null;

    /// <summary>
    /// Looks for timetables that take the breaks from the first up to the one before the end, and need no others.
    /// </summary>
    private void TryBreaks(int first, int end)
    {
        Shift shift = Outline.Shift;
        hasTimetable = false;
        cannotImprove = false;
        allowsLateness = false;
        lateCost = 0;
        hours = new TimeWindow(
            Math.Max(shift.DepartureBeginningWith(first), Outline.Calls[0].NotBefore),
            shift.ReturnBefore(end)
        );
        leastDuration = Outline.Busy;
        for (int rest = first; rest < end; rest++)
            leastDuration += shift.BreakDurations[rest];
        if (
            !double.IsFinite(hours.Opens + leastDuration)
            || hours.Opens + leastDuration > hours.Closes + Outline.Tolerance
        )
        {
            return;
        }
        passes.Begin(first, end);
        if (!RidesMayFit())
            return;

        passes.ForbidLateness();
        if (Outline.Rides.IsEmpty)
            TryDepartures();
        else
            TryLegsFor(first, firstLeg: 0);
        if (hasTimetable || Outline.Dues.IsEmpty || LateCost == 0)
            return;

        allowsLateness = true;
        passes.AllowLateness();
        TryLegsFor(first, firstLeg: 0);
    }

    /// <summary>
    /// A break delays the rides that it falls in and the late calls after it, so with those each leg is tried for it in
    /// turn.
    /// </summary>
    private void TryLegsFor(int rest, int firstLeg)
    {
        if (rest == passes.EndOfBreaks)
        {
            if (allowsLateness)
                TryLateDepartures();
            else
                TryDepartures();
            return;
        }
        for (int leg = firstLeg; leg < Outline.LegCount && !cannotImprove; leg++)
        {
            passes.BreakLegs[rest] = leg;
            if (
                !Outline.IsBarred(rest, leg)
                && RidesMayFit()
                && EndsInTime(passes.EarliestEnd(hours.Opens, limitsRides: false))
            )
            {
                TryLegsFor(rest + 1, leg);
            }
        }
        passes.BreakLegs[rest] = TimePasses.AnyLeg;
    }

    /// <summary>
    /// Whether each ride would keep its limit if the vehicle never waited. Otherwise delaying its pickup would never
    /// end.
    /// </summary>
    private bool RidesMayFit()
    {
        foreach (RouteOutline.Ride ride in Outline.Rides)
        {
            double shortest = Outline.ShortestOf(ride);
            for (int rest = passes.FirstBreak; rest < passes.EndOfBreaks; rest++)
            {
                if (passes.BreakLegs[rest] >= ride.Pickup && passes.BreakLegs[rest] < ride.Delivery)
                    shortest += Outline.Shift.BreakDurations[rest];
            }
            if (shortest > ride.Longest + Outline.Tolerance)
                return false;
        }
        return true;
    }

    /// <summary>The earliest departure is the least late, and a later one may only take out waiting.</summary>
    private void TryLateDepartures()
    {
        if (!EndsInTime(passes.EarliestEnd(hours.Opens, limitsRides: true)))
            return;
        lateCost = passes.FixLateness();
        if (!IsDearer(lateCost, LateCost))
            TryDepartures();
        passes.AllowLateness();
        cannotImprove = false;
    }

    private static bool IsDearer(double one, double other) => one > other * (1 + CostPrecision);

    private bool EndsInTime(double end) => double.IsFinite(end) && end <= hours.Closes + Outline.Tolerance;

    /// <summary>
    /// A route that still waits when it leaves as late as it can is held by some window. Leaving just after that takes
    /// it to later windows, which may fit better.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void TryDepartures()
    {
        double departure = hours.Opens;
        while (!cannotImprove)
        {
            double end = passes.EarliestEnd(departure, limitsRides: true);
            if (!EndsInTime(end))
                return;
            if (wantsShortest && end - departure > leastDuration + Outline.Tolerance)
                departure = LatestDeparture(departure, end);
            Offer(departure, end - departure);

            // Under traffic a vehicle leaves later only to take out waiting, and never to dodge a jam.
            if (Outline.Shift.Traffic is not null)
                return;
            departure += StepInTolerances * Outline.Tolerance;
        }
    }

    /// <summary>Returns the latest departure that ends no later than this one does.</summary>
    private double LatestDeparture(double departure, double end)
    {
        double latest = Math.Max(departure, passes.LatestDeparture(end));
        if (Outline.Shift.Traffic is null || passes.FirstBreak == passes.EndOfBreaks)
            return latest;

        // Under traffic it matters when on its leg a break falls. The backward pass is then only a guess, which is
        // right if no break touches a jam.
        double resolution = Outline.Tolerance / 4;
        double tooLate = end - leastDuration + resolution;
        if (!EndsBy(latest))
            tooLate = latest;
        else if (!EndsBy(latest + StepInTolerances * Outline.Tolerance))
            return latest;
        while (tooLate - departure > resolution)
        {
            double middle = (departure + tooLate) / 2;
            if (EndsBy(middle))
                departure = middle;
            else
                tooLate = middle;
        }
        return departure;

        bool EndsBy(double leaving) => passes.EarliestEnd(leaving, limitsRides: true) <= end + resolution;
    }

    private void Offer(double departure, double duration)
    {
        Shift shift = Outline.Shift;
        double waiting = duration - leastDuration;
        hasTimetable = true;
        cannotImprove = !wantsShortest || waiting <= StepInTolerances * Outline.Tolerance;

        // Where time is free, a route should not leave late only to escape its break, so only its waiting counts.
        double score = shift.DurationMatters ? duration : waiting;
        bool takesNeedlessBreak =
            passes.FirstBreak < passes.EndOfBreaks && departure >= shift.DepartureBeginningWith(passes.FirstBreak + 1);
        if (takesNeedlessBreak)
            score += shift.BreakDurations[passes.FirstBreak];
        if (!IsDearer(LateCost, lateCost) && score >= bestScore - Outline.Tolerance)
            return;

        bestScore = score;
        LateCost = lateCost;
        isBestPunctual = !allowsLateness;
        bestBreaks = (passes.FirstBreak, passes.EndOfBreaks);
        bestLegs.Clear();
        bestLegs.AddRange(passes.BreakLegs.AsSpan(0, shift.BreakCount));
        Departure = departure;
        Duration = duration;
        Waiting = waiting;
    }
}
