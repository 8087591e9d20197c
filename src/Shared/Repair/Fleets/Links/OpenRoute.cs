using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Routing;
using Nlns.Routing.Summaries;

namespace Nlns.Repair.Fleets.Links;

/// <summary>The route that a directed repair is building: a head, and the fragments linked to it so far.</summary>
internal sealed class OpenRoute
{
    public VehicleType Vehicle { get; private set; } = null!;

    /// <summary>The number of its last fragment, from which the next link leads.</summary>
    public int Origin { get; private set; }

    public bool IsEmpty { get; private set; }
    public TimeSegment Times { get; private set; }
    public float Length { get; private set; }

    /// <summary>The capacity left, in the order of <see cref="DirectedFragments.AmountsOf"/>.</summary>
    public float[] Room { get; private set; } = [];

    public float LoadPenalty { get; private set; }

    /// <summary>The penalties that it has so far.</summary>
    public float Penalty { get; private set; }

    /// <summary>Its penalised cost so far.</summary>
    public double Cost =>
        IsEmpty
            ? 0
            : Vehicle.FixedCost + Vehicle.CostPerDistance * Length + Vehicle.CostPerTime * Times.Duration + Penalty;

    /// <summary>
    /// A vehicle's capacity for one of the amounts. It is finite, and a little generous against rounding.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float CapacityOf(VehicleType type, FleetData fleet, int amount) =>
        (float)double.MinNative(type.Capacities[amount / 2] * fleet.Dimensions[amount / 2].Weight * (1 + 1e-6), 1e7);

    [MethodImpl(Hot.Loop)]
    public void Begin(DirectedFragments fragments, int head)
    {
        Route old = fragments.RouteOf(head);
        ReadOnlySpan<float> amounts = fragments.AmountsOf(head);
        Vehicle = old.Vehicle;
        LoadPenalty = fragments.Solution.Evaluator.LoadPenaltyOn(old);
        Origin = head;
        IsEmpty = fragments[head].Last == 0;
        Times = fragments[head].Times;
        Length = fragments[head].Length;
        if (Room.Length != amounts.Length)
            Room = new float[amounts.Length];
        for (int index = 0; index < amounts.Length; index++)
            Room[index] = CapacityOf(Vehicle, fragments.Solution.Data.Fleet!, index) - amounts[index];
        UpdatePenalty(fragments.Solution);
    }

    [MethodImpl(Hot.Loop)]
    public void Append(DirectedFragments fragments, int number, float distance, float duration)
    {
        Origin = number;
        IsEmpty = false;
        Times = Times.Then(duration, fragments[number].Times);
        Length += distance + fragments[number].Length;
        ReadOnlySpan<float> amounts = fragments.AmountsOf(number);
        for (int index = 0; index < amounts.Length; index++)
            Room[index] -= amounts[index];
        UpdatePenalty(fragments.Solution);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void UpdatePenalty(Solution solution)
    {
        double tolerance = solution.Data.Fleet!.TimeTolerance;
        double excessTime = RouteLimits.ExcessTime(Vehicle, Times, Length - Vehicle.MaxDistance, tolerance);
        float excessLoad = 0;
        for (int index = 0; index < Room.Length; index += 2)
            excessLoad -= float.MinNative(float.MinNative(Room[index], Room[index + 1]), 0);
        Penalty = (float)(solution.Evaluator.DurationPenalty * excessTime) + LoadPenalty * excessLoad;
    }
}
