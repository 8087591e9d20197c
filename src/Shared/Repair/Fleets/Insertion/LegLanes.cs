using System.Runtime.CompilerServices;
using Nlns.Distances;
using Nlns.Distances.Vectors;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair.Fleets.Insertion;

/// <summary>
/// For a vector of positions, the legs from each to a customer, and from the customer to the position after.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct LegLanes<V>(V inward, V outward)
    where V : struct, ILanes<V>
{
    public readonly V Inward = inward;
    public readonly V Outward = outward;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LegLanes<V> In(DistanceMatrix matrix, Route route, int customer, int first)
    {
        var around = new MatrixLanes<V>(matrix, customer);
        return new LegLanes<V>(
            around.Inward(ref route.Keys, ref route.Ys, first),
            around.Outward(ref route.Keys, ref route.Ys, first + 1)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LegLanes<V> WithoutOpenEnds(Route route, int first) =>
        new(
            route.Vehicle.OpenStart ? V.IfEqual(V.Indices + first, 0, 0, Inward) : Inward,
            route.Vehicle.OpenEnd ? V.IfEqual(V.Indices + first, route.Count, 0, Outward) : Outward
        );

    /// <summary>Turns the instance's distances into those that the route's vehicle drives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LegLanes<V> AsDrivenOn(Route route, int customer, int first) =>
        (route.Vehicle.OwnDistances is { } own ? In(own, route, customer, first) : this).WithoutOpenEnds(route, first);

    /// <summary>Turns the vehicle's distances into its durations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LegLanes<V> DurationsOn(Route route, int customer, int first)
    {
        if (route.Vehicle.Durations is { } matrix)
            return In(matrix, route, customer, first).WithoutOpenEnds(route, first);
        V pace = (float)route.Vehicle.TimePerDistance;
        return new LegLanes<V>(Inward * pace, Outward * pace);
    }
}
