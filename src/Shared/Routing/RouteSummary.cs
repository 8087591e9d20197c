using System.Runtime.CompilerServices;
using Nlns.Problem;
using Nlns.Simd;

namespace Nlns.Routing;

/// <summary>
/// What a fleet's route knows beyond its visits: its totals, and its legs, times and loads at each position, from which
/// a change is priced in constant time. Whoever edits the route calls <see cref="Update"/> afterwards.
/// </summary>
internal sealed class RouteSummary(ProblemData data, FleetData fleet)
{
    /// <summary>A smaller excess is only the rounding of double precision. The checker allows more.</summary>
    private const double ExactTolerance = 1e-7;

    private RouteTotals totals;

    /// <summary>The duration of the leg that leaves each position.</summary>
    private double[] travel = [];

    /// <summary>Each position alone, with the window that it has chosen.</summary>
    private TimeSegment[] visits = [];

    public ref readonly RouteTotals Totals => ref totals;

    /// <summary>The distance from each position to the next, which is zero at an open end.</summary>
    public float[] Legs { get; private set; } = [];

    /// <summary>From the start to each position.</summary>
    public TimeRows Prefixes { get; private set; } = new(0);

    /// <summary>From each position to the end.</summary>
    public TimeRows Suffixes { get; private set; } = new(0);

    public RouteLoads Loads { get; } = new(fleet);

    public void Clear() => totals = default;

    /// <summary>The rows stay as they are, since a copy is either edited next or never searched.</summary>
    public void CopyTotals(RouteSummary source) => totals = source.totals;

    /// <summary>The times of the positions from one to another, both included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegment TimesOf(int first, int last)
    {
        TimeSegment times = visits[first];
        for (int position = first + 1; position <= last; position++)
            times = times.Then(travel[position - 1], visits[position]);
        return times;
    }

    /// <summary>Recomputes everything from single-precision distances.</summary>
    [MethodImpl(Hot.Loop)]
    public void Update(Route route)
    {
        Reserve(route.Count);
        Loads.Update(route);
        UpdateLegs(route);
        totals = default;
        if (fleet.HasTimes)
            UpdateTimes(route);
        if (route.Count == 0)
            return;

        foreach (int customer in route.Customers)
        {
            totals.Prizes += fleet.Prizes[customer];
            totals.Rank += fleet.Ranks[customer];
        }
        double distance = 0;
        foreach (float leg in Legs.AsSpan(0, route.Count + 1))
            distance += leg;
        totals.ExcessLoad = Loads.Excess;
        TimeSegment times = fleet.HasTimes ? Prefixes[route.Count + 1] : default;
        SetTotals(route.Vehicle, distance, times, fleet.TimeTolerance, distanceTolerance: 1e-6 * distance);
    }

