using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Destroy;
using Nlns.Repair.Tries;
using Nlns.Routing;
using Nlns.Routing.Summaries;
using Nlns.Simd;

namespace Nlns.Repair.Fleets.Tries;

/// <summary>
/// What it costs each lane to give its customer to a route, at whatever position: excess load, a missing skill, or
/// leaving the vehicle of an earlier plan. Deliveries and pickups count as loads of their own.
/// </summary>
internal sealed class RouteCosts<V>(RandomLanes<V> random)
    where V : struct, ILanes<V>
{
    public const int MostLoads = 8;

    private const int MostRoutes = FleetEdges<V>.MostRoutes;

    /// <summary>More than any try may cost.</summary>
    private const float WithoutSkill = 1e20f;

    // A row of the removed customers for each load, and for each route.
    private readonly AlignedFloats amounts = new(MostLoads * RemovedCustomers.Most);
    private readonly AlignedFloats assignmentCosts = new(MostRoutes * RemovedCustomers.Most);

    // A vector for each route, and the rooms for each load too. Amounts and rooms are in mean demands.
    private readonly AlignedFloats rooms = new(MostLoads * MostRoutes * V.Count);
    private readonly AlignedFloats surcharges = new(MostRoutes * V.Count);
    private readonly AlignedFloats prices = new(MostRoutes * V.Count);

    private readonly float[] loadPenalties = new float[MostRoutes];
    private int routeCount;
    private int loadCount;

    /// <summary>Where pickups mix with deliveries, the edges price the first dimension themselves.</summary>
    private int firstLoad;

    public static int LoadsOf(FleetData fleet) => fleet.Dimensions.Length * (fleet.HasPickups ? 2 : 1);

    [MethodImpl(Hot.Loop)]
    public void Begin(
        Removal removal,
        ReadOnlySpan<int> customers,
        ReadOnlySpan<Route> routes,
        ReadOnlySpan<float> penalties,
        Rng rng
    )
    {
        Solution solution = removal.Solution;
        FleetData fleet = solution.Data.Fleet!;
        routeCount = routes.Length;
        loadCount = LoadsOf(fleet);
        penalties.CopyTo(loadPenalties);
        firstLoad = fleet.MixesPickups ? 2 : 0;
        for (int load = firstLoad; load < loadCount; load++)
            ReadLoad(fleet, load, customers, routes);

        int sequence = RandomLanes<V>.DrawSequence(rng);
        float largestSurcharge = solution.Data.Settings.LargestSurcharge * (float)solution.MeanEdgeCost;
        for (int route = 0; route < routeCount; route++)
        {
            (random.At(sequence, route) * largestSurcharge).Store(ref surcharges[0], route * V.Count);
            // A cut route will be about as long again as it was, so its stops share the charge on that length.
            int stops = routes[route].Count;
            int oldStops = route < removal.CutRoutes.Length ? solution[removal.CutRoutes[route]].Count : stops;
            float charge = solution.Evaluator.ChargeForAdding((stops + oldStops) / 2);
            ReadAssignmentCosts(route, routes[route].Vehicle, customers, charge);
        }
    }

    /// <summary>Prices each lane's customer in every route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Price(V customer)
    {
        for (int route = 0; route < routeCount; route++)
        {
            V price = V.Lookup(ref assignmentCosts[route * RemovedCustomers.Most], customer);
            (price + V.Load(ref surcharges[0], route * V.Count)).Store(ref prices[0], route * V.Count);
        }
        for (int load = firstLoad; load < loadCount; load++)
        {
            V amount = V.Lookup(ref amounts[load * RemovedCustomers.Most], customer);
            for (int route = 0; route < routeCount; route++)
            {
                V excess = V.Min(amount, V.Max(amount - V.Load(ref Room(load, route), 0), 0));
                V price = V.MultiplyAdd(excess, loadPenalties[route], V.Load(ref prices[0], route * V.Count));
                price.Store(ref prices[0], route * V.Count);
            }
        }
    }

    /// <summary>Returns the price in each lane's route, surcharge included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V PriceIn(V route) => V.Gather(ref prices[0], route, V.Count, V.Indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V PriceIn(int route) => V.Load(ref prices[0], route * V.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V SurchargeOn(V route) => V.Gather(ref surcharges[0], route, V.Count, V.Indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assign(V customer, V chosenRoute)
    {
        for (int load = firstLoad; load < loadCount; load++)
        {
            V amount = V.Lookup(ref amounts[load * RemovedCustomers.Most], customer);
            for (int route = 0; route < routeCount; route++)
            {
                ref float room = ref Room(load, route);
                (V.Load(ref room, 0) - V.IfEqual(chosenRoute, route, amount, 0)).Store(ref room, 0);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref float Room(int load, int route) => ref rooms[(load * MostRoutes + route) * V.Count];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadLoad(FleetData fleet, int load, ReadOnlySpan<int> customers, ReadOnlySpan<Route> routes)
    {
        bool isPickups = fleet.HasPickups && load % 2 == 1;
        int index = fleet.HasPickups ? load / 2 : load;
        LoadDimension dimension = fleet.Dimensions[index];
        double[] byNode = isPickups ? dimension.Pickups : dimension.Deliveries;
        for (int column = 0; column < customers.Length; column++)
            amounts[load * RemovedCustomers.Most + column] = (float)(dimension.Weight * byNode[customers[column]]);
        for (int route = 0; route < routes.Length; route++)
        {
            ref readonly RouteLoads.Sums sums = ref routes[route].Summary!.Loads[index];
            double free = routes[route].Vehicle.Capacities[index] - (isPickups ? sums.Pickups : sums.Deliveries);
            V room = (float)(dimension.Weight * free);
            room.Store(ref Room(load, route), 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadAssignmentCosts(int route, VehicleType type, ReadOnlySpan<int> customers, float charge)
    {
        Span<float> costs = assignmentCosts.Span.Slice(route * RemovedCustomers.Most, RemovedCustomers.Most);
        costs.Fill(charge);
        if (type.Allowed is null && type.Surcharges is null)
            return;
        for (int column = 0; column < customers.Length; column++)
        {
            float surcharge = (float)(type.Surcharges?[customers[column]] ?? 0);
            costs[column] = type.MayServe(customers[column]) ? charge + surcharge : WithoutSkill;
        }
    }
}
