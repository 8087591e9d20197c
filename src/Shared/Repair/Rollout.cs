using System.Runtime.CompilerServices;

namespace Nlns.Repair;

/// <summary>
/// Carries repairs through a policy in lockstep, one engine call a step. Solver and trainer both use it.
/// </summary>
/// <param name="features">What the policy sees.</param>
/// <param name="policy">What scores the links.</param>
/// <param name="samples">Whether a link is drawn from the softmax, or the one with the highest logit is taken.</param>
internal sealed class Rollout(IFeatures features, IPolicy policy, bool samples)
{
    private const int NoiseOffsets = 4096;

    // The best of logit plus Gumbel noise is a draw from the softmax. A table saves two logarithms for each end.
    private static readonly float[] Gumbel = MakeGumbelTable();

    private Decision[] waiting = [];
    private float[] noNoise = [];

    /// <summary>Called with each choice of the policy, before the link is made.</summary>
    public Action<Decision, int>? OnChoice { get; init; }

    public Decision NewDecision() => features.NewDecision();

    /// <summary>Afterwards each problem is done, or was given up for its threshold.</summary>
    [MethodImpl(Hot.Loop)]
    public void Run(ReadOnlySpan<Decision> decisions, Rng rng)
    {
        if (waiting.Length < decisions.Length)
            waiting = new Decision[decisions.Length];
        int count = 0;
        foreach (Decision decision in decisions)
        {
            if (!decision.AdvanceToChoice(features, rng))
                continue;
            waiting[count] = decision;
            count++;
        }
        while (count > 0)
        {
            policy.Score(waiting.AsSpan(0, count));
            count = MakeChoices(count, rng);
        }
    }

    // Evenly spaced quantiles, shuffled, and laid out twice so that a read may start anywhere.
    private static float[] MakeGumbelTable()
    {
        var table = new float[NoiseOffsets];
        for (int rank = 0; rank < table.Length; rank++)
            table[rank] = -MathF.Log(-MathF.Log((rank + 0.5f) / NoiseOffsets));
        new Rng(0).Shuffle<float>(table);
        return [.. table, .. table];
    }

    /// <summary>Makes a link in each scored decision, and returns how many wait for another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MakeChoices(int scored, Rng rng)
    {
        int count = 0;
        for (int index = 0; index < scored; index++)
        {
            Decision decision = waiting[index];
            int target = decision.Choose(Noise(decision.Penalties.Length, rng));
            OnChoice?.Invoke(decision, target);
            decision.Link(target);
            if (!decision.AdvanceToChoice(features, rng))
                continue;
            if (count != index)
                waiting[count] = decision;
            count++;
        }
        return count;
    }

    private ReadOnlySpan<float> Noise(int length, Rng rng)
    {
        if (samples && length <= NoiseOffsets)
            return Gumbel.AsSpan(rng.Below(NoiseOffsets));
        if (noNoise.Length < length)
            noNoise = new float[length];
        return noNoise;
    }
}
