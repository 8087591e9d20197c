using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Plans.Scheduling;
using Nlns.Simd;

namespace Nlns.Routing.Slack;

/// <summary>
/// How early a route can leave each position and how late it may arrive there, wherever its breaks fall. From these an
/// insertion is priced without a walk along the whole route.
/// </summary>
internal sealed class RouteSlack(FleetData fleet)
{
    /// <summary>A row has room for the route's ends, and for a vector that starts at the last of them.</summary>
    public const int Padding = Lanes.Most + 2;

    private readonly JobData jobs = fleet.Jobs!;
    private readonly int mostBreaks = fleet.Breaks.Max(breaks => breaks.Forwards.Length);
    private ClockRows deadlines = null!;
    private float[][] barsBackwards = [];
    private bool knowsDeadlines;
    private int length;

    public TripLoads Loads { get; } = new(fleet);

    public CallRows Calls { get; private set; } = null!;

    /// <summary>The clock on leaving each position.</summary>
    public ClockRows Departures { get; private set; } = null!;

    /// <summary>For each break and leg, what counts as lateness there because too much is on board.</summary>
    public float[][] Bars { get; private set; } = [];

    /// <summary>
    /// With releases, the driving and the work from the start of the trip until the vehicle leaves each position.
    /// </summary>
    public float[] TripElapsed { get; private set; } = [];

    /// <summary>With releases, the latest start of the trip that adds no lateness up to each position.</summary>
    public float[] LatestTripStarts { get; private set; } = [];

    /// <summary>With limits on rides, by how much each leg may grow before a ride over it is too long.</summary>
    public float[] RideSpares { get; private set; } = [];

    /// <summary>This is null unless the instance has traffic or windows that may be missed.</summary>
    public RouteForecast? Forecast { get; private set; }

    public float Lateness { get; private set; }

    /// <summary>The sum of what the rides take beyond their limits, even without waiting.</summary>
    public float ExcessRides { get; private set; }

    /// <summary>The setup and service of all visits.</summary>
    public double Work { get; private set; }

    /// <summary>The driving and the work of the whole route.</summary>
    public float Busy { get; private set; }

    /// <summary>Returns what it counts as to take a break with too much on board.</summary>
    public static float BarOf(in TimedBreak rest) => rest.Duration + 1;

    [MethodImpl(Hot.Loop)]
    public void Update(Route route)
    {
        Reserve(route.Count);
        Loads.Update(route);
        ReadCalls(route);
        BreakRules breaks = fleet.Breaks[route.Vehicle.Index];
        double release = jobs.HasReleases ? HoldTrips(route) : -StartWindow.Never;
        if (Forecast is not null)
        {
            Forecast.Update(route, Calls, release);
            Busy += (float)Forecast.TrafficDelay;
        }
        BeginClocks(route, breaks.Forwards.Length, release);
        BarBreaks(route, breaks);
        if (breaks.Forwards.Length == 0)
            PassForwards<PlainClock<Lanes128>>(route, breaks);
        else if (breaks.Forwards.Length == 1)
            PassForwards<OneBreakClock<Lanes128>>(route, breaks);
        else
            PassForwards<BreakClock<Lanes128>>(route, breaks);
        if (jobs.HasReleases)
            ReadTrips(route);
        if (jobs.HasRides)
            ReadRides(route);
        knowsDeadlines = false;
    }

    /// <summary>
    /// Returns a clock that runs backwards from the route's end, so that its time at a position is the latest arrival
    /// there, negated.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ClockRows DeadlinesOf(Route route)
    {
        if (!knowsDeadlines)
            FindDeadlines(route);
        return deadlines;
    }

    /// <summary>Returns the end of a route that leaves as early as it can and takes no break.</summary>
    public float EarliestEndOf(Route route) => Departures.Times[0][route.Count] + Calls.Travel[route.Count];

    /// <summary>Returns the latest departure of a route that takes no break.</summary>
    public float LatestDepartureOf(Route route) => -DeadlinesOf(route).Times[0][1] - Calls.Travel[0];

    [MethodImpl(Hot.Loop)]
    private void ReadCalls(Route route)
    {
        CallRows calls = Calls;
        StartWindow[] windows = jobs.Windows;
        double elapsed = 0;
        double allWork = 0;
        for (int position = 0; position <= route.Count; position++)
        {
            if (position > 0)
            {
                double work = RouteTimetable.WorkAt(route, position);
                calls[position] = windows[route.NodeAt(position)];
                calls.Work[position] = (float)work;
                elapsed += work;
                allWork += route.IsDepotAt(position) ? 0 : work;
            }
            double travel = route.DurationAfter(position);
            calls.Elapsed[position] = (float)elapsed;
            calls.Travel[position] = (float)travel;
            elapsed += travel;
        }
        Busy = (float)elapsed;
        Work = allWork;
    }

