using Nlns.Simd;

namespace Nlns.Distances.Vectors;

/// <summary>
/// The distances between one node and a vector of others, given as rows of <see cref="DistanceData.Keys"/> and
/// <see cref="DistanceData.Y"/>. A loop that is generic in this is compiled once for each <see cref="DistanceKind"/>.
/// </summary>
internal interface IDistanceLanes<TSelf, V>
    where TSelf : IDistanceLanes<TSelf, V>, allows ref struct
    where V : struct, ILanes<V>
{
    static abstract TSelf Around(DistanceData distances, int node);

    /// <summary>From the node to the others, the first of which is at <paramref name="offset"/>.</summary>
    V Outward(ref float keys, ref float ys, int offset);

    /// <summary>Returns the distances from the others to the node.</summary>
    V Inward(ref float keys, ref float ys, int offset);
}
