using System.Runtime.CompilerServices;

namespace Nlns.Plans.Scheduling;

/// <summary>
/// Finds a route's earliest end and its latest departure, over all windows and all legs for its breaks. It keeps a time
/// for each position and each number of breaks that lie behind it.
/// </summary>
internal sealed class TimePasses(RouteOutline outline)
{
    public const int AnyLeg = -1;

    private const double Never = double.PositiveInfinity;

    /// <summary>When the work starts, by position and then by the number of breaks behind it.</summary>
    private double[] starts = [];

    /// <summary>For each of those earliest starts, the number of breaks that lay behind the position before.</summary>
    private int[] breaksBefore = [];

    /// <summary>By position, the bound on the start that the limits on rides have come to.</summary>
    private double[] bounds = [];

    /// <summary>By position, the latest start that a due time allows for now.</summary>
    private double[] deadlines = [];
    private int stride;

    /// <summary>The first break that is taken.</summary>
    public int FirstBreak { get; private set; }

    /// <summary>The first break that is no longer taken.</summary>
    public int EndOfBreaks { get; private set; }

    /// <summary>
    /// The leg on which each break has to be taken, or <see cref="AnyLeg"/>. Rides can be limited only once all have a
    /// leg.
    /// </summary>
    public int[] BreakLegs { get; private set; } = [];

    public void Begin(int firstBreak, int endOfBreaks)
    {
        FirstBreak = firstBreak;
        EndOfBreaks = endOfBreaks;
        stride = outline.Shift.BreakCount + 1;
        if (starts.Length < outline.Calls.Length * stride)
        {
            starts = new double[2 * outline.Calls.Length * stride];
            breaksBefore = new int[starts.Length];
            bounds = new double[starts.Length];
            deadlines = new double[starts.Length];
        }
        if (BreakLegs.Length < stride)
            BreakLegs = new int[stride];
        Array.Fill(BreakLegs, AnyLeg);
        AllowLateness();
    }

    public void AllowLateness() => deadlines.AsSpan(0, outline.Calls.Length).Fill(Never);

    public void ForbidLateness()
    {
        foreach (RouteOutline.Due due in outline.Dues)
            deadlines[due.Position] = due.Time;
    }

    /// <summary>
    /// Lets no call be later than in the last pass, and returns what that lateness costs. All breaks need a leg.
    /// </summary>
    public double FixLateness()
    {
        double cost = 0;
        foreach (RouteOutline.Due due in outline.Dues)
        {
            double lateness = StartAt(due.Position) - due.Time;
            deadlines[due.Position] = due.Time + Math.Max(lateness, 0);
            cost += lateness > outline.Tolerance ? lateness * due.LateCost : 0;
        }
        return cost;
    }

    /// <summary>
    /// Returns the earliest end of a route that leaves at this time, which is infinite if it misses a window.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public double EarliestEnd(double departure, bool limitsRides)
    {
        ReadOnlySpan<RouteOutline.Call> calls = outline.Calls;
        for (int position = 0; position < calls.Length; position++)
            bounds[position] = calls[position].NotBefore;
        double end;
        do end = PassForwards(departure);
        while (limitsRides && end < Never && DelayPickups());
        return end;
    }

    /// <summary>
    /// Returns the latest departure of a route that ends by this time and keeps the limits on its rides.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public double LatestDeparture(double end)
    {
        deadlines.AsSpan(0, outline.Calls.Length).CopyTo(bounds);
        double departure;
        do departure = PassBackwards(end);
        while (departure > -Never && HastenDeliveries());
        return departure;
    }

    /// <summary>
    /// After <see cref="EarliestEnd"/>, notes in <see cref="BreakLegs"/> where the breaks have fallen.
    /// </summary>
    public void TraceBreaks()
    {
        int taken = EndOfBreaks;
        for (int position = outline.LegCount; position > 0; position--)
        {
            int before = breaksBefore[position * stride + taken];
            BreakLegs.AsSpan(before..taken).Fill(position - 1);
            taken = before;
        }
    }

    /// <summary>Returns when the work at a position starts in the last pass, once all breaks have a leg.</summary>
    public double StartAt(int position)
    {
        int taken = FirstBreak;
        while (taken < EndOfBreaks && BreakLegs[taken] < position)
            taken++;
        return starts[position * stride + taken];
    }

    private bool MayBreak(int rest, int leg) =>
        (BreakLegs[rest] == AnyLeg || BreakLegs[rest] == leg) && !outline.IsBarred(rest, leg);

