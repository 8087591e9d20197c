using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Model;
using Nlns.Plans.Scheduling;
using Nlns.Routing.Slack;

namespace Nlns.Routing.Summaries;

/// <summary>
/// What a fleet's route knows beyond its visits: its totals, and its times and loads, from which a change is priced in
/// constant time. The route tells it of each edit, and whoever edits calls <see cref="Update"/> afterwards.
/// </summary>
internal sealed class RouteSummary(FleetData fleet)
{
    /// <summary>A smaller excess is only the rounding of double precision. The checker allows more.</summary>
    public const double ExactTolerance = 1e-7;

    /// <summary>What single precision may have added to a distance, as a share of it.</summary>
    public const double DistancePrecision = 1e-6;

    /// <summary>
    /// Where only the exact timetable sees what is wrong, a route counts as late by this share of the time from one
    /// stop to the next.
    /// </summary>
    private const double UnseenLateness = 0.2;

    private readonly VisitTimes? legs = fleet.Jobs is null ? null : new VisitTimes(fleet);

    private RouteTotals totals;

    public ref readonly RouteTotals Totals => ref totals;

    public RouteTimes Times { get; } = new(fleet);
    public RouteLoads Loads { get; } = new(fleet);

    /// <summary>
    /// Under <see cref="Rules.NeedingSlack"/>, this takes the place of the times and the loads. It is not copied with
    /// the route, since a copy is edited before it is searched.
    /// </summary>
    public RouteSlack? Slack { get; } = fleet.Jobs is null ? null : new RouteSlack(fleet);

    /// <summary>Returns the least excess load that the route would have with a vehicle of this type.</summary>
    public double LeastExcessLoadIn(VehicleType type) => Slack?.Loads.LeastExcessIn(type) ?? Loads.ExcessIn(type);

    /// <summary>Whether all stops come where they may, and the route has no more trips than it may.</summary>
    public bool IsInOrder(Route route)
    {
        if (fleet.Order?.IsKeptBy(route) == false)
            return false;
        return Slack is null
            ? Loads.IsInOrder(route)
            : totals.Reloads <= route.Vehicle.MaxReloads && Slack.Loads.KeepsBackhaulsLast(route);
    }

    /// <summary>
    /// Returns by how much the route's length may still grow. Another sum over the legs that has a limit is taken to
    /// grow in step with the length.
    /// </summary>
    public double SpareLength(VehicleType type)
    {
        double spare = Math.Min(type.MaxDistance, StartWindow.Never) - totals.Distance;
        for (int index = 0; index < type.LegLimits.Length; index++)
        {
            double perUnit = totals.Distance / Math.Max(1, totals.LegSums[index]);
            spare = Math.Min(spare, (type.LegLimits[index].Most - totals.LegSums[index]) * perUnit);
        }
        return spare;
    }

    public void Clear()
    {
        totals = default;
        Loads.Clear();
        Times.Forget();
    }

    [MethodImpl(Hot.Loop)]
    public void CopyFrom(RouteSummary source, int count)
    {
        totals = source.totals;
        Loads.CopyFrom(source.Loads);
        if (fleet.HasTimes && Slack is null)
            Times.CopyFrom(source.Times, count);
    }

    /// <summary>Called before a customer is inserted after a position.</summary>
    [MethodImpl(Hot.Loop)]
    public void NoteInsertion(Route route, int position, int customer)
    {
        Book(customer, +1);
        Times.KeepOnly(upTo: position, fromEnd: route.Count + 1 - position);
    }

    /// <summary>Called before some consecutive customers are removed.</summary>
    [MethodImpl(Hot.Loop)]
    public void NoteRemoval(Route route, int first, int count)
    {
        foreach (int customer in route.Nodes.Slice(first, count))
            Book(customer, -1);
        Times.KeepOnly(upTo: first - 1, fromEnd: route.Count + 2 - first - count);
    }

    /// <summary>Brings the totals up to date, from single-precision distances.</summary>
    [MethodImpl(Hot.Loop)]
    public void Update(Route route)
    {
        if (Slack is not null && route.Count > 0)
        {
            UpdateSlack(route);
            return;
        }
        Slack?.Update(route);
        Loads.Update(route);
        TimeSegment times = fleet.HasTimes && Slack is null ? Times.OfWhole(route) : default;
        totals.IsForbidden = false;
        if (route.Count == 0)
            totals = default;
        else
            SetTotals(route, route.Length, times, fleet.TimeTolerance, DistancePrecision * route.Length);
    }

    /// <summary>Recomputes everything, and makes the totals exact.</summary>
    [MethodImpl(Hot.Loop)]
    public void Measure(Route route)
    {
        Times.Forget();
        totals.Prizes = 0;
        foreach (int customer in route.Customers)
            totals.Prizes += fleet.Prizes[customer];
        if (route.Count == 0)
        {
            Update(route);
            return;
        }

        if (Slack is not null)
        {
            MeasureWithSlack(route);
            return;
        }
        Loads.Update(route);
        var (distance, times) = Times.Measure(route);

        // The totals must stay finite where a road is missing.
        if (distance == Roads.Missing)
            Update(route);
        else
            SetTotals(route, distance, times, ExactTolerance, ExactTolerance);
        totals.IsForbidden = distance == Roads.Missing || !route.Vehicle.MayServe(route.Customers) || !IsInOrder(route);
    }

