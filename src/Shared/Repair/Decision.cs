using System.Numerics;
using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Destroy;
using Nlns.Routing;

namespace Nlns.Repair;

/// <summary>
/// A repair on its way through a policy: the links allowed now, what the policy sees, and what it answers.
/// </summary>
internal abstract class Decision
{
    /// <summary>The repair is given up once it cannot end with a change below this.</summary>
    public float Threshold { get; set; } = float.PositiveInfinity;

    /// <summary>
    /// What linking to each end costs beyond its distance. It is infinite where the link is not allowed.
    /// </summary>
    public float[] Penalties { get; private set; } = [];

    public float[] Logits { get; private set; } = [];

    /// <summary>Scratch space of the policy's <see cref="IFeatures"/>.</summary>
    public float[] Features { get; set; } = [];

    /// <summary>The rules under which its links make sound routes.</summary>
    public abstract Rules Handled { get; }

    /// <summary>The number of ends that the policy scores, allowed or not.</summary>
    public abstract int RowCount { get; }

    /// <summary>The change in penalised cost so far.</summary>
    public abstract double Change { get; }

    /// <summary>The cost of a mean cut edge: the unit that frees features and rewards of the scale.</summary>
    public abstract float Scale { get; }

    public abstract bool IsDone { get; }
    public abstract bool RebuiltOldRoutes { get; }

    /// <summary>The row of the end that is linked next, where it has one.</summary>
    public virtual int OriginRow => 0;

    public bool Allows(int end) => Penalties[end] < float.PositiveInfinity;

    public abstract void Begin(Removal removal, Rng rng);

    /// <summary>
    /// Makes the forced links. Returns whether a choice is next, and the repair can still pass its threshold.
    /// </summary>
    public abstract bool AdvanceToChoice(IFeatures features, Rng rng);

    public abstract void Link(int row);

    /// <summary>
    /// Writes the finished routes into a move. Fails if another repair has changed a cut route meanwhile.
    /// </summary>
    public abstract bool TryAssemble(Move move);

    /// <summary>The allowed end with the highest logit once <paramref name="noise"/> is added.</summary>
    [MethodImpl(Hot.Loop)]
    public int Choose(ReadOnlySpan<float> noise)
    {
        Vector<float> bestScores = new Vector<float>(float.NegativeInfinity);
        Vector<int> bestEnds = Vector<int>.Zero;
        int rows = RowCount;
        for (int first = 0; first < rows; first += Vector<float>.Count)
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

    protected void Reserve(int rows)
    {
        if (Penalties.Length >= rows)
            return;
        Penalties = new float[rows];
        Logits = new float[rows];
    }
}
