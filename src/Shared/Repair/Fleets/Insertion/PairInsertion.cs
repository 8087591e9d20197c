using System.Numerics;
using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Routing;
using Nlns.Routing.Slack;
using Nlns.Simd;

namespace Nlns.Repair.Fleets.Insertion;

/// <summary>
/// Finds the best two legs of a route for a shipment. Each lane picks it up on another leg, and all lanes then drive on
/// in step, trying the delivery after each stop. They stop once none of them can win.
/// </summary>
internal sealed class PairInsertion<V>(StopPricing<V> pricing)
    where V : struct, ILanes<V>
{
    private readonly DetourRows<V> pickup = new();
    private readonly DetourRows<V> delivery = new();
    private readonly LoadedBars loadedBars = new();

    /// <summary>For each leg, the penalty for the excess load that the shipment adds there.</summary>
    private float[] loadCosts = [];

    /// <summary>For each leg, the least that the delivery costs there or on any later leg.</summary>
    private float[] cheapestDeliveries = [];
    private float[][] bars = [];
    private Placement best;

    /// <summary>Returns the cheapest placement that costs less than the limit, as one in the first candidate.</summary>
    [MethodImpl(Hot.Loop)]
    public Placement Cheapest<TClock>(Route route, int job, in RoutePrices prices, float limit, Rng? rng)
        where TClock : struct, IClock<TClock, V>
    {
        best = Placement.None(limit);
        int partner = route.Data.Fleet!.Jobs!.Partners[job];

        // Each half alone costs no more than both together, so most routes are ruled out early.
        if (
            pickup.Read(route, job) * prices.CostPerDistance >= limit
            || pricing.Price<TClock>(route, pickup, prices, limit, rng) >= limit
        )
        {
            return best;
        }
        if (
            delivery.Read(route, partner) * prices.CostPerDistance >= limit
            || pricing.Price<TClock>(route, delivery, prices, limit, rng) >= limit
        )
        {
            return best;
        }
        FillRows(route, prices);
        for (int first = 0; first <= route.Count; first += V.Count)
        {
            if (V.LessBits(V.Load(ref pickup.Costs.First(), first), best.Cost) != 0)
                TryPickupsFrom<TClock>(route, prices, first);
        }
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V At(float[] row, int leg) => V.Load(ref row.First(), leg);

    [MethodImpl(Hot.Loop)]
    private void FillRows(Route route, in RoutePrices prices)
    {
        FleetData fleet = route.Data.Fleet!;
        TripLoads loads = route.Summary!.Slack!.Loads;
        if (loadCosts.Length < pickup.Costs.Length)
        {
            loadCosts = new float[pickup.Costs.Length];
            cheapestDeliveries = new float[pickup.Costs.Length];
        }
        for (int first = 0; first <= route.Count; first += V.Count)
        {
            V excess = 0;
            for (int index = 0; index < fleet.LoadCount; index++)
            {
                LoadDimension dimension = fleet.Dimensions[index];
                V present = V.Max(
                    V.Max(At(loads.OverloadsUpTo[index], first), At(loads.OverloadsFrom[index], first)),
                    0
                );
                excess +=
                    V.Max(At(loads.Overloads[index], first) + (float)dimension.Shipped[pickup.Node] - present, 0)
                    * (float)dimension.Weight;
            }
            (excess * prices.LoadPenalty).Store(ref loadCosts.First(), first);
        }
        float least = float.PositiveInfinity;
        ((V)least).Store(ref cheapestDeliveries.First(), route.Count + 1);
        for (int leg = route.Count; leg >= 0; leg--)
        {
            least = float.MinNative(least, delivery.Costs[leg]);
            cheapestDeliveries[leg] = least;
        }
        bars = loadedBars.For(route, pickup.Node, static dimension => dimension.Shipped);
    }

    [MethodImpl(Hot.Loop)]
    private void TryPickupsFrom<TClock>(Route route, in RoutePrices prices, int first)
        where TClock : struct, IClock<TClock, V>
    {
        FleetData fleet = route.Data.Fleet!;
        RouteSlack slack = route.Summary!.Slack!;
        CallRows calls = slack.Calls;
        TimedBreak[] breaks = fleet.Breaks[route.Vehicle.Index].Forwards;
        V travelIn = At(pickup.TravelIn, first);
        V work = StopPricing<V>.WorkAfter(travelIn, route.Vehicle.Times[pickup.Node]);
        TClock clock = TClock.Load(slack.Departures, first, breaks.Length);
        clock.Drive(travelIn, breaks, slack.Bars, first);
        clock.Visit(WindowLanes<V>.Of(fleet.Jobs!.Windows[pickup.Node]), work);
        V pickupCost = At(pickup.Costs, first);
        V loadCost = At(loadCosts, first);
        TryDirectly(route, prices, first, clock, travelIn + work);

        V pickupDetour = At(pickup.Detours, first);
        V ride = At(pickup.TravelOut, first);
        V pickupDelay = travelIn + work + ride - At(calls.Travel, first);
        clock.Drive(ride, breaks, bars, first);
        for (int leg = first + 1; leg <= route.Count; leg++)
        {
            loadCost = V.Max(loadCost, At(loadCosts, leg));
            V soFar = pickupCost + loadCost;
            if (V.LessBits(soFar + At(cheapestDeliveries, leg), best.Cost) == 0)
                return;
            clock.Visit(calls.WindowsFrom<V>(leg), At(calls.Work, leg));
            ride += At(calls.Work, leg);
            V bound = soFar + At(delivery.Costs, leg);
            if (V.LessBits(bound, best.Cost) != 0)
            {
                V deliveryIn = At(delivery.TravelIn, leg);
                V cost = CostOfDelivery(
                    route,
                    prices,
                    leg,
                    clock,
                    new Approach(deliveryIn, ride + deliveryIn, pickupDetour + At(delivery.Detours, leg), pickupDelay)
                );
                KeepIfCheaper(V.Max(bound, cost + loadCost), first, leg);
            }
            clock.Drive(At(calls.Travel, leg), breaks, bars, leg);
            ride += At(calls.Travel, leg);
        }
    }

    /// <summary>Tries the delivery straight after the pickup.</summary>
    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private void TryDirectly<TClock>(Route route, in RoutePrices prices, int first, TClock clock, V pickupDelay)
        where TClock : struct, IClock<TClock, V>
    {
        VehicleType type = route.Vehicle;
        float length = type.Distance(route.Data.Distances, pickup.Node, delivery.Node);
        V detour =
            At(pickup.LengthsIn, first) + length + At(delivery.LengthsOut, first) - V.Load(ref route.Edges, first);
        V bound =
            V.Max(V.Max(At(pickup.Costs, first), At(delivery.Costs, first)), detour * prices.CostPerDistance)
            + At(loadCosts, first);
        bound = V.IfLess(At(pickup.Costs, first), float.PositiveInfinity, bound, float.PositiveInfinity);
        if (V.LessBits(bound, best.Cost) == 0)
            return;
        V travel = type.Durations?.Between(pickup.Node, delivery.Node) ?? length * (float)type.TimePerDistance;
        if (type.Shift.Traffic is { } traffic)
            travel = RouteForecast.Slowed(traffic, clock.TimeWithoutBreaks, travel);
        V cost = CostOfDelivery(route, prices, first, clock, new Approach(travel, travel, detour, pickupDelay));
        KeepIfCheaper(V.Max(bound, cost + At(loadCosts, first)), first, first);
    }

    /// <summary>
    /// Returns what the whole shipment costs but for its load, with the delivery on the legs from this one on.
    /// </summary>
    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private V CostOfDelivery<TClock>(Route route, in RoutePrices prices, int leg, TClock clock, in Approach approach)
        where TClock : struct, IClock<TClock, V>
    {
        FleetData fleet = route.Data.Fleet!;
        JobData jobs = fleet.Jobs!;
        RouteSlack slack = route.Summary!.Slack!;
        TimedBreak[] breaks = fleet.Breaks[route.Vehicle.Index].Forwards;
        V work = StopPricing<V>.WorkAfter(approach.Travel, route.Vehicle.Times[delivery.Node]);
        V travelOut = At(delivery.TravelOut, leg);
        clock.Drive(approach.Travel, breaks, bars, leg);
        V arrival = clock.TimeWithoutBreaks;
        clock.Visit(WindowLanes<V>.Of(jobs.Windows[delivery.Node]), work);
        clock.Drive(travelOut, breaks, slack.Bars, leg);
        V cost = V.MultiplyAdd(
            approach.Detour,
            prices.CostPerDistance,
            prices.OfLateness(clock.LatenessWith(slack.DeadlinesOf(route), leg + 1))
        );
        if (jobs.HasSoftWindows)
        {
            arrival = V.Max(arrival, At(slack.Forecast!.Leaves, leg) + approach.Travel);
            cost += StopPricing<V>.LateCost(route, delivery.Node, leg, arrival, work + travelOut);
        }
        if (jobs.HasRides)
        {
            cost +=
                V.Max(
                    approach.Ride
                        - (float)Math.Min(jobs.MaxRides[delivery.Node] + fleet.TimeTolerance, StartWindow.Never),
                    0
                ) * prices.TimePenalty;
        }
        if (prices.HasLimits)
        {
            cost += prices.OfLimits(
                route,
                approach.Detour,
                approach.PickupDelay + approach.Travel + work + travelOut - At(slack.Calls.Travel, leg),
                0
            );
        }
        return V.IfLess(V.Indices + leg, route.Count + 1, cost, float.PositiveInfinity);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void KeepIfCheaper(V costs, int pickupLeg, int deliveryLeg)
    {
        if (V.LessBits(costs, best.Cost) == 0)
            return;
        costs = V.IfLess(costs, best.Cost, costs, float.PositiveInfinity);
        float least = costs.Least();
        int lane = BitOperations.TrailingZeroCount(~V.LessBits(least, costs));
        best = new Placement(Candidate: 0, pickupLeg + lane, least) { DeliveryPosition = deliveryLeg + lane };
    }

    /// <summary>How each lane comes to the delivery.</summary>
    /// <param name="Travel">The time of the last leg.</param>
    /// <param name="Ride">The driving and the work since the pickup.</param>
    /// <param name="Detour">The length that both halves add.</param>
    /// <param name="PickupDelay">The driving and the work that the pickup adds before that last leg.</param>
    private readonly record struct Approach(V Travel, V Ride, V Detour, V PickupDelay);
}