    [MethodImpl(Hot.Loop)]
    private void UpdateSlack(Route route)
    {
        Slack!.Update(route);
        bool isSeenWhole = fleet.Jobs!.AreEstimatedExactly && fleet.Breaks[route.Vehicle.Index].AreEstimatedExactly;
        bool isLate = Slack.Lateness + Slack.ExcessRides > 0;
        totals.LateCost = Slack.Forecast?.LateCost ?? 0;

        // The forecast only guesses where the breaks fall, and counts lateness that the timetable may not need.
        if (
            Slack.Forecast is { IsExact: false } forecast
            && (forecast.LateCost > 0 || route.Vehicle.Shift.Traffic is not null)
        )
        {
            isSeenWhole = false;
            isLate &= route.Vehicle.Shift.Traffic is null;
        }

        TimeSegment times = default;
        if (isLate)
            times = TimesWithoutTimetable(route, leastLateness: 0);
        else if (!isSeenWhole || route.Vehicle.Shift.DurationMatters)
            times = TimesOfTimetable(route, legs!.EstimateLegs(route), Math.Max(fleet.TimeTolerance, ExactTolerance));
        totals.IsForbidden = false;
        SetTotals(route, route.Length, times, fleet.TimeTolerance, DistancePrecision * route.Length);
    }

    [MethodImpl(Hot.Loop)]
    private void MeasureWithSlack(Route route)
    {
        ReadOnlySpan<double> travel = legs!.MeasureLegs(route, out double distance);

        // The totals must stay finite where a road is missing.
        if (distance == Roads.Missing)
        {
            UpdateSlack(route);
            totals.IsForbidden = true;
            return;
        }
        Slack!.Update(route);
        totals.LateCost = Slack.Forecast?.LateCost ?? 0;
        TimeSegment times = fleet.HasTimes ? TimesOfTimetable(route, travel, ExactTolerance) : default;
        SetTotals(route, distance, times, ExactTolerance, ExactTolerance);
        totals.IsForbidden =
            !route.Vehicle.MayServe(route.Customers) || !IsInOrder(route) || !Slack.Loads.HasWholeShipments(route);
    }

    private TimeSegment TimesOfTimetable(Route route, ReadOnlySpan<double> travel, double tolerance)
    {
        if (RouteTimetable.Find(route, travel, tolerance) is not var (duration, waiting, lateCost))
        {
            bool isSeen = Slack!.Lateness + Slack.ExcessRides > 0;
            return TimesWithoutTimetable(
                route,
                2 * tolerance + (isSeen ? 0 : UnseenLateness * Slack.Busy / route.Count)
            );
        }
        totals.Waiting = Math.Max(0, waiting - (Slack!.Forecast?.TrafficDelay ?? 0));
        totals.LateCost = lateCost;
        return new TimeSegment(route.Vehicle.Shift.DurationMatters ? duration : 0, TimeWarp: 0, Earliest: 0, Latest: 0);
    }

    /// <summary>
    /// A late route still pays for about the waiting and the breaks that it would have, or lateness would be a way to
    /// save them.
    /// </summary>
    private TimeSegment TimesWithoutTimetable(Route route, double leastLateness)
    {
        double lateness = Math.Max(Slack!.Lateness + Slack.ExcessRides, leastLateness);
        Shift shift = route.Vehicle.Shift;
        if (!shift.DurationMatters)
            return new TimeSegment(Duration: 0, lateness, Earliest: 0, Latest: 0);
        double busy = Slack.Busy;
        foreach (double duration in shift.BreakDurations)
            busy += duration;
        totals.Waiting = Math.Max(0, Slack.EarliestEndOf(route) - Slack.LatestDepartureOf(route) - busy);
        return new TimeSegment(busy + totals.Waiting, lateness, Earliest: 0, Latest: 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Book(int customer, int sign)
    {
        totals.Reloads += customer < fleet.DepotCount ? sign : 0;
        totals.Prizes += sign * fleet.Prizes[customer];
        totals.Rank += sign * fleet.Ranks.ByNode[customer];
        Loads.Book(customer, sign);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetTotals(Route route, double distance, TimeSegment times, double tolerance, double distanceTolerance)
    {
        VehicleType type = route.Vehicle;
        totals.Distance = distance;
        totals.Duration = times.Duration;
        totals.ExcessLoad = Slack is null ? Loads.ExcessIn(type) : Slack.Loads.Excess;
        double running = type.CostPerDistance * distance + type.CostPerTime * times.Duration;
        totals.Cost = type.FixedCost + running - totals.Prizes;
        if (Slack is not null)
            totals.Cost += type.CostPerWork * Slack.Work + totals.LateCost;
        totals.ExcessTime = RouteLimits.ExcessTime(
            type,
            times,
            distance - type.MaxDistance - distanceTolerance,
            tolerance
        );
        if (type.Surcharges is not null || type.LegLimits.Length > 0 || type.OvertimeCost > 0)
            AddRareTerms(route);
    }

    [MethodImpl(Hot.Loop)]
    private void AddRareTerms(Route route)
    {
        VehicleType type = route.Vehicle;
        totals.Cost += DurationCosts.Overtime(type, totals.Duration);
        if (type.Surcharges is { } surcharges)
        {
            foreach (int customer in route.Customers)
                totals.Cost += surcharges[customer];
        }

        ReadOnlySpan<int> nodes = route.Nodes;
        for (int index = 0; index < type.LegLimits.Length; index++)
        {
            LegLimit limit = type.LegLimits[index];
            double sum = 0;
            for (int position = 0; position <= route.Count; position++)
                sum += limit.Between(route.Data, type, nodes[position], nodes[position + 1]);
            totals.LegSums[index] = sum;
            totals.ExcessTime += limit.ExcessOf(sum);
        }
    }
}
