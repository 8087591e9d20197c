using System.Numerics;
using System.Runtime.CompilerServices;
using Nlns.Simd;

namespace Nlns.Repair;

/// <summary>A repair on its way through a policy: which links its origin may take, what the policy sees, and what it answers.</summary>
internal sealed class Decision
{
    /// <summary>A link whose overload costs more than this many mean edges is not offered.</summary>
    private const float DearestOverload = 4;

    public RepairProblem Problem { get; } = new();

    /// <summary>The repair is given up once it cannot end with a change below this.</summary>
    public float Threshold { get; set; } = float.PositiveInfinity;

    /// <summary>What linking to each end costs beyond its distance; infinite where the link is not allowed.</summary>
    public float[] Surcharges { get; private set; } = [];

    public float[] Logits { get; private set; } = [];

    /// <summary>Scratch space of the policy's <see cref="IFeatures"/>.</summary>
    public float[] Features { get; set; } = [];

    public bool Allows(int end) => Surcharges[end] < float.PositiveInfinity;

    /// <summary>Works out the allowed links, and returns whether there is one besides the depot.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Prepare()
    {
        OpenEnds ends = Problem.Ends;
        if (Surcharges.Length < ends.Stride) (Surcharges, Logits) = (new float[ends.Stride], new float[ends.Stride]);
        int origin = Problem.Origin;
        Vector<float> capacity = new(Problem.Geometry.Capacity), originLoad = new(ends.CappedLoads[origin]), barred = new(float.PositiveInfinity);
        Vector<int> choices = Vector<int>.Zero;
        for (int first = 0; first < Lanes.Pad(ends.Count); first += Vector<float>.Count)
        {
            Vector<int> index = Vector<int>.Indices + new Vector<int>(first), mates = new(ends.Mates, first);
            Vector<float> loads = new(ends.CappedLoads, first);
            Vector<float> surcharge = Vector.MaxNative(loads + originLoad - capacity, Vector<float>.Zero) * Problem.LoadPrice;
            if (Problem.Geometry.Split)
            {
                Vector<int> splitsTarget = Vector.Equals(mates, index) & Vector.LessThan(originLoad, capacity);
                Vector<int> splitsOrigin = ends.IsSingle(origin) ? Vector.LessThan(loads, capacity) : Vector<int>.Zero;
                surcharge = Vector.ConditionalSelect(splitsTarget | splitsOrigin, Vector<float>.Zero, surcharge);
            }
            Vector<int> allowed = Vector.LessThanOrEqual(surcharge, new Vector<float>(DearestOverload * Problem.Scale)) & Vector.LessThan(index, new Vector<int>(ends.Count))
                & ~Vector.Equals(index, new Vector<int>(origin)) & ~Vector.Equals(mates, new Vector<int>(origin));
            Vector.ConditionalSelect(allowed, surcharge, barred).CopyTo(Surcharges, first);
            choices -= allowed;
        }
        return Vector.Sum(choices) > 1;
    }

    /// <summary>The allowed end with the highest logit once <paramref name="noise"/> is added.</summary>
    [MethodImpl(Hot.Loop)]
    public int Choose(ReadOnlySpan<float> noise)
    {
        Vector<float> best = new(float.NegativeInfinity), barred = new(float.PositiveInfinity);
        Vector<int> bestEnds = Vector<int>.Zero;
        for (int first = 0; first < Problem.Ends.Count; first += Vector<float>.Count)
        {
            Vector<float> score = new Vector<float>(Logits, first) + new Vector<float>(noise[first..]);
            Vector<int> better = Vector.GreaterThan(score, best) & Vector.LessThan(new Vector<float>(Surcharges, first), barred);
            best = Vector.ConditionalSelect(better, score, best);
            bestEnds = Vector.ConditionalSelect(better, Vector<int>.Indices + new Vector<int>(first), bestEnds);
        }
        float highest = best[0];
        for (int lane = 1; lane < Vector<float>.Count; lane++) highest = float.MaxNative(highest, best[lane]);
        return bestEnds[Math.Max(0, Vector.IndexOf(best, highest))];
    }
}
