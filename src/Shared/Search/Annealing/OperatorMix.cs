using Nlns.Repair;

namespace Nlns.Search.Annealing;

/// <summary>
/// Decides which operator makes the next repairs. The classic and the learned ones have fixed shares. A long-edge
/// operator is decisive on clustered stops and idle on even ones, so its share follows what it has gained lately.
/// </summary>
internal sealed class OperatorMix
{
    /// <summary>
    /// The least share keeps its gain measured, and the most leaves time for the stops within clusters.
    /// </summary>
    private const double LeastLongEdgeShare = 0.005;

    private const double MostLongEdgeShare = 0.15;

    /// <summary>The long-edge operator's share when it gains as much per repair as the others do.</summary>
    private const double EvenLongEdgeShare = 0.03;

    /// <summary>
    /// Gains are averaged over about this many repairs of an operator. Fewer follow faster, with more noise.
    /// </summary>
    private const double Memory = 4000;

    private readonly Account[] accounts;
    private Account chosen;

    public OperatorMix(Operator[] operators, double learnedShare)
    {
        int learnedCount = operators.Count(used => used.Learned && !used.CutsLongEdges);
        bool hasClassic = operators.Any(used => !used.Learned);
        double eachLearned = (hasClassic ? learnedShare : 1) / Math.Max(1, learnedCount);
        accounts = Array.ConvertAll(operators, used => new Account(
            used,
            used.Learned ? eachLearned : 1 - learnedShare
        ));
        chosen = accounts[0];
    }

    /// <summary>The operator that is furthest behind its share. No clock takes part, so runs repeat.</summary>
    public Operator Next()
    {
        foreach (Account account in accounts)
        {
            if (account.Usage < chosen.Usage)
                chosen = account;
        }
        return chosen.Operator;
    }

    /// <summary>Books the repairs that the operator from <see cref="Next"/> has just made.</summary>
    public void Record(int repairs)
    {
        double kept = Math.Max(0, 1 - repairs / Memory);
        chosen.RecentGain = kept * chosen.RecentGain + (chosen.Operator.Gain - chosen.BookedGain);
        chosen.RecentRepairs = kept * chosen.RecentRepairs + repairs;
        chosen.BookedGain = chosen.Operator.Gain;
        chosen.Usage += repairs / (chosen.Operator.CutsLongEdges ? LongEdgeShare(chosen) : chosen.FixedShare);
    }

    private double LongEdgeShare(Account longEdges)
    {
        double usualGain = 0;
        foreach (Account account in accounts)
        {
            if (!account.Operator.CutsLongEdges)
                usualGain += account.FixedShare * account.GainPerRepair;
        }
        double advantage = usualGain > 0 ? longEdges.GainPerRepair / usualGain : double.PositiveInfinity;
        return Math.Clamp(EvenLongEdgeShare * advantage, LeastLongEdgeShare, MostLongEdgeShare);
    }

    private sealed record Account(Operator Operator, double FixedShare)
    {
        /// <summary>Its repairs, each divided by the share that it had then.</summary>
        public double Usage { get; set; }

        public double BookedGain { get; set; } = Operator.Gain;
        public double RecentGain { get; set; }
        public double RecentRepairs { get; set; }
        public double GainPerRepair => RecentGain / Math.Max(1, RecentRepairs);
    }
}
