using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Model;
using Nlns.Routing;
using Nlns.Routing.Slack;
using Nlns.Simd;

namespace Nlns.Repair.Fleets.Insertion;

/// <summary>Prices one stop on each leg of a route with slack, a vector of legs at a time.</summary>
internal sealed class StopPricing<V>
    where V : struct, ILanes<V>
{
    private readonly float[] blinks = Blinks.Draw();
    private readonly float[] noBlinks = new float[Blinks.Offsets + Lanes.Most];
    private readonly LoadedBars barsBefore = new();
    private readonly LoadedBars barsAfter = new();

    /// <summary>Returns the work at a stop after a leg. A stop at the place of the last one needs no setup.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V WorkAfter(V travel, in StopTimes times) =>
        V.IfLess(0, travel, (float)times.Work, (float)times.Service);

    /// <summary>
    /// Returns what a stop and those after it cost for being late, with the stop on each of a vector of legs.
    /// </summary>
    /// <param name="route">The route.</param>
    /// <param name="node">The stop.</param>
    /// <param name="firstLeg">The first lane's leg.</param>
    /// <param name="arrival">When the vehicle gets to the stop.</param>
    /// <param name="onward">The time from the start of its work to the end of the leg.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V LateCost(Route route, int node, int firstLeg, V arrival, V onward)
    {
        RouteForecast forecast = route.Summary!.Slack!.Forecast!;
        V start = WindowLanes<V>.Of(route.Data.Fleet!.Jobs!.Windows[node]).StartAfter(arrival);
        return forecast.OwnLateCost(node, start) + forecast.AddedLateCost(route, firstLeg, start + onward);
    }

    /// <summary>
    /// Fills in the rows' costs where they may be below the limit, and returns the least. For a half of a shipment they
    /// leave out the load.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public float Price<TClock>(Route route, DetourRows<V> rows, in RoutePrices prices, float limit, Rng? rng)
        where TClock : struct, IClock<TClock, V>
    {
        FleetData fleet = route.Data.Fleet!;
        bool isJob = !fleet.Jobs!.IsShipment(rows.Node);
        float[][] before = route.Summary!.Slack!.Bars;
        float[][] after = before;
        if (isJob)
        {
            before = barsBefore.For(route, rows.Node, static dimension => dimension.Deliveries);
            after = barsAfter.For(route, rows.Node, static dimension => dimension.Pickups);
        }
        if (isJob && fleet.PickupOrder != PickupOrder.Anywhere)
            KeepBackhaulsLast(route, rows);
        ref float overlooked = ref (rng is null ? noBlinks : blinks).First();
        int blink = rng?.Below(Blinks.Offsets) ?? 0;
        V least = float.PositiveInfinity;
        for (int first = 0; first <= route.Count; first += V.Count)
        {
            V costs = V.MultiplyAdd(
                V.Load(ref rows.Detours.First(), first),
                prices.CostPerDistance,
                V.Load(ref overlooked, (blink + first) & (Blinks.Offsets - 1))
            );
            if (isJob && V.LessBits(costs, limit) != 0)
                costs += AddedExcessLoad(route, rows.Node, first) * prices.LoadPenalty;
            if (V.LessBits(costs, limit) != 0)
                costs += TimeCost<TClock>(route, rows, prices, first, before, after);

            // The lanes past the route's end may hold anything.
            costs = V.IfLess(costs, limit, costs, float.PositiveInfinity);
            costs.Store(ref rows.Costs.First(), first);
            least = V.Min(least, costs);
        }
        return least.Least();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V AddedExcessLoad(Route route, int customer, int first)
    {
        FleetData fleet = route.Data.Fleet!;
        TripLoads loads = route.Summary!.Slack!.Loads;
        V excess = 0;
        for (int index = 0; index < fleet.LoadCount; index++)
        {
            LoadDimension dimension = fleet.Dimensions[index];
            V upTo = V.Load(ref loads.OverloadsUpTo[index].First(), first);
            V from = V.Load(ref loads.OverloadsFrom[index].First(), first);
            V peak = V.Max(upTo + (float)dimension.Deliveries[customer], from + (float)dimension.Pickups[customer]);
            excess += V.Max(peak - V.Max(V.Max(upTo, from), 0), 0) * (float)dimension.Weight;
        }
        return excess;
    }

    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private static V TimeCost<TClock>(
        Route route,
        DetourRows<V> rows,
        in RoutePrices prices,
        int first,
        float[][] barsIn,
        float[][] barsOut
    )
        where TClock : struct, IClock<TClock, V>
    {
        FleetData fleet = route.Data.Fleet!;
        JobData jobs = fleet.Jobs!;
        RouteSlack slack = route.Summary!.Slack!;
        TimedBreak[] breaks = fleet.Breaks[route.Vehicle.Index].Forwards;
        V travelIn = V.Load(ref rows.TravelIn.First(), first);
        V travelOut = V.Load(ref rows.TravelOut.First(), first);
        V work = WorkAfter(travelIn, route.Vehicle.Times[rows.Node]);
        TClock clock = TClock.Load(slack.Departures, first, breaks.Length);
        if (jobs.HasReleases)
        {
            V release = (float)jobs.TripReleases[rows.Node];
            V latest = V.Load(ref slack.LatestTripStarts.First(), first);
            clock.Hold(
                V.Min(release, latest) + V.Load(ref slack.TripElapsed.First(), first),
                V.Max(release - latest, 0)
            );
        }
        clock.Drive(travelIn, breaks, barsIn, first);
        clock.Visit(WindowLanes<V>.Of(jobs.Windows[rows.Node]), work);
        clock.Drive(travelOut, breaks, barsOut, first);
        V cost = prices.OfLateness(clock.LatenessWith(slack.DeadlinesOf(route), first + 1));
        V delay = travelIn + work + travelOut - V.Load(ref slack.Calls.Travel.First(), first);
        if (jobs.HasSoftWindows)
        {
            V arrival = V.Load(ref slack.Forecast!.Leaves.First(), first) + travelIn;
            cost += LateCost(route, rows.Node, first, arrival, work + travelOut);
        }
        if (jobs.HasRides)
            cost += V.Max(delay - V.Load(ref slack.RideSpares.First(), first), 0) * prices.TimePenalty;
        if (prices.HasLimits)
        {
            cost += prices.OfLimits(
                route,
                V.Load(ref rows.Detours.First(), first),
                delay,
                LeastGrowth(route, rows.Node, first, travelIn, delay)
            );
        }
        return cost;
    }

    /// <summary>The stop's window may hold the route's departure early or its end late, and so make it wait.</summary>
    [MethodImpl(Hot.Loop)]
    private static V LeastGrowth(Route route, int node, int first, V travelIn, V delay)
    {
        if (!route.Vehicle.Shift.DurationMatters)
            return 0;
        RouteSlack slack = route.Summary!.Slack!;
        StartWindow window = route.Data.Fleet!.Jobs!.Windows[node];
        V untilStart = V.Load(ref slack.Calls.Elapsed.First(), first) + travelIn;
        V earliestEnd = V.Max(slack.EarliestEndOf(route), window.Opens + (slack.Busy + delay - untilStart));
        V latestDeparture = V.Min(slack.LatestDepartureOf(route), window.Closes - untilStart);
        return earliestEnd - latestDeparture - (float)route.Summary.Totals.Duration;
    }

    /// <summary>
    /// Rules out the legs of a trip that come after a backhaul for a delivery, and those that come before a delivery
    /// for a backhaul.
    /// </summary>
    private static void KeepBackhaulsLast(Route route, DetourRows<V> rows)
    {
        FleetData fleet = route.Data.Fleet!;
        bool picksUp = fleet.PicksUp[rows.Node];
        bool isRuledOut = false;
        for (int step = 0; step <= route.Count; step++)
        {
            int leg = picksUp ? route.Count - step : step;
            int passed = picksUp ? leg + 1 : leg;
            int node = route.NodeAt(passed);
            if (route.IsDepotAt(passed))
                isRuledOut = false;
            else if (!fleet.Jobs!.IsShipment(node) && fleet.PicksUp[node] != picksUp)
                isRuledOut = true;
            if (isRuledOut)
                rows.Detours[leg] = float.PositiveInfinity;
        }
    }
}