    /// <summary>
    /// Lets each reload end only when the goods of its trip are ready, and returns when those of the first trip are.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private double HoldTrips(Route route)
    {
        double release = -StartWindow.Never;
        for (int position = route.Count; position > 0; position--)
        {
            if (!route.IsDepotAt(position))
            {
                release = double.MaxNative(release, jobs.TripReleases[route.NodeAt(position)]);
                continue;
            }
            StartWindow window = Calls[position];
            Calls[position] = window with
            {
                Opens = float.MaxNative(window.Opens, (float)release - Calls.Work[position]),
            };
            release = -StartWindow.Never;
        }
        return release;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BeginClocks(Route route, int breakCount, double release)
    {
        Shift shift = route.Vehicle.Shift;
        for (int passed = 0; passed <= breakCount; passed++)
        {
            Departures.Begin(passed, position: 0, Math.Max(shift.DepartureBeginningWith(passed), release));
            double latestReturn = passed == 0 ? shift.Hours.Closes : shift.ReturnBefore(breakCount - passed);
            deadlines.Begin(passed, route.Count + 1, -latestReturn - fleet.TimeTolerance);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void BarBreaks(Route route, BreakRules breaks)
    {
        for (int rest = 0; rest < breaks.Forwards.Length; rest++)
        {
            Array.Clear(Bars[rest]);
            for (int leg = 0; breaks.LimitLoads && leg <= route.Count; leg++)
                Bars[rest][leg] = Loads.IsWithin(breaks.MaxLoads[rest], leg) ? 0 : BarOf(breaks.Forwards[rest]);
            barsBackwards[breaks.Forwards.Length - 1 - rest] = Bars[rest];
        }
    }

    /// <summary>
    /// It runs in one lane of a clock, so that a route and its insertions are timed by the same code.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void PassForwards<TClock>(Route route, BreakRules breaks)
        where TClock : struct, IClock<TClock, Lanes128>
    {
        CallRows calls = Calls;
        TClock clock = TClock.Load(Departures, position: 0, breaks.Forwards.Length);
        clock.Drive(calls.Travel[0], breaks.Forwards, Bars, leg: 0);
        for (int position = 1; position <= route.Count; position++)
        {
            clock.Visit(WindowLanes<Lanes128>.Of(calls[position]), calls.Work[position]);
            clock.Store(Departures, position);
            clock.Drive(calls.Travel[position], breaks.Forwards, Bars, position);
        }
        Lateness = clock.LatenessWith(deadlines, route.Count + 1)[0];
    }

    private void FindDeadlines(Route route)
    {
        BreakRules breaks = fleet.Breaks[route.Vehicle.Index];
        if (breaks.Backwards.Length == 0)
            PassBackwards<PlainClock<Lanes128>>(route, breaks);
        else if (breaks.Backwards.Length == 1)
            PassBackwards<OneBreakClock<Lanes128>>(route, breaks);
        else
            PassBackwards<BreakClock<Lanes128>>(route, breaks);
        knowsDeadlines = true;
    }

    [MethodImpl(Hot.Loop)]
    private void PassBackwards<TClock>(Route route, BreakRules breaks)
        where TClock : struct, IClock<TClock, Lanes128>
    {
        CallRows calls = Calls;
        TClock clock = TClock.Load(deadlines, route.Count + 1, breaks.Backwards.Length);
        for (int position = route.Count; position > 0; position--)
        {
            float work = calls.Work[position];
            clock.Drive(calls.Travel[position], breaks.Backwards, barsBackwards, position);
            clock.Visit(WindowLanes<Lanes128>.Of(calls[position].Mirrored(work)), work);
            clock.Store(deadlines, position);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void ReadTrips(Route route)
    {
        int first = 0;
        float latest = StartWindow.Never;
        for (int position = 0; position <= route.Count; position++)
        {
            if (route.IsDepotAt(position))
            {
                first = position;
                latest = StartWindow.Never;
            }
            TripElapsed[position] = Calls.Elapsed[position] - Calls.Elapsed[first];
            if (position > 0)
                latest = float.MinNative(latest, Calls[position].Closes + Calls.Work[position] - TripElapsed[position]);
            LatestTripStarts[position] = float.MaxNative(latest, Departures.Times[0][first]);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void ReadRides(Route route)
    {
        ExcessRides = 0;
        RideSpares.AsSpan(0, route.Count + 1).Fill(StartWindow.Never);
        for (int pickup = 1; pickup <= route.Count; pickup++)
        {
            if (route.DeliveryOfLimitedRide(pickup) is not { } delivery)
                continue;
            float ride = Calls.Elapsed[delivery] - Calls.Work[delivery] - Calls.Elapsed[pickup];
            float spare = (float)(jobs.MaxRides[route.NodeAt(pickup)] + fleet.TimeTolerance) - ride;
            ExcessRides += float.MaxNative(-spare, 0);
            for (int leg = pickup; leg < delivery; leg++)
                RideSpares[leg] = float.MinNative(RideSpares[leg], float.MaxNative(spare, 0));
        }
    }

    private void Reserve(int count)
    {
        if (count + Padding <= length)
            return;
        length = count * 3 / 2 + Padding;
        Calls = new CallRows(length);
        Forecast =
            jobs.HasSoftWindows || fleet.Types[0].Shift.Traffic is not null ? new RouteForecast(fleet, length) : null;
        Departures = new ClockRows(mostBreaks, length);
        deadlines = new ClockRows(mostBreaks, length);
        Bars = [.. Enumerable.Range(0, mostBreaks).Select(_ => new float[length])];
        barsBackwards = [.. Bars];
        TripElapsed = new float[jobs.HasReleases ? length : 0];
        LatestTripStarts = new float[TripElapsed.Length];
        RideSpares = new float[jobs.HasRides ? length : 0];
    }
}
