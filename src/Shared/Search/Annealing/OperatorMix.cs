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

    /// <param name="operators">The operators that handle the instance.</param>
    /// <param name="learnedShare">The share of all learned ones together, unless they have their own.</param>
    /// <param name="shares">The share of each learned one, by its name.</param>
    public OperatorMix(Operator[] operators, double learnedShare, IReadOnlyDictionary<string, double>? shares = null)
    {
        Operator[] learned = Array.FindAll(operators, used => used.Learned && !used.CutsLongEdges);
        bool hasClassic = operators.Any(used => !used.Learned);
        bool hasOwnShares = hasClassic && shares is not null && learned.Any(used => shares.ContainsKey(used.Name));
        double classicShare = 1 - (hasOwnShares ? learned.Sum(ShareOf) : learnedShare);
        accounts =
        [
            .. operators
                .Select(used => new Account(used, used.Learned ? ShareOf(used) : classicShare))
                .Where(account => account.FixedShare > 0 || (account.Operator.CutsLongEdges && classicShare < 1)),
        ];
        chosen = accounts[0];

        double ShareOf(Operator used) =>
            hasOwnShares
                ? shares!.GetValueOrDefault(used.Name)
                : (hasClassic ? learnedShare : 1) / Math.Max(1, learned.Length);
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
