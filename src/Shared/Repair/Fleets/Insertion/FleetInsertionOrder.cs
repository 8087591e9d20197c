using Nlns.Data;

namespace Nlns.Repair.Fleets.Insertion;

/// <summary>
/// The order in which a fleet's customers are inserted, by a rule drawn as in Christiaens and Vanden Berghe (2020).
/// </summary>
internal static class FleetInsertionOrder
{
    /// <summary>Where stops compete for room, the first to be inserted get it.</summary>
    private const double RankFirstChance = 0.5;

    /// <summary>Each rule, as often as its weight. Those for time come last.</summary>
    private static readonly Rule[] Rules =
    [
        .. Enumerable.Repeat(Rule.Random, 4),
        .. Enumerable.Repeat(Rule.LargestFirst, 4),
        .. Enumerable.Repeat(Rule.FarthestFirst, 2),
        Rule.NearestFirst,
        .. Enumerable.Repeat(Rule.NarrowestFirst, 2),
        .. Enumerable.Repeat(Rule.EarliestOpeningFirst, 2),
        .. Enumerable.Repeat(Rule.LatestClosingFirst, 2),
    ];

    private static readonly int TimelessRules = Array.IndexOf(Rules, Rule.NarrowestFirst);

    private enum Rule
    {
        Random,
        LargestFirst,
        FarthestFirst,
        NearestFirst,
        NarrowestFirst,
        EarliestOpeningFirst,
        LatestClosingFirst,
        MostRankPerLoadFirst,
    }

    public static void Arrange(FleetData fleet, Span<int> customers, bool isOverbooked, Rng rng)
    {
        Rule rule = Rules[rng.Below(fleet.HasTimes ? Rules.Length : TimelessRules)];
        if (isOverbooked && rng.Chance(RankFirstChance))
            rule = Rule.MostRankPerLoadFirst;

        // Keys are often equal, and the shuffle breaks their ties.
        rng.Shuffle(customers);
        if (rule == Rule.Random)
            return;
        Span<float> keys = stackalloc float[customers.Length];
        for (int index = 0; index < customers.Length; index++)
            keys[index] = (float)KeyOf(fleet, customers[index], rule);
        keys.Sort(customers);
    }

    public static void PutHeaviestFirst(double[] weights, Span<int> customers)
    {
        Span<double> keys = stackalloc double[customers.Length];
        for (int index = 0; index < customers.Length; index++)
            keys[index] = -weights[customers[index]];
        keys.Sort(customers);
    }

    private static double KeyOf(FleetData fleet, int customer, Rule rule)
    {
        TimeWindow window = fleet.Times[customer].Window;
        LoadDimension load = fleet.Dimensions[0];
        double amount = load.Deliveries[customer] + load.Pickups[customer] + load.Shipped[customer];
        return rule switch
        {
            Rule.LargestFirst => -amount,
            Rule.FarthestFirst => -fleet.CheapestOwnRoute[customer],
            Rule.NearestFirst => fleet.CheapestOwnRoute[customer],
            Rule.MostRankPerLoadFirst => -fleet.Ranks.ByNode[customer] / (1 + amount),
            Rule.NarrowestFirst => window.Closes - window.Opens,
            Rule.EarliestOpeningFirst => window.Opens,
            _ => -window.Closes,
        };
    }
}
