using System.Numerics;
using System.Runtime.CompilerServices;
using Nlns.Simd;

namespace Nlns.Repair;

/// <summary>
/// A repair on its way through a policy: the links allowed now, what the policy sees, and what it answers.
/// </summary>
internal sealed class Decision
{
    /// <summary>
    /// A link whose excess load costs more than this many mean cut edges is hopeless, and is not offered.
    /// </summary>
    private const float LargestLoadPenalty = 4;

    public RepairProblem Problem { get; } = new();

    /// <summary>The repair is given up once it cannot end with a change below this.</summary>
    public float Threshold { get; set; } = float.PositiveInfinity;

    /// <summary>
    /// What linking to each end costs beyond its distance. It is infinite where the link is not allowed.
    /// </summary>
    public float[] Penalties { get; private set; } = [];

    public float[] Logits { get; private set; } = [];

    /// <summary>Scratch space of the policy's <see cref="IFeatures"/>.</summary>
    public float[] Features { get; set; } = [];

    public bool Allows(int end) => Penalties[end] < float.PositiveInfinity;

    /// <summary>
    /// Works out <see cref="Penalties"/>, and returns how many links are allowed. The depot always is.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public int FindAllowedLinks()
    {
        OpenEnds ends = Problem.Ends;
        if (Penalties.Length < ends.Stride)
        {
            Penalties = new float[ends.Stride];
            Logits = new float[ends.Stride];
        }
        var origin = new Vector<int>(Problem.Origin);
        var capacity = new Vector<float>(Problem.Vehicle.Capacity);
        var originLoad = new Vector<float>(ends.CappedLoads[Problem.Origin]);
        var largestPenalty = new Vector<float>(LargestLoadPenalty * Problem.Scale);
        Vector<int> counts = Vector<int>.Zero;
        for (int first = 0; first < Lanes.Pad(ends.Count); first += Vector<float>.Count)
        {
            Vector<int> index = Vector<int>.Indices + new Vector<int>(first);
            var mates = new Vector<int>(ends.Mates, first);
            var loads = new Vector<float>(ends.CappedLoads, first);
            Vector<float> penalty =
                Vector.MaxNative(loads + originLoad - capacity, Vector<float>.Zero) * Problem.LoadPenalty;
            if (Problem.Data.Split)
            {
                // A lone customer can be divided to fit.
                Vector<int> splitsTarget = Vector.Equals(mates, index) & Vector.LessThan(originLoad, capacity);
                Vector<int> splitsOrigin = ends.IsSingle(Problem.Origin)
                    ? Vector.LessThan(loads, capacity)
                    : Vector<int>.Zero;
                penalty = Vector.ConditionalSelect(splitsTarget | splitsOrigin, Vector<float>.Zero, penalty);
            }
            Vector<int> isOpen = Vector.LessThan(index, new Vector<int>(ends.Count));
            Vector<int> isOwnFragment = Vector.Equals(index, origin) | Vector.Equals(mates, origin);
            Vector<int> allowed = Vector.LessThanOrEqual(penalty, largestPenalty) & isOpen & ~isOwnFragment;
            Vector
                .ConditionalSelect(allowed, penalty, new Vector<float>(float.PositiveInfinity))
                .CopyTo(Penalties, first);

            // A true lane holds -1.
            counts -= allowed;
        }
        return Vector.Sum(counts);
    }

    /// <summary>The allowed end with the highest logit once <paramref name="noise"/> is added.</summary>
    [MethodImpl(Hot.Loop)]
    public int Choose(ReadOnlySpan<float> noise)
    {
        Vector<float> bestScores = new Vector<float>(float.NegativeInfinity);
        Vector<int> bestEnds = Vector<int>.Zero;
        for (int first = 0; first < Problem.Ends.Count; first += Vector<float>.Count)
        {
            Vector<float> scores = new Vector<float>(Logits, first) + new Vector<float>(noise[first..]);
            Vector<int> allowed = Vector.LessThan(
                new Vector<float>(Penalties, first),
                new Vector<float>(float.PositiveInfinity)
            );
            Vector<int> better = Vector.GreaterThan(scores, bestScores) & allowed;
            bestScores = Vector.ConditionalSelect(better, scores, bestScores);
            bestEnds = Vector.ConditionalSelect(better, Vector<int>.Indices + new Vector<int>(first), bestEnds);
        }
        float highest = bestScores[0];
        for (int lane = 1; lane < Vector<float>.Count; lane++)
            highest = float.MaxNative(highest, bestScores[lane]);
        return bestEnds[Math.Max(0, Vector.IndexOf(bestScores, highest))];
    }
}
