namespace Nlns.Problem;

/// <summary>The vehicles that stops were given earlier, and what it costs to serve one by another.</summary>
/// <param name="VehicleOf">By node, an index among the fleet's vehicles, or <see cref="None"/>.</param>
/// <param name="MoveCost">For each stop that leaves its vehicle.</param>
internal sealed record EarlierVehicles(int[] VehicleOf, double MoveCost)
{
    public const int None = -1;

    private readonly HashSet<int> used = [.. VehicleOf];

    public bool HasStops(int vehicle) => used.Contains(vehicle);

    /// <summary>What serving the customer by this type of vehicle adds.</summary>
    public double CostOf(int customer, VehicleType type) =>
        VehicleOf[customer] == None || VehicleOf[customer] == type.Members[0] ? 0 : MoveCost;
}
