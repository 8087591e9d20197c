using Nlns.Simd;

namespace Nlns.Distances.Vectors;

/// <summary>A loop that is compiled for each <see cref="DistanceKind"/>. <see cref="DistanceLoops"/> runs it.</summary>
internal interface IDistanceLoop<V>
    where V : struct, ILanes<V>
{
    void Run<TDistances>()
        where TDistances : IDistanceLanes<TDistances, V>, allows ref struct;
}
