using System.Runtime.CompilerServices;

namespace Nlns.Routing.Summaries;

/// <summary>What a fleet's route adds up to. All are zero for an empty route.</summary>
internal struct RouteTotals
{
    public double Distance;
    public double Duration;

    /// <summary>Of a route with slack, the part of its duration in which it only waits.</summary>
    public double Waiting;

    /// <summary>What its late visits cost.</summary>
    public double LateCost;
    public int Reloads;

    /// <summary>The vehicle's costs, less the prizes collected.</summary>
    public double Cost;

    /// <summary>The sum over the legs for each of the vehicle's limits on them.</summary>
    public InlineArray2<double> LegSums;

    public double Prizes;
    public long Rank;

    /// <summary>Over all dimensions, in mean demands.</summary>
    public double ExcessLoad;

    /// <summary>Lateness, overtime, and what other limits are exceeded by, as time.</summary>
    public double ExcessTime;

    /// <summary>
    /// Whether it breaks a rule that has no penalty: a skill, the order of backhauls, a missing road.
    /// </summary>
    public bool IsForbidden;
}
