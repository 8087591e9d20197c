using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Model;

namespace Nlns.Routing.Slack;

/// <summary>
/// The loads of a route that may have several trips and shipments. A delivery is on board from the start of its trip, a
/// pickup until the end of its trip, and a shipment between its two halves.
/// </summary>
internal sealed class TripLoads(FleetData fleet)
{
    private readonly JobData jobs = fleet.Jobs!;
    private readonly double[] peaks = new double[fleet.LoadCount];
    private readonly List<int> openPickups = [];
    private int length;

    /// <summary>By dimension and leg, what is on board.</summary>
    public double[][] OnBoard { get; } = new double[fleet.LoadCount][];

    /// <summary>By dimension and leg, the load less the capacity.</summary>
    public float[][] Overloads { get; } = new float[fleet.LoadCount][];

    /// <summary>By dimension and leg, the largest overload from the start of the trip up to that leg.</summary>
    public float[][] OverloadsUpTo { get; } = new float[fleet.LoadCount][];

    /// <summary>By dimension and leg, the largest overload from that leg to the end of the trip.</summary>
    public float[][] OverloadsFrom { get; } = new float[fleet.LoadCount][];

    /// <summary>
    /// The excess over the capacities and the limit on the stops, in mean demands and summed over the trips.
    /// </summary>
    public double Excess { get; private set; }

    [MethodImpl(Hot.Loop)]
    public void Update(Route route)
    {
        Reserve(route.Count);
        Excess = ExcessStops(route.Vehicle, route.VisitCount);
        for (int index = 0; index < peaks.Length; index++)
        {
            peaks[index] = 0;
            double shipped = jobs.HasGoodsOnBoard ? OnBoardAtFirst(route, fleet.Dimensions[index]) : 0;
            for (int first = 0; first <= route.Count; )
            {
                int last = route.LastOfTrip(first);
                shipped = UpdateTrip(route, index, first, last, shipped);
                first = last + 1;
            }
        }
    }

    /// <summary>Returns the least excess that these loads would have in a vehicle of another type.</summary>
    public double LeastExcessIn(VehicleType type)
    {
        double excess = 0;
        for (int index = 0; index < peaks.Length; index++)
            excess += fleet.Dimensions[index].Weight * double.MaxNative(peaks[index] - type.Capacities[index], 0);
        return excess;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ExcessStops(VehicleType type, int stops) =>
        fleet.Dimensions.Length == peaks.Length
            ? 0
            : fleet.Dimensions[^1].Weight * double.MaxNative(stops - type.Capacities[^1], 0);

    /// <summary>Whether a break's limits allow the load on a leg, with some more on board.</summary>
    /// <param name="limits">The break's limit in each dimension.</param>
    /// <param name="leg">The leg.</param>
    /// <param name="added">What is added in each dimension, if anything.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsWithin(double[] limits, int leg, ReadOnlySpan<double> added = default)
    {
        for (int index = 0; index < limits.Length; index++)
        {
            if (OnBoard[index][leg] + (added.IsEmpty ? 0 : added[index]) > limits[index])
                return false;
        }
        return true;
    }

    /// <summary>Whether no trip delivers after a backhaul, where that is the rule.</summary>
    public bool KeepsBackhaulsLast(Route route)
    {
        if (fleet.PickupOrder == PickupOrder.Anywhere)
            return true;
        bool hasPickedUp = false;
        for (int position = 1; position <= route.Count; position++)
        {
            int node = route.NodeAt(position);
            if (route.IsDepotAt(position) || fleet.PicksUp[node])
                hasPickedUp = fleet.PicksUp[node];
            else if (hasPickedUp && !jobs.IsShipment(node))
                return false;
        }
        return true;
    }

    /// <summary>Whether each shipment has both halves on the route, and its pickup first.</summary>
    [MethodImpl(Hot.Loop)]
    public bool HasWholeShipments(Route route)
    {
        openPickups.Clear();
        foreach (int node in route.Customers)
        {
            if (jobs.OnBoardChanges[node] > 0)
                openPickups.Add(node);
            else if (jobs.OnBoardChanges[node] < 0 && !openPickups.Remove(jobs.Partners[node]))
                return false;
        }
        return openPickups.Count == 0;
    }

    private double OnBoardAtFirst(Route route, LoadDimension dimension)
    {
        double amount = 0;
        foreach (int node in route.Customers)
            amount -= jobs.IsOnBoard[node] ? dimension.Shipped[node] : 0;
        return amount;
    }

    /// <summary>
    /// Takes the amount of the shipments that are on board at the trip's start, and returns that at its end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double UpdateTrip(Route route, int index, int first, int last, double shipped)
    {
        LoadDimension dimension = fleet.Dimensions[index];
        var (deliveries, pickups, _) = dimension;
        ReadOnlySpan<int> nodes = route.Nodes;

        // An infinite capacity would turn sums of these into no number.
        double capacity = double.MinNative(route.Vehicle.Capacities[index], LoadDimension.Unlimited);
        double ofJobs = 0;
        for (int position = first + 1; position <= last; position++)
            ofJobs += deliveries[nodes[position]];
        double[] onBoard = OnBoard[index];
        float[] own = Overloads[index];
        float[] upTo = OverloadsUpTo[index];
        float[] from = OverloadsFrom[index];
        double peak = 0;
        for (int position = first; position <= last; position++)
        {
            int node = nodes[position];
            ofJobs += pickups[node] - deliveries[node];
            shipped += dimension.Shipped[node];
            double load = ofJobs + shipped;
            peak = double.MaxNative(peak, load);
            onBoard[position] = load;
            own[position] = (float)(load - capacity);
            upTo[position] = (float)(peak - capacity);
        }
        float highest = own[last];
        for (int position = last; position >= first; position--)
        {
            highest = float.MaxNative(highest, own[position]);
            from[position] = highest;
        }
        peaks[index] = double.MaxNative(peaks[index], peak);
        Excess += dimension.Weight * double.MaxNative(peak - capacity, 0);
        return shipped;
    }

    private void Reserve(int count)
    {
        if (count + RouteSlack.Padding <= length)
            return;
        length = count * 3 / 2 + RouteSlack.Padding;
        for (int index = 0; index < peaks.Length; index++)
        {
            OnBoard[index] = new double[length];
            Overloads[index] = new float[length];
            OverloadsUpTo[index] = new float[length];
            OverloadsFrom[index] = new float[length];
        }
    }
}
