using System.Numerics;
using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Destroy;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair.Plain.Links;

/// <summary>The decisions of a <see cref="RepairProblem"/>, whose fragments may be linked at either end.</summary>
/// <param name="anchoredFirst">Whether a new origin is drawn from the anchored ends, when there are any.</param>
internal sealed class UndirectedDecision(bool anchoredFirst) : Decision
{
    /// <summary>
    /// A link whose excess load costs more than this many mean cut edges is hopeless, and is not offered.
    /// </summary>
    private const float LargestLoadPenalty = 4;

    public RepairProblem Problem { get; } = new();

    /// <summary>The links do not see a limit on the duration, but the move checks it.</summary>
    public override Rules Handled => Rules.SplitDelivery | Rules.DurationLimits;

    public override int RowCount => Problem.Ends.Count;
    public override double Change => Problem.Change;
    public override float Scale => Problem.Scale;
    public override bool IsDone => Problem.IsDone;
    public override bool RebuiltOldRoutes => Problem.RebuiltOldRoutes;
    public override int OriginRow => Problem.Origin;

    /// <summary>For the features and networks that are only ever given this kind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RepairProblem ProblemOf(Decision decision) => ((UndirectedDecision)decision).Problem;

    public override void Begin(Removal removal, Rng rng) => Problem.Begin(removal);

    [MethodImpl(Hot.Loop)]
    public override bool AdvanceToChoice(IFeatures features, Rng rng)
    {
        while (!Problem.IsDone)
        {
            if (Problem.Origin == OpenEnds.Depot)
                Problem.DrawOrigin(anchoredFirst, rng);
            int allowedLinks = FindAllowedLinks();
            if (allowedLinks > 1)
            {
                float boundOnRest = features.Observe(this);
                return Problem.Change + boundOnRest <= Threshold;
            }
            Problem.Link(OpenEnds.Depot);
        }
        return false;
    }

    public override void Link(int row) => Problem.Link(row);

    public override bool TryAssemble(Move move)
    {
        if (!Problem.Fragments.TryAssemble(move))
            return false;
        if (Problem.ChangeIsExact)
            move.AssertChange(Problem.Change);
        return true;
    }

    /// <summary>
    /// Works out <see cref="Decision.Penalties"/>, and returns how many links are allowed. The depot always is.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private int FindAllowedLinks()
    {
        OpenEnds ends = Problem.Ends;
        Reserve(ends.Stride);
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
}
