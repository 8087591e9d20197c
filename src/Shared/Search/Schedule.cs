namespace Nlns.Search;

/// <summary>Temperatures that fall geometrically.</summary>
internal readonly record struct Cooling(double Hot, double Cold)
{
    public double At(double progress) => Hot * Math.Pow(Cold / Hot, Math.Min(progress, 1));

    public Cooling Between(double from, double to) => new(At(from), At(to));
}

/// <summary>A stretch of the run's progress. It goes on from the last stage's solution, unless it starts from the best.</summary>
internal sealed record Stage(double From, double To, Cooling Cooling, bool StartsFromBest = false)
{
    public Cooling Between(double from, double to) => Cooling.Between((from - From) / (To - From), (to - From) / (To - From));
}

/// <summary>
/// The temperatures of a run. Beyond some length an annealing gains less than a second try would, so a long run is
/// several tries, in rounds and in chains side by side, and a milder last round from the best of them.
/// </summary>
internal sealed class Schedule
{
    /// <summary>In mean edges. A round falls from 1 at most to cool, and ends with a quench.</summary>
    private const double Mild = 0.2, Cool = 0.06, Frozen = 0.02;

    private const double QuenchShare = 0.07, MildShare = 0.15;

    /// <summary>Effort is repairs a customer. With less than this a run starts cooler, since it could not mend what heat would break.</summary>
    private const double AmpleEffort = 250;

    /// <summary>A round takes this effort for each customer, as a larger instance has more parts that must all come out well at once.</summary>
    private const double RoundEffort = 40;

    /// <summary>Threads that share a chain cannot trade across their regions, so a second try pays much sooner beside the first than after it.</summary>
    private const double ChainEffort = 2;

    private const int MostRounds = 30;
    private readonly double hot;

    public Schedule(double effort, int customers, int workers)
    {
        hot = Math.Clamp(Math.Sqrt(effort / AmpleEffort), Frozen, 1);
        Chains = (int)Math.Clamp(Math.Sqrt(effort / (ChainEffort * customers)), 1, workers);
        Rounds = (int)Math.Clamp(effort / Chains / (RoundEffort * customers), 1, MostRounds);
    }

    /// <summary>How many solutions are annealed at once, each by its own threads.</summary>
    public int Chains { get; }

    public int Rounds { get; }

    /// <summary>From a temperature down to the last one of a round.</summary>
    public static Cooling CoolingFrom(double temperature, double meanEdge) => new(temperature, meanEdge * Frozen);

    public IEnumerable<Stage> Stages(double meanEdge)
    {
        if (Rounds * Chains == 1) return Round(0, 1, hot, fromBest: false);
        double length = (1 - MildShare) / Rounds;
        return [.. Enumerable.Range(0, Rounds).SelectMany(round => Round(round * length, (round + 1) * length, hot, fromBest: false)), .. Round(Rounds * length, 1, Mild, fromBest: true)];

        Stage[] Round(double from, double to, double first, bool fromBest)
        {
            double quench = to - QuenchShare * (to - from);
            return [new(from, quench, new(meanEdge * first, meanEdge * Math.Min(first, Cool)), fromBest), new(quench, to, new(meanEdge * Frozen, meanEdge * Frozen))];
        }
    }
}
