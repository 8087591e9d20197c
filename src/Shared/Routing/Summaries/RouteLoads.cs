using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Model;
using Nlns.Simd;

namespace Nlns.Routing.Summaries;

/// <summary>
/// The loads of a fleet's route. A delivery raises the load on every leg before its customer, and a pickup on every leg
/// after, so where the two are mixed it keeps the peaks on either side of each position.
/// </summary>
internal sealed class RouteLoads(FleetData fleet)
{
    private readonly Sums[] sums = new Sums[fleet.Dimensions.Length];

    /// <summary>By dimension and position, the load on the leg that leaves it, less the capacity.</summary>
    public float[][] Overloads { get; } = [.. fleet.Dimensions.Select(_ => Array.Empty<float>())];

    /// <summary>By dimension and position, the peak up to the leg that leaves it, less the capacity.</summary>
    public float[][] OverloadsUpTo { get; } = [.. fleet.Dimensions.Select(_ => Array.Empty<float>())];

    /// <summary>By dimension and position, the peak from the leg that leaves it on, less the capacity.</summary>
    public float[][] OverloadsFrom { get; } = [.. fleet.Dimensions.Select(_ => Array.Empty<float>())];

    /// <summary>The number of visits that pick nothing up.</summary>
    public int Linehauls { get; private set; }

    public ref readonly Sums this[int dimension] => ref sums[dimension];

    public void Clear()
    {
        Array.Clear(sums);
        Linehauls = 0;
    }

    /// <summary>The peaks by position stay as they are, since a copy is either edited next or never searched.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyFrom(RouteLoads source)
    {
        for (int dimension = 0; dimension < sums.Length; dimension++)
            sums[dimension] = source.sums[dimension];
        Linehauls = source.Linehauls;
    }

    /// <summary>Adds a customer's amounts, or with a sign of -1 takes them away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Book(int customer, int sign)
    {
        for (int dimension = 0; dimension < sums.Length; dimension++)
        {
            sums[dimension].Deliveries += sign * fleet.Dimensions[dimension].Deliveries[customer];
            if (fleet.HasPickups)
                sums[dimension].Pickups += sign * fleet.Dimensions[dimension].Pickups[customer];
        }
        Linehauls += fleet.PicksUp[customer] ? 0 : sign;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Update(Route route)
    {
        for (int dimension = 0; dimension < sums.Length; dimension++)
        {
            ref Sums own = ref sums[dimension];
            own.Peak = fleet.MixesPickups
                ? UpdateOverloads(route, dimension)
                : double.MaxNative(own.Deliveries, own.Pickups);
        }
    }

    /// <summary>The excess, in mean demands, that these loads would be in a vehicle of this type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ExcessIn(VehicleType type)
    {
        double excess = 0;
        for (int dimension = 0; dimension < sums.Length; dimension++)
        {
            double overload = sums[dimension].Peak - type.Capacities[dimension];
            excess += fleet.Dimensions[dimension].Weight * double.MaxNative(overload, 0);
        }
        return excess;
    }

    /// <summary>Whether the pickups come where they may.</summary>
    public bool IsInOrder(Route route)
    {
        if (fleet.PickupOrder == PickupOrder.Anywhere || route.Count == 0)
            return true;
        foreach (int customer in route.Customers[..Linehauls])
        {
            if (fleet.PicksUp[customer])
                return false;
        }
        return Linehauls > 0 || fleet.PickupOrder == PickupOrder.Last;
    }

    /// <summary>Returns the peak.</summary>
    [MethodImpl(Hot.Loop)]
    private double UpdateOverloads(Route route, int dimension)
    {
        if (OverloadsUpTo[dimension].Length <= route.Count + Lanes.Most)
        {
            Overloads[dimension] = new float[2 * (route.Count + Lanes.Most)];
            OverloadsUpTo[dimension] = new float[2 * (route.Count + Lanes.Most)];
            OverloadsFrom[dimension] = new float[2 * (route.Count + Lanes.Most)];
        }
        var (deliveries, pickups, _) = fleet.Dimensions[dimension];
        // An infinite capacity would turn sums of these into no number.
        double capacity = double.MinNative(route.Vehicle.Capacities[dimension], LoadDimension.Unlimited);
        float[] own = Overloads[dimension];
        float[] upTo = OverloadsUpTo[dimension];
        float[] from = OverloadsFrom[dimension];
        ReadOnlySpan<int> nodes = route.Nodes;
        double load = sums[dimension].Deliveries;
        double peak = 0;
        for (int position = 0; position <= route.Count; position++)
        {
            load += pickups[nodes[position]] - deliveries[nodes[position]];
            peak = double.MaxNative(peak, load);
            upTo[position] = (float)(peak - capacity);
            own[position] = (float)(load - capacity);
        }
        from[route.Count] = own[route.Count];
        for (int position = route.Count - 1; position >= 0; position--)
            from[position] = float.MaxNative(own[position], from[position + 1]);
        return peak;
    }

    /// <summary>Of one dimension: what is on board at the start, at the end, and at most.</summary>
    public struct Sums
    {
        public double Deliveries;
        public double Pickups;
        public double Peak;
    }
}