    /// <summary>Updates, and makes the totals exact.</summary>
    [MethodImpl(Hot.Loop)]
    public void Measure(Route route)
    {
        Update(route);
        if (route.Count == 0)
            return;

        VehicleType type = route.Vehicle;
        Fleet source = data.Instance.Fleet!;
        Vehicle vehicle = source.Vehicles[type.Index];
        ReadOnlySpan<int> nodes = route.Nodes;
        double distance = 0;
        for (int position = type.OpenStart ? 1 : 0; position <= route.Count - (type.OpenEnd ? 1 : 0); position++)
        {
            var (length, duration) = source.Leg(data.Instance, vehicle, nodes[position], nodes[position + 1]);
            distance += length;
            travel[position] = duration;
        }
        totals.IsForbidden = distance == Roads.Missing || !type.MayServe(route.Customers) || !Loads.IsInOrder;
        if (totals.IsForbidden)
            return;

        if (fleet.HasSeveralWindows)
            ChooseWindows(route, ExactTolerance);
        TimeSegment times = fleet.HasTimes ? TimesOf(0, route.Count + 1) : default;
        SetTotals(type, distance, times, ExactTolerance, ExactTolerance);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetTotals(
        VehicleType type,
        double distance,
        TimeSegment times,
        double tolerance,
        double distanceTolerance
    )
    {
        totals.Distance = distance;
        totals.Duration = times.Duration;
        double running = type.CostPerDistance * distance + type.CostPerTime * times.Duration;
        totals.Cost = type.FixedCost + running - totals.Prizes;
        totals.ExcessTime =
            double.MaxNative(times.TimeWarp - tolerance, 0)
            + double.MaxNative(times.Duration - type.MaxDuration - tolerance, 0)
            + double.MaxNative(distance - type.MaxDistance - distanceTolerance, 0) * type.TimePerDistance;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void UpdateLegs(Route route)
    {
        VehicleType type = route.Vehicle;
        ReadOnlySpan<int> nodes = route.Nodes;
        Span<float> legs = Legs.AsSpan(0, route.Count + 1);
        for (int position = 0; position < legs.Length; position++)
        {
            int from = nodes[position];
            int to = nodes[position + 1];
            float leg = type.OwnDistances?.Between(from, to) ?? route.EdgeAfter(position);
            legs[position] = leg;
            travel[position] = type.Durations?.Between(from, to) ?? leg * type.TimePerDistance;
        }
        if (type.OpenStart)
            DropLeg(0);
        if (type.OpenEnd)
            DropLeg(route.Count);
    }

    private void DropLeg(int position)
    {
        Legs[position] = 0;
        travel[position] = 0;
    }

    [MethodImpl(Hot.Loop)]
    private void UpdateTimes(Route route)
    {
        ReadOnlySpan<int> nodes = route.Nodes;
        int end = route.Count + 1;
        visits[0] = TimeSegment.Of(route.Vehicle.Hours);
        visits[end] = visits[0];
        for (int position = 1; position < end; position++)
        {
            ref readonly StopTimes times = ref fleet.Times[nodes[position]];
            bool needsSetup = fleet.HasSetup && !IsThereAlready(route, position);
            visits[position] = TimeSegment.Of(times.Window, needsSetup ? times.Work : times.Service);
        }
        if (fleet.HasSeveralWindows)
            ChooseWindows(route, fleet.TimeTolerance);

        // Both directions in one loop, so that each works while the other waits for its last step.
        TimeSegment prefix = visits[0];
        TimeSegment suffix = visits[end];
        Prefixes[0] = prefix;
        Suffixes[end] = suffix;
        for (int step = 1; step <= end; step++)
        {
            prefix = prefix.Then(travel[step - 1], visits[step]);
            suffix = visits[end - step].Then(travel[end - step], suffix);
            Prefixes[step] = prefix;
            Suffixes[end - step] = suffix;
        }
    }

    private bool IsThereAlready(Route route, int position) =>
        Legs[position - 1] + travel[position - 1] == 0 && !(position == 1 && route.Vehicle.OpenStart);

    /// <summary>
    /// Gives each visit the first window that it can meet. Where the duration matters, a later departure with later
    /// windows may be shorter, so each is tried that just misses the windows of the one before.
    /// </summary>
    private void ChooseWindows(Route route, double tolerance)
    {
        VehicleType type = route.Vehicle;
        double bestDeparture = type.Hours.Opens;
        TimeSegment best = ChooseWindowsFrom(route, bestDeparture, tolerance);
        if (type.CostPerTime == 0 && best.Duration <= type.MaxDuration)
            return;

        TimeSegment tried = best;
        double departure = bestDeparture;
        while (tried.TimeWarp <= tolerance && tried.Latest < type.Hours.Closes)
        {
            departure = Math.Max(departure, tried.Latest) + Math.Max(4 * tolerance, ExactTolerance);
            tried = ChooseWindowsFrom(route, departure, tolerance);
            if (tried.Latest < departure - tolerance)
                break;
            if (tried.TimeWarp <= tolerance && tried.Duration < best.Duration)
            {
                best = tried;
                bestDeparture = departure;
            }
        }
        ChooseWindowsFrom(route, bestDeparture, tolerance);
    }

    private TimeSegment ChooseWindowsFrom(Route route, double departure, double tolerance)
    {
        double time = departure;
        for (int position = 1; position <= route.Count; position++)
        {
            TimeWindow[] windows = fleet.Windows[route.Nodes[position]];
            double arrival = time + travel[position - 1];
            int index = 0;
            while (index < windows.Length - 1 && arrival > windows[index].Closes + tolerance)
                index++;
            visits[position] = TimeSegment.Of(windows[index], visits[position].Duration);
            time = Math.Clamp(arrival, windows[index].Opens, windows[index].Closes) + visits[position].Duration;
        }
        return TimesOf(0, route.Count + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int count)
    {
        if (count + 2 + Lanes.Most > Legs.Length)
            Grow(count * 3 / 2 + 2 * Lanes.Most);
    }

    private void Grow(int length)
    {
        Legs = new float[length];
        travel = new double[length];
        Loads.Resize(length);
        if (!fleet.HasTimes)
            return;
        visits = new TimeSegment[length];
        Prefixes = new TimeRows(length);
        Suffixes = new TimeRows(length);
    }
}
