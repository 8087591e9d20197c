using System.Numerics;
using System.Runtime.CompilerServices;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair.MultiStart;

/// <summary>What the try in each lane has come to.</summary>
internal struct TryResults<V>
    where V : struct, ILanes<V>
{
    public const int NoTry = -1;

    /// <summary>In mean edges. A try whose length differs by less has rebuilt the old routes.</summary>
    public const float SmallestChange = 1e-3f;

    /// <summary>
    /// Of the tries that pass the threshold, one that moves a customer more may cost this many temperatures more.
    /// Without it the cheapest would win, which is mostly the one that changes least.
    /// </summary>
    private const double BonusPerMoved = 3;

    /// <summary>What its insertions cost, with penalties.</summary>
    public V Costs;

    /// <summary>The length that they add.</summary>
    public V Detours;

    /// <summary>How many customers it has given another route.</summary>
    public V Moved;

    /// <summary>The best lane within the allowance, or <see cref="NoTry"/>.</summary>
    /// <param name="allowance">The most that the insertions may cost.</param>
    /// <param name="temperature">Of the annealing.</param>
    /// <param name="removedLength">A try that adds just this has rebuilt the old routes, and does not count.</param>
    /// <param name="tolerance">On that length.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Best(float allowance, double temperature, float removedLength, float tolerance)
    {
        float bonus = (float)Math.Min(BonusPerMoved * temperature, CostEvaluator.LargestThreshold);
        V scores = Costs - Moved * bonus;
        scores = V.IfLess(allowance, Costs, float.PositiveInfinity, scores);
        scores = V.IfLess(V.Abs(Detours - removedLength), tolerance, float.PositiveInfinity, scores);
        float least = scores.Least();
        return least < float.PositiveInfinity ? BitOperations.TrailingZeroCount(~V.LessBits(least, scores)) : NoTry;
    }
}
