using System.Numerics;
using System.Runtime.CompilerServices;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair.Tries;

/// <summary>What the try in each lane has come to.</summary>
internal struct TryResults<V>
    where V : struct, ILanes<V>
{
    public const int NoTry = -1;

    /// <summary>In mean edges. A try whose length differs by less has rebuilt the old routes.</summary>
    public const float SmallestChange = 1e-3f;

    /// <summary>What its insertions cost, with penalties.</summary>
    public V Costs;

    /// <summary>The length that they add.</summary>
    public V Detours;

    /// <summary>How many customers it has given another route.</summary>
    public V Moved;

    /// <summary>The best lane within the allowance, or <see cref="NoTry"/>.</summary>
    /// <param name="allowance">The most that the insertions may cost.</param>
    /// <param name="bonusPerMoved">What a try may cost more for each customer that it moves.</param>
    /// <param name="removedLength">A try that adds just this has rebuilt the old routes, and does not count.</param>
    /// <param name="tolerance">Lengths that differ by less are equal.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Best(float allowance, double bonusPerMoved, float removedLength, float tolerance)
    {
        float bonus = (float)Math.Min(bonusPerMoved, CostEvaluator.LargestThreshold);
        V scores = Costs - Moved * bonus;
        scores = V.IfLess(allowance, Costs, float.PositiveInfinity, scores);
        scores = V.IfLess(V.Abs(Detours - removedLength), tolerance, float.PositiveInfinity, scores);
        float least = scores.Least();
        return least < float.PositiveInfinity ? BitOperations.TrailingZeroCount(~V.LessBits(least, scores)) : NoTry;
    }
}
