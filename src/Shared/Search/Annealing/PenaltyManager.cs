using Nlns.Problem;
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
    /// <summary>A lower share lets full routes trade more customers, and meets fewer feasible solutions.</summary>
    private const double FeasibleShare = 0.2;

    /// <summary>A fleet has to keep two limits at once, so each gets a higher share.</summary>
    private const double FleetFeasibleShare = 0.35;

    /// <summary>At first, an excess of one mean demand costs this many mean edges.</summary>
    private const double EdgesPerMeanDemand = 0.7;

    /// <summary>A route as long as a mean round trip adds this many times the load penalty.</summary>
    private const double GrowthPerRoundTrip = 4;

    /// <summary>Where the trips are nearly all of the cost, room is worth nearly in proportion to them.</summary>
    private const double EliminationGrowthPerRoundTrip = 30;

    /// <summary>
    /// Under time windows a route is long for its timing, which says little of what its room is worth. With prizes it
    /// does.
    /// </summary>
    private const double TimedGrowthPerRoundTrip = 0.3;

    /// <summary>
    /// The unit of time, in repairs a customer. Slower penalties let the search settle, and lag behind it.
    /// </summary>
    private const double ResponseTime = 20;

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
        double time = UpdateRate * repairs / solution.Customers.Length / ResponseTime;
        ViolatedFor = (
            solution.OverloadedRoutes > 0 ? ViolatedFor.Load + time : 0,
            solution.OverlongRoutes > 0 ? ViolatedFor.Duration + time : 0
        );
        CostEvaluator now = solution.Evaluator;
        solution.Evaluator = Initial with
        {
            LoadPenalty = Updated(now.LoadPenalty, Initial.LoadPenalty, ViolatedFor.Load, time),
            DurationPenalty = Updated(now.DurationPenalty, Initial.DurationPenalty, ViolatedFor.Duration, time),
        };
    }

    private static CostEvaluator InitialFor(ProblemData data, double meanEdge, bool eliminatesRoutes)
    {
        // A split delivery can always be made to fit, so excess load would only be a detour.
        if (data.Split)
            return new CostEvaluator(CostEvaluator.Forbidden, DurationPenalty: 1);

        double meanRoundTrip = data.MeanRoundTrip();
        if (data.Fleet is { } fleet)
        {
            double growth = fleet is { HasTimes: true, HasPrizes: false }
                ? TimedGrowthPerRoundTrip
                : GrowthPerRoundTrip;
            return new CostEvaluator(
                LoadPenalty: (float)(EdgesPerMeanDemand * meanEdge),
                DurationPenalty: (float)(fleet.CostPerDistance / fleet.TimePerDistance),
                LoadPenaltyGrowth: (float)(growth / (meanEdge / fleet.CostPerDistance + meanRoundTrip))
            );
        }
        double perRoundTrip = eliminatesRoutes ? EliminationGrowthPerRoundTrip : GrowthPerRoundTrip;
        return new CostEvaluator(
            LoadPenalty: (float)(EdgesPerMeanDemand * meanEdge / Math.Max(1, data.Demands.Average())),
            DurationPenalty: 1,
            LoadPenaltyGrowth: (float)(perRoundTrip / (meanEdge + meanRoundTrip))
        );
    }

    private float Updated(float penalty, float initial, double violatedFor, double time)
    {
        if (penalty == CostEvaluator.Forbidden)
            return penalty;

        // The longer a violation lasts the faster its penalty rises, since only a high one pays for opening a route.
        double share = data.Fleet is null ? FeasibleShare : FleetFeasibleShare;
        double rate = violatedFor > 0 ? share * (1 + violatedFor) : share - 1;
        double step = Math.Clamp(time * rate, -LargestStep, LargestStep);
        return Math.Clamp(
            (float)(penalty * (1 + step)),
            initial / Range,
            data.Fleet is null ? initial * Range : HighestFleetPenalty
        );
    }
}
