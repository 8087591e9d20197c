using System.Runtime.CompilerServices;
using Nlns.Distances;
using Nlns.Model;
using Nlns.Plans.Scheduling;

namespace Nlns.Data;

/// <summary>A kind of vehicle as the search reads it. A route takes its ends, limits and costs from its type.</summary>
/// <param name="Start">The node that its routes leave from.</param>
/// <param name="End">The node that they return to.</param>
/// <param name="Capacity">
/// The capacity in the units of <see cref="Loads"/>. With a fleet, this is only the first dimension's capacity, and
/// <see cref="Capacities"/> has them all.
/// </param>
/// <param name="MaxDuration">Of travel, waiting and service together. Infinite for no limit.</param>
/// <param name="Count">How many there are. <see cref="int.MaxValue"/> for no limit.</param>
internal sealed record VehicleType(int Start, int End, long Capacity, double MaxDuration, int Count)
{
    // The rest is read only for an instance with a fleet.

    /// <summary>Its index among the search's types.</summary>
    public int Index { get; init; }

    /// <summary>The indices of the instance's vehicles that it stands for.</summary>
    public int[] Members { get; init; } = [0];

    /// <summary>By the dimensions of <see cref="FleetData"/>. Infinite for no limit.</summary>
    public double[] Capacities { get; init; } = [];

    public double FixedCost { get; init; }
    public double CostPerDistance { get; init; } = 1;
    public double CostPerTime { get; init; }
    public bool OpenStart { get; init; }
    public bool OpenEnd { get; init; }
    public TimeWindow Hours { get; init; }
    public double MaxDistance { get; init; } = double.PositiveInfinity;

    /// <summary>Only where its legs have costs of their own, which are then its distances.</summary>
    public LegLimit[] LegLimits { get; init; } = [];

    /// <summary>By node, whether it has the skills. Null if it has them for all.</summary>
    public bool[]? Allowed { get; init; }

    /// <summary>Its own matrix of distances, or null if it uses the instance's.</summary>
    public DistanceMatrix? OwnDistances { get; init; }

    /// <summary>Null if its durations are its distances times <see cref="TimePerDistance"/>.</summary>
    public DistanceMatrix? Durations { get; init; }

    /// <summary>The time that a unit of distance takes. With a matrix of durations, this is only a mean.</summary>
    public double TimePerDistance { get; init; } = 1;

    /// <summary>
    /// Whether its matrices hold every leg as it is: no road is missing, and single precision has lost nothing.
    /// </summary>
    public bool HasExactLegs { get; init; }

    /// <summary>Whether it has an open end or its own distances.</summary>
    public bool HasOwnLegs { get; init; }

    /// <summary>The times of each node with this type. At a depot, the service is a reload.</summary>
    public StopTimes[] Times { get; init; } = [];

    public double CostPerWork { get; init; }

    /// <summary>The duration beyond which each unit of time costs <see cref="OvertimeCost"/>.</summary>
    public double PaidTime { get; init; }

    public double OvertimeCost { get; init; }

    /// <summary>How long the vehicle has worked before its route begins.</summary>
    public double Elapsed { get; init; }

    /// <summary>By node, what it costs more with this type than with another. This is null if nothing does.</summary>
    public double[]? Surcharges { get; init; }

    /// <summary>If the vehicle is under way, the node that its route has to begin with.</summary>
    public int? Anchor { get; init; }

    /// <summary>Its hours and breaks, for the exact timetables.</summary>
    public Shift Shift { get; init; } = null!;

    public int[] ReloadDepots { get; init; } = [];

    /// <summary>The most reloads on a route.</summary>
    public int MaxReloads { get; init; }

    /// <summary>The one type of an instance without a fleet.</summary>
    public static VehicleType Of(Instance instance) =>
        new(
            Start: Instance.Depot,
            End: Instance.Depot,
            Capacity: instance.Loads.Capacity,
            MaxDuration: instance.MaxRouteLength ?? double.PositiveInfinity,
            Count: instance.Vehicles ?? int.MaxValue
        );

    /// <summary>Whether every leg has the same length and takes the same time in both.</summary>
    public bool TravelsAs(VehicleType other) =>
        OwnDistances == other.OwnDistances
        && Durations == other.Durations
        && (Durations is not null || TimePerDistance == other.TimePerDistance);

    public bool MayServe(int customer) => Allowed is null || Allowed[customer];

    public bool MayServe(ReadOnlySpan<int> customers)
    {
        if (Allowed is null)
            return true;
        foreach (int customer in customers)
        {
            if (!Allowed[customer])
                return false;
        }
        return true;
    }

    public float Distance(DistanceData distances, int from, int to) =>
        OwnDistances?.Between(from, to) ?? distances.Between(from, to);

    /// <summary>The distance between two consecutive nodes of its route, which is zero at an open end.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public float Leg(ProblemData data, int from, int to) =>
        IsOpenEnd(data, from, to) ? 0 : Distance(data.Distances, from, to);

    /// <summary>
    /// The time between two consecutive nodes of its route, for a type that has <see cref="Durations"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float DurationInMatrix(ProblemData data, int from, int to) =>
        HasOwnLegs && IsOpenEnd(data, from, to) ? 0 : Durations!.Between(from, to);

    /// <summary>The legs from its start to one customer, and from another to its end.</summary>
    public float DepotLegs(DistanceData distances, int first, int last) =>
        (OpenStart ? 0 : Distance(distances, Start, first)) + (OpenEnd ? 0 : Distance(distances, last, End));

    public bool IsOpenEnd(ProblemData data, int from, int to) =>
        (OpenStart && from < data.Instance.DepotCount) || (OpenEnd && to < data.Instance.DepotCount);
}
