using Nlns.Data;
using Nlns.Routing;

namespace Nlns.Search.Annealing;

/// <summary>
/// Steers the penalties so that a solution keeps each limit for a set share of the time (Vidal et al., 2012).
/// </summary>
/// <param name="data">The instance.</param>
/// <param name="meanEdge">The unit of cost.</param>
/// <param name="updateRate">How many times faster than usual the penalties move.</param>
/// <param name="eliminatesRoutes">Whether <see cref="RouteElimination"/> applies.</param>
internal sealed class PenaltyManager(
    ProblemData data,
    double meanEdge,
    double updateRate,
    bool eliminatesRoutes = false
)
{
    /// <summary>Where the trips are nearly all of the cost, room is worth nearly in proportion to them.</summary>
    private const double EliminationGrowthPerRoundTrip = 30;

    /// <summary>The largest share by which one update changes a penalty.</summary>
    private const double LargestStep = 0.1;

    /// <summary>A penalty stays within this factor of its first value, so that it can always come back.</summary>
    private const float Range = 1000;

    /// <summary>Where not everything fits, a fleet's penalties must rise until it pays to leave a stop out.</summary>
    private const float HighestFleetPenalty = 1e22f;

    /// <summary>How long each limit has been broken without a pause, in response times.</summary>
    public (double Load, double Duration) ViolatedFor { get; set; }

    public double UpdateRate { get; set; } = updateRate;

    public CostEvaluator Initial { get; } = InitialFor(data, meanEdge, eliminatesRoutes);

    /// <summary>Moves the solution's penalties as far as this many repairs warrant.</summary>
    public void Update(Solution solution, int repairs)
    {
        double time = UpdateRate * repairs / solution.Customers.Length / data.Settings.PenaltyResponseTime;
        ViolatedFor = (
            solution.OverloadedRoutes > 0 ? ViolatedFor.Load + time : 0,
            solution.OverlongRoutes > 0 ? ViolatedFor.Duration + time : 0
        );
        CostEvaluator now = solution.Evaluator;
        float load = Updated(now.LoadPenalty, Initial.LoadPenalty, ViolatedFor.Load, time);
        float duration = Updated(now.DurationPenalty, Initial.DurationPenalty, ViolatedFor.Duration, time);

        // With so few customers, a fleet could break its two limits in turn for ever, each while its penalty has
        // fallen.
        if (data.Fleet is not null && time >= 1 && !solution.IsFeasible)
        {
            load = Math.Max(load, now.LoadPenalty);
            duration = Math.Max(duration, now.DurationPenalty);
        }
        solution.Evaluator = now with { LoadPenalty = load, DurationPenalty = duration };
    }

    private static CostEvaluator InitialFor(ProblemData data, double meanEdge, bool eliminatesRoutes)
    {
        // A split delivery can always be made to fit, so excess load would only be a detour.
        if (data.Split)
            return new CostEvaluator(CostEvaluator.Forbidden, DurationPenalty: 1);

        double meanRoundTrip = data.MeanRoundTrip();
        SearchSettings settings = data.Settings;
        if (data.Fleet is { } fleet)
        {
            return new CostEvaluator(
                LoadPenalty: (float)(settings.FirstLoadPenalty * meanEdge),
                DurationPenalty: (float)(fleet.CostPerDistance / fleet.TimePerDistance),
                LoadPenaltyGrowth: (float)(
                    settings.LoadPenaltyGrowth / (meanEdge / fleet.CostPerDistance + meanRoundTrip)
                )
            );
        }
        double perRoundTrip = eliminatesRoutes ? EliminationGrowthPerRoundTrip : settings.LoadPenaltyGrowth;
        return new CostEvaluator(
            LoadPenalty: (float)(settings.FirstLoadPenalty * meanEdge / Math.Max(1, data.Demands.Average())),
            DurationPenalty: 1,
            LoadPenaltyGrowth: (float)(perRoundTrip / (meanEdge + meanRoundTrip))
        );
    }

    private float Updated(float penalty, float initial, double violatedFor, double time)
    {
        if (penalty == CostEvaluator.Forbidden)
            return penalty;

        // The longer a violation lasts the faster its penalty rises, since only a high one pays for opening a route.
        double share = data.Settings.FeasibleShare;
        double rate = violatedFor > 0 ? share * (1 + violatedFor) : share - 1;
        double step = Math.Clamp(time * rate, -LargestStep, LargestStep);
        return Math.Clamp(
            (float)(penalty * (1 + step)),
            initial / Range,
            data.Settings.PenaltiesAreUnbounded ? HighestFleetPenalty : initial * Range
        );
    }
}
