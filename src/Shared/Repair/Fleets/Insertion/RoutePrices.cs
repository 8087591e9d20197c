using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Routing;
using Nlns.Routing.Summaries;
using Nlns.Simd;

namespace Nlns.Repair.Fleets.Insertion;

/// <summary>
/// What one route pays for growing longer, later or fuller. All are estimates, and the route's summary works them out
/// afterwards.
/// </summary>
internal readonly struct RoutePrices
{
    private readonly float costPerTime;
    private readonly float pace;
    private readonly float waiting;
    private readonly float spareDuration;
    private readonly float spareLength;

    /// <summary>This is null unless the route has <see cref="DurationCosts"/>.</summary>
    private readonly Solution? withDurationCosts;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RoutePrices(Solution solution, Route route)
    {
        VehicleType type = route.Vehicle;
        RouteSummary summary = route.Summary!;
        CostPerDistance = (float)type.CostPerDistance;
        TimePenalty = solution.Evaluator.DurationPenalty;
        LoadPenalty = solution.Evaluator.LoadPenaltyOn(route);
        Lateness = summary.Slack!.Lateness;
        HasLimits =
            type.Shift.DurationMatters || type.MaxDistance < double.PositiveInfinity || type.LegLimits.Length > 0;
        if (!HasLimits)
            return;
        costPerTime = (float)type.CostPerTime;
        withDurationCosts = DurationCosts.Apply(solution, type) ? solution : null;
        pace = (float)type.TimePerDistance;
        waiting = (float)summary.Totals.Waiting;
        spareDuration = (float)(
            Math.Clamp(type.MaxDuration - summary.Totals.Duration, 0, StartWindow.Never)
            + solution.Data.Fleet!.TimeTolerance
        );
        spareLength = (float)(Math.Max(summary.SpareLength(type), 0) + RouteSummary.DistancePrecision * route.Length);
    }

    public float CostPerDistance { get; }

    public float TimePenalty { get; }

    public float LoadPenalty { get; }

    /// <summary>The lateness that the route has now.</summary>
    public float Lateness { get; }

    /// <summary>Whether its duration or its length has a limit, or its time costs anything.</summary>
    public bool HasLimits { get; }

    /// <summary>Returns what it adds to the penalty if the route is late by so much in all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V OfLateness<V>(V lateness)
        where V : struct, ILanes<V> => V.Max(lateness - Lateness, 0) * TimePenalty;

    /// <summary>Returns the cost of time and the penalties under <see cref="HasLimits"/>.</summary>
    /// <param name="route">The route.</param>
    /// <param name="detour">The length that is added.</param>
    /// <param name="delay">The driving and the work that are added.</param>
    /// <param name="leastGrowth">By how much a window makes the route's duration grow at least.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V OfLimits<V>(Route route, V detour, V delay, V leastGrowth)
        where V : struct, ILanes<V>
    {
        V growth = V.Max(V.Max(delay - waiting, leastGrowth), 0);
        V excess = V.Max(growth - spareDuration, 0) + V.Max(detour - spareLength, 0) * pace;
        V cost = growth * costPerTime + excess * TimePenalty;
        return withDurationCosts is { } solution
            ? cost + DurationCosts.Added(solution.Evaluator, route, growth + (float)route.Summary!.Totals.Duration)
            : cost;
    }
}
