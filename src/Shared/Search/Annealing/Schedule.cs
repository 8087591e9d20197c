using Nlns.Data;

namespace Nlns.Search.Annealing;

/// <summary>
/// The temperatures of a run, in mean edges. Beyond some length an annealing gains less than a second try would, so a
/// long run is several tries, in rounds and in parallel chains, and a milder last round from the best of them.
/// </summary>
internal sealed class Schedule
{
    /// <summary>The share of a long run that is spent on the mild round.</summary>
    private const double MildRoundShare = 0.15;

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
    private readonly SearchSettings settings;

    /// <param name="repairsPerCustomer">The repairs of the whole run, for each customer.</param>
    /// <param name="customers">The number of customers.</param>
    /// <param name="workers">The number of workers that search at once.</param>
    /// <param name="settings">The temperatures.</param>
    public Schedule(double repairsPerCustomer, int customers, int workers, SearchSettings settings)
    {
        this.settings = settings;
        double ampleness = repairsPerCustomer / settings.AmpleRepairs;
        hot =
            Math.Clamp(Math.Sqrt(ampleness), settings.QuenchTemperature, 1)
            * Math.Min(Math.Max(ampleness * ampleness, 1), settings.FirstTemperature);
        Chains = (int)Math.Clamp(Math.Sqrt(repairsPerCustomer / (ChainRepairsPerPair * customers)), 1, workers);
        Rounds = (int)Math.Clamp(repairsPerCustomer / Chains / (RoundRepairsPerPair * customers), 1, MostRounds);
    }

    /// <summary>How many solutions are annealed at once, each by its own threads.</summary>
    public int Chains { get; }

    public int Rounds { get; }

    /// <summary>From a temperature down to the last one of a round.</summary>
    public Cooling CoolingFrom(double temperature, double meanEdge) =>
        new(temperature, meanEdge * settings.QuenchTemperature);

    public List<Stage> Stages(double meanEdge, bool isMild = false)
    {
        List<Stage> stages = [];
        if (Rounds * Chains == 1 || isMild)
        {
            AddRound(0, 1, isMild ? Math.Min(hot, settings.MildTemperature) : hot, fromBest: isMild);
            return stages;
        }
        double length = (1 - MildRoundShare) / Rounds;
        for (int round = 0; round < Rounds; round++)
            AddRound(round * length, (round + 1) * length, hot, fromBest: false);
        AddRound(Rounds * length, 1, settings.MildTemperature, fromBest: true);
        return stages;

        void AddRound(double from, double to, double first, bool fromBest)
        {
            double quench = to - settings.QuenchShare * (to - from);
            stages.Add(
                new Stage(
                    from,
                    quench,
                    new Cooling(meanEdge * first, meanEdge * Math.Min(first, settings.LastTemperature)),
                    fromBest
                )
            );
            stages.Add(
                new Stage(quench, to, CoolingFrom(meanEdge * settings.QuenchTemperature, meanEdge)) { IsQuench = true }
            );
        }
    }
}
