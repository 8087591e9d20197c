using Nlns.Simd;

namespace Nlns.Distances.Vectors;

/// <summary>
/// A node in each lane, where <see cref="IDistanceLanes{TSelf, V}"/> has one node for all. A node is two numbers, which
/// may be blended like any others: its coordinates, or its slot in the matrix and one that is not used.
/// </summary>
internal interface INodeLanes<TSelf, V>
    where TSelf : INodeLanes<TSelf, V>, allows ref struct
    where V : struct, ILanes<V>
{
    /// <summary>It is known when a loop is compiled, which then leaves out the other direction.</summary>
    static abstract bool AreAlwaysSymmetric { get; }

    V X { get; }
    V Y { get; }

    /// <summary>A node's first number, from its entry of <see cref="DistanceData.Keys"/>.</summary>
    static abstract float XOf(float key);

    static abstract TSelf At(DistanceData distances, V x, V y);

    /// <summary>From each lane's node to the other one in that lane. It is not rounded.</summary>
    V DistanceTo(V x, V y);

    V DistanceFrom(V x, V y);
}
