using System.Runtime.CompilerServices;
using Nlns.Problem;

namespace Nlns.Routing;

/// <summary>
/// The loads of a fleet's route. A delivery raises the load on every leg before its customer, and a pickup on every leg
/// after, so with pickups it keeps the peaks on either side of each position.
/// </summary>
internal sealed class RouteLoads(FleetData fleet)
{
    /// <summary>By dimension, the most that is on board.</summary>
    public double[] Peaks { get; } = new double[fleet.Dimensions.Length];

    /// <summary>By dimension and position, the peak up to the leg that leaves it, less the capacity.</summary>
    public float[][] OverloadsUpTo { get; } = new float[fleet.Dimensions.Length][];

    /// <summary>Likewise from that leg on.</summary>
    public float[][] OverloadsFrom { get; } = new float[fleet.Dimensions.Length][];

    /// <summary>In mean demands.</summary>
    public double Excess { get; private set; }

    /// <summary>With backhauls, the number of visits before the first pickup.</summary>
    public int Linehauls { get; private set; }

    /// <summary>Whether the pickups come where they may.</summary>
    public bool IsInOrder { get; private set; } = true;

    public void Resize(int length)
    {
        for (int dimension = 0; dimension < Peaks.Length && fleet.HasPickups; dimension++)
        {
            OverloadsUpTo[dimension] = new float[length];
            OverloadsFrom[dimension] = new float[length];
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Update(Route route)
    {
        for (int dimension = 0; dimension < Peaks.Length; dimension++)
        {
            double[] deliveries = fleet.Dimensions[dimension].Deliveries;
            double load = 0;
            foreach (int customer in route.Customers)
                load += deliveries[customer];
            Peaks[dimension] = fleet.HasPickups ? UpdateOverloads(route, dimension, load) : load;
        }
        Excess = ExcessIn(route.Vehicle);
        if (fleet.PickupOrder != PickupOrder.Anywhere)
            UpdateOrder(route.Customers);
    }

    /// <summary>The excess that these loads would be in a vehicle of this type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ExcessIn(VehicleType type)
    {
        double excess = 0;
        for (int dimension = 0; dimension < Peaks.Length; dimension++)
        {
            double overload = Peaks[dimension] - type.Capacities[dimension];
            excess += fleet.Dimensions[dimension].Weight * double.MaxNative(overload, 0);
        }
        return excess;
    }

    /// <summary>Returns the peak.</summary>
    [MethodImpl(Hot.Loop)]
    private double UpdateOverloads(Route route, int dimension, double firstLoad)
    {
        var (deliveries, pickups, _) = fleet.Dimensions[dimension];
        double capacity = route.Vehicle.Capacities[dimension];
        float[] upTo = OverloadsUpTo[dimension];
        float[] from = OverloadsFrom[dimension];
        ReadOnlySpan<int> nodes = route.Nodes;
        double load = firstLoad;
        double peak = 0;
        for (int position = 0; position <= route.Count; position++)
        {
            load += pickups[nodes[position]] - deliveries[nodes[position]];
            peak = double.MaxNative(peak, load);
            upTo[position] = (float)(peak - capacity);
            from[position] = (float)(load - capacity);
        }
        for (int position = route.Count - 1; position >= 0; position--)
            from[position] = float.MaxNative(from[position], from[position + 1]);
        return peak;
    }

    private void UpdateOrder(ReadOnlySpan<int> customers)
    {
        int linehauls = 0;
        while (linehauls < customers.Length && !fleet.PicksUp[customers[linehauls]])
            linehauls++;
        Linehauls = linehauls;
        IsInOrder = linehauls > 0 || fleet.PickupOrder == PickupOrder.Last;
        foreach (int customer in customers[linehauls..])
            IsInOrder &= fleet.PicksUp[customer];
    }
}