    [MethodImpl(Hot.Loop)]
    private double PassForwards(double departure)
    {
        ReadOnlySpan<RouteOutline.Call> calls = outline.Calls;
        starts.AsSpan(0, calls.Length * stride).Fill(Never);
        starts[FirstBreak] = departure;
        for (int leg = 0; leg < outline.LegCount; leg++)
        {
            // Of equal timetables, that with the earlier break comes first and stays.
            for (int taken = EndOfBreaks; taken >= FirstBreak; taken--)
                DriveForwards(leg, taken, starts[leg * stride + taken] + calls[leg].Work);
            for (int taken = FirstBreak; taken <= EndOfBreaks; taken++)
            {
                ref double start = ref starts[(leg + 1) * stride + taken];
                start = Windows.FirstStart(
                    calls[leg + 1].Windows,
                    double.MaxNative(start, bounds[leg + 1]),
                    outline.Tolerance
                );
                if (start > deadlines[leg + 1] + outline.Tolerance)
                    start = Never;
            }
        }
        return starts[outline.LegCount * stride + EndOfBreaks];
    }

    /// <summary>
    /// The vehicle drives on while it waits for a break's window, so a break delays it only by its own length unless it
    /// has arrived already.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DriveForwards(int leg, int takenBefore, double time)
    {
        Shift shift = outline.Shift;
        double travel = outline.Calls[leg + 1].Travel;
        double arrival = shift.Arrival(time, travel);
        for (int taken = takenBefore; arrival < Never; taken++)
        {
            int cell = (leg + 1) * stride + taken;
            if (arrival < starts[cell])
            {
                starts[cell] = arrival;
                breaksBefore[cell] = takenBefore;
            }
            if (taken == EndOfBreaks || !MayBreak(taken, leg))
                return;
            double start = Windows.FirstStart(shift.BreakWindows[taken], time, outline.Tolerance);
            if (shift.Traffic is { } traffic && start < Never)
            {
                travel = Math.Max(0, travel - traffic.Driven(time, start));
                arrival = traffic.Arrival(start + shift.BreakDurations[taken], travel);
            }
            else
            {
                arrival = Math.Max(arrival, start) + shift.BreakDurations[taken];
            }
            time = start + shift.BreakDurations[taken];
        }
    }

    [MethodImpl(Hot.Loop)]
    private double PassBackwards(double end)
    {
        ReadOnlySpan<RouteOutline.Call> calls = outline.Calls;
        starts.AsSpan(0, calls.Length * stride).Fill(-Never);
        starts[outline.LegCount * stride + EndOfBreaks] = end;
        for (int leg = outline.LegCount - 1; leg >= 0; leg--)
        {
            for (int taken = FirstBreak; taken <= EndOfBreaks; taken++)
                DriveBackwards(leg, taken, starts[(leg + 1) * stride + taken]);
            for (int taken = FirstBreak; taken <= EndOfBreaks; taken++)
            {
                ref double start = ref starts[leg * stride + taken];
                start = Windows.LastStart(
                    calls[leg].Windows,
                    double.MinNative(start - calls[leg].Work, bounds[leg]),
                    outline.Tolerance
                );
                if (start < calls[leg].NotBefore - outline.Tolerance)
                    start = -Never;
            }
        }
        return starts[FirstBreak];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DriveBackwards(int leg, int takenAfter, double time)
    {
        Shift shift = outline.Shift;
        double travel = outline.Calls[leg + 1].Travel;
        double leaving = shift.Traffic?.Leaving(time, travel) ?? time - travel;
        for (int taken = takenAfter; leaving > -Never; taken--)
        {
            starts[leg * stride + taken] = double.MaxNative(starts[leg * stride + taken], leaving);
            if (taken == FirstBreak || !MayBreak(taken - 1, leg))
                return;
            double duration = shift.BreakDurations[taken - 1];
            time = Windows.LastStart(shift.BreakWindows[taken - 1], time - duration, outline.Tolerance);
            leaving = Math.Min(leaving - duration, time);
        }
    }

    private double ExcessOf(in RouteOutline.Ride ride) =>
        StartAt(ride.Delivery) - StartAt(ride.Pickup) - outline.Calls[ride.Pickup].Work - ride.Longest;

    /// <summary>
    /// Where a delivery is as early as it can be, only a later pickup shortens the ride. Returns whether any was
    /// delayed.
    /// </summary>
    private bool DelayPickups()
    {
        bool hasChanged = false;
        foreach (RouteOutline.Ride ride in outline.Rides)
        {
            double excess = ExcessOf(ride);
            if (excess <= 2 * outline.Tolerance)
                continue;
            bounds[ride.Pickup] = StartAt(ride.Pickup) + excess;
            hasChanged = true;
        }
        return hasChanged;
    }

    /// <summary>
    /// Where a pickup is as late as it can be, only an earlier delivery shortens the ride. Returns whether any was
    /// brought forward.
    /// </summary>
    private bool HastenDeliveries()
    {
        bool hasChanged = false;
        foreach (RouteOutline.Ride ride in outline.Rides)
        {
            double excess = ExcessOf(ride);
            if (excess <= 2 * outline.Tolerance)
                continue;
            bounds[ride.Delivery] = StartAt(ride.Delivery) - excess;
            hasChanged = true;
        }
        return hasChanged;
    }
}
