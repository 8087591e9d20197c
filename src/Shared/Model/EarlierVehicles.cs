namespace Nlns.Model;

/// <summary>The vehicles that stops were given earlier, and what it costs to serve one by another.</summary>
/// <param name="VehicleOf">By node, an index among the fleet's vehicles, or <see cref="None"/>.</param>
/// <param name="MoveCost">What it costs when a stop leaves its vehicle.</param>
internal sealed record EarlierVehicles(int[] VehicleOf, double MoveCost)
{
    public const int None = -1;

    private readonly HashSet<int> used = [.. VehicleOf];

    public bool HasStops(int vehicle) => used.Contains(vehicle);

    /// <summary>Returns what it costs more to serve the customer with this vehicle.</summary>
    public double CostOf(int customer, int vehicle) =>
        VehicleOf[customer] == None || VehicleOf[customer] == vehicle ? 0 : MoveCost;
}
