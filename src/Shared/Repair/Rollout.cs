using System.Runtime.CompilerServices;
namespace Nlns.Repair;

/// <summary>Carries repairs through a policy in lockstep, one engine call a step. The solver and the trainer both use it.</summary>
internal sealed class Rollout(IFeatures features, IPolicy policy, bool samples)
{
    private const int NoiseOffsets = 4096;

    // The best of logit plus Gumbel noise is a draw from the softmax. A table saves two logarithms for each end.
    private static readonly float[] Gumbel = MakeGumbelTable();
    private Decision[] live = [];
    private float[] silence = [];

    /// <summary>Called with each choice of the policy, before the link is made.</summary>
    public Action<Decision, int>? OnChoice { get; init; }

    /// <summary>Afterwards each problem is done, or was given up for its threshold.</summary>
    [MethodImpl(Hot.Loop)]
    public void Run(ReadOnlySpan<Decision> decisions, Rng rng)
    {
        if (live.Length < decisions.Length) live = new Decision[decisions.Length];
        int count = 0;
        foreach (Decision decision in decisions)
            if (AdvanceToChoice(decision, rng)) live[count++] = decision;

        while (count > 0)
        {
            ReadOnlySpan<Decision> scored = live.AsSpan(0, count);
            policy.Score(scored);
            count = 0;
            for (int index = 0; index < scored.Length; index++)
            {
                Decision decision = scored[index];
                int target = decision.Choose(Noise(decision.Problem.Ends.Stride, rng));
                OnChoice?.Invoke(decision, target);
                decision.Problem.Link(target);
                if (AdvanceToChoice(decision, rng) && count++ != index) live[count - 1] = decision;
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private bool AdvanceToChoice(Decision decision, Rng rng)
    {
        RepairProblem problem = decision.Problem;
        while (!problem.IsDone)
        {
            if (problem.Origin == 0) problem.DrawOrigin(features.AnchoredFirst, rng);
            if (decision.Prepare()) return problem.Change + features.Observe(decision) <= decision.Threshold;
            problem.Link(0);
        }
        return false;
    }

    private ReadOnlySpan<float> Noise(int length, Rng rng)
    {
        if (samples && length <= NoiseOffsets) return Gumbel.AsSpan(rng.Below(NoiseOffsets));
        if (silence.Length < length) silence = new float[length];
        return silence;
    }

    // Evenly spaced quantiles, shuffled, and laid out twice so that a read may start anywhere.
    private static float[] MakeGumbelTable()
    {
        var table = new float[NoiseOffsets];
        for (int rank = 0; rank < table.Length; rank++) table[rank] = -MathF.Log(-MathF.Log((rank + 0.5f) / NoiseOffsets));
        new Rng(0).Shuffle<float>(table);
        return [.. table, .. table];
    }
}
