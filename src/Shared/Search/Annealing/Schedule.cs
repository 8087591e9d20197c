namespace Nlns.Search.Annealing;

/// <summary>
/// The temperatures of a run, in mean edges. Beyond some length an annealing gains less than a second try would, so a
/// long run is several tries, in rounds and in parallel chains, and a milder last round from the best of them.
/// </summary>
internal sealed class Schedule
{
    /// <summary>
    /// The first temperature of the last round: it varies the best solution without losing its shape.
    /// </summary>
    private const double Mild = 0.2;

    /// <summary>A round cools down to this. Below it, time gains less than it does above.</summary>
    private const double Cool = 0.06;

    /// <summary>A round ends with a quench at this temperature, which takes it to the nearest local optimum.</summary>
    private const double Frozen = 0.02;

    /// <summary>Of a round.</summary>
    private const double QuenchShare = 0.07;

    /// <summary>Of the run.</summary>
    private const double MildRoundShare = 0.15;

    /// <summary>
    /// With fewer repairs a customer a run starts cooler, since it could not mend what heat would break.
    /// </summary>
    private const double AmpleRepairsPerCustomer = 250;

    /// <summary>
    /// A round's repairs grow with the square of the size, as more parts must all come out well at once.
    /// </summary>
    private const double RoundRepairsPerPair = 40;

    /// <summary>
    /// Threads on one chain cannot trade across their regions, so a parallel try pays sooner than a later one.
    /// </summary>
    private const double ChainRepairsPerPair = 2;

    private const int MostRounds = 30;

    private readonly double hot;

    /// <param name="repairsPerCustomer">In the whole run.</param>
    /// <param name="customers">Of the instance.</param>
    /// <param name="workers">That search it at once.</param>
    /// <param name="heat">The first temperature of a run that has time for it.</param>
    public Schedule(double repairsPerCustomer, int customers, int workers, double heat = 1)
    {
        double ampleness = repairsPerCustomer / AmpleRepairsPerCustomer;
        hot = Math.Clamp(Math.Sqrt(ampleness), Frozen, 1) * Math.Clamp(ampleness * ampleness, 1, heat);
        Chains = (int)Math.Clamp(Math.Sqrt(repairsPerCustomer / (ChainRepairsPerPair * customers)), 1, workers);
        Rounds = (int)Math.Clamp(repairsPerCustomer / Chains / (RoundRepairsPerPair * customers), 1, MostRounds);
    }

    /// <summary>How many solutions are annealed at once, each by its own threads.</summary>
    public int Chains { get; }

    public int Rounds { get; }

    /// <summary>From a temperature down to the last one of a round.</summary>
    public static Cooling CoolingFrom(double temperature, double meanEdge) => new(temperature, meanEdge * Frozen);

    public List<Stage> Stages(double meanEdge)
    {
        List<Stage> stages = [];
        if (Rounds * Chains == 1)
        {
            AddRound(0, 1, hot, fromBest: false);
            return stages;
        }
        double length = (1 - MildRoundShare) / Rounds;
        for (int round = 0; round < Rounds; round++)
            AddRound(round * length, (round + 1) * length, hot, fromBest: false);
        AddRound(Rounds * length, 1, Mild, fromBest: true);
        return stages;

        void AddRound(double from, double to, double first, bool fromBest)
        {
            double quench = to - QuenchShare * (to - from);
            stages.Add(
                new Stage(from, quench, new Cooling(meanEdge * first, meanEdge * Math.Min(first, Cool)), fromBest)
            );
            stages.Add(new Stage(quench, to, CoolingFrom(meanEdge * Frozen, meanEdge)));
        }
    }
}
