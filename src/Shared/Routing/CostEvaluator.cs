using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Routing.Summaries;
using Nlns.Simd;

namespace Nlns.Routing;

/// <summary>
/// What a route costs the search: its own cost, and a penalty for each unit by which it breaks a limit of its vehicle
/// (Vidal et al., 2012). Every constraint is a term here.
/// </summary>
/// <param name="LoadPenalty">For a unit of excess load on a route of no length.</param>
/// <param name="DurationPenalty">The penalty for a unit of excess duration.</param>
/// <param name="LoadPenaltyGrowth">
/// The share of the load penalty that each unit of a route's length adds. Room is worth more on a long trip, so under
/// one penalty all excess load would gather there.
/// </param>
internal readonly record struct CostEvaluator(float LoadPenalty, float DurationPenalty, float LoadPenaltyGrowth = 0)
{
    /// <summary>A penalty that no acceptance threshold covers.</summary>
    public const float Forbidden = 1e24f;

    /// <summary>The largest acceptance threshold: any feasible change passes, and no forbidden one does.</summary>
    public const float LargestThreshold = 1e17f;

    /// <summary>
    /// Four times what a half-full route is charged. A full and an empty one pay nothing, so spare room gathers in a
    /// few routes until one of them can go.
    /// </summary>
    public float PartLoadPenalty { get; init; }

    /// <summary>
    /// A fleet's route is charged this times the square root of its stops. A stop then costs less in a long route, so
    /// short routes drain until they can go.
    /// </summary>
    public float RouteCharge { get; init; }

    /// <summary>While the routes are evened out, what a route of <see cref="LongestDuration"/> is charged.</summary>
    public float LongestCharge { get; init; }

    public float LongestDuration { get; init; }

    /// <summary>Lets no route break a limit.</summary>
    public static CostEvaluator Strict => new(Forbidden, Forbidden);

    /// <summary>The cost of a finished route, or infinity if it breaks a limit.</summary>
    public static double FeasibleCost(ProblemData data, RouteSnapshot route)
    {
        if (data.Fleet is not null)
            return route.ToRoute(data) is { IsFeasible: true } measured ? measured.Cost : double.PositiveInfinity;
        double length = data.Distances.ExactLength(route.Nodes());
        double duration = length + route.Customers.Length * data.ServiceTime;
        bool isFeasible = route.Load(data) <= route.Vehicle.Capacity && duration <= route.Vehicle.MaxDuration;
        return isFeasible ? length : double.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PenalisedCost(Route route)
    {
        if (route.Summary is { } summary)
            return PenalisedFleetCost(route, summary.Totals);
        return route.Length
            + (PartLoadPenalty == 0 ? 0 : PartLoadCost(route, route.Load))
            + (double)LoadPenaltyOn(route) * route.ExcessLoad
            + Penalty(DurationPenalty, route.ExcessDuration);
    }

    /// <summary>Returns the penalty for a unit of excess load on this route.</summary>
    public float LoadPenaltyOn(Route route) => LoadPenalty * (1 + LoadPenaltyGrowth * (float)route.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float ChargeFor(int stops) => RouteCharge * MathF.Sqrt(stops);

    /// <summary>Returns what one more stop adds to the charge on a route of so many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float ChargeForAdding(int stops) => RouteCharge == 0 ? 0 : ChargeFor(stops + 1) - ChargeFor(stops);

    /// <summary>What one more delivery adds to the route's penalties for its load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float PenaltyForAdding(Route route, long quantity)
    {
        float excess = float.MaxNative(0, route.Load + quantity - route.Vehicle.Capacity);
        float penalty = LoadPenaltyOn(route) * float.MinNative(quantity, excess);
        return PartLoadPenalty == 0
            ? penalty
            : penalty + PartLoadCost(route, route.Load + quantity) - PartLoadCost(route, route.Load);
    }

    /// <summary>What one more visit adds to the route's duration penalty, for each of these detours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V PenaltyForDetours<V>(Route route, V detours)
        where V : struct, ILanes<V>
    {
        V excess = V.Max(detours + (float)route.DurationOverLimitWith(0), 0);
        return DurationPenalty * (excess - (float)route.ExcessDuration);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Penalty(float perUnit, double excess)
    {
        if (excess <= 0)
            return 0;

        // However slight the excess, a forbidden one has to cost more than any threshold.
        return perUnit == Forbidden ? Forbidden : perUnit * excess;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float PartLoadCost(Route route, long load)
    {
        float share = float.MinNative((float)load / route.Vehicle.Capacity, 1);
        return PartLoadPenalty * share * (1 - share);
    }

    // Not inlined, so that it takes no room in the loops of a plain instance.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private double PenalisedFleetCost(Route route, in RouteTotals totals)
    {
        if (totals.IsForbidden)
            return Forbidden;
        double unevenness =
            LongestCharge == 0 || route.Count == 0 ? 0 : DurationCosts.Charge(this, route.Vehicle, totals.Duration);
        return totals.Cost
            + unevenness
            + ChargeFor(route.Count)
            + Penalty(LoadPenaltyOn(route), totals.ExcessLoad)
            + Penalty(DurationPenalty, totals.ExcessTime);
    }
}
