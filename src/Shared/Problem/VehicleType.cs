namespace Nlns.Problem;

/// <summary>A kind of vehicle. A route takes its ends and its limits from its type.</summary>
/// <param name="Start">The node that its routes leave from.</param>
/// <param name="End">The node that they return to.</param>
/// <param name="Capacity">In the units of <see cref="Loads"/>.</param>
/// <param name="MaxDuration">Of travel and service together. Infinite for no limit.</param>
/// <param name="Count">How many there are. <see cref="int.MaxValue"/> for no limit.</param>
internal sealed record VehicleType(int Start, int End, long Capacity, double MaxDuration, int Count)
{
    /// <summary>The one type that an instance has.</summary>
    public static VehicleType Of(Instance instance) =>
        new(
            Start: Instance.Depot,
            End: Instance.Depot,
            Capacity: instance.Loads.Capacity,
            MaxDuration: instance.MaxRouteLength ?? double.PositiveInfinity,
            Count: instance.Vehicles ?? int.MaxValue
        );
}
