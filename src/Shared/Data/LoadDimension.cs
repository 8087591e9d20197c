using Nlns.Model;

namespace Nlns.Data;

/// <summary>One thing that a vehicle has a limit on, by node, in whole units so that sums are exact.</summary>
/// <param name="Deliveries">On board from the start to the customer.</param>
/// <param name="Pickups">On board from the customer to the end.</param>
/// <param name="Capacities">The limit of each type of vehicle, which is infinite if it has none.</param>
internal sealed record LoadDimension(double[] Deliveries, double[] Pickups, double[] Capacities)
{
    /// <summary>Stands in for an infinite capacity.</summary>
    public const double Unlimited = 1e17;

    /// <summary>Up to here a double holds every whole number.</summary>
    private const decimal MostUnits = 9e15m;

    /// <summary>
    /// What the node takes on board for a shipment, which is negative at its delivery. Deliveries and pickups leave
    /// shipments out.
    /// </summary>
    public double[] Shipped { get; private init; } = new double[Deliveries.Length];

    /// <summary>Turns its units into mean demands, so that one penalty serves all dimensions.</summary>
    public double Weight { get; private init; } = Deliveries.Length / Math.Max(1, Deliveries.Sum() + Pickups.Sum());

    /// <summary>The user's amount that one unit stands for.</summary>
    private decimal Unit { get; init; } = 1;

    /// <summary>Returns the whole units that fit in an amount.</summary>
    public double InUnits(decimal amount) => (double)Math.Floor(amount / Unit);

    /// <summary>The fleet's own dimensions, and one that counts the stops if a vehicle limits them.</summary>
    public static LoadDimension[] Of(Fleet fleet)
    {
        List<LoadDimension> dimensions = [.. Enumerable.Range(0, fleet.Dimensions).Select(index => Of(fleet, index))];
        if (fleet.Types.Any(vehicle => vehicle.MaxStops is not null))
        {
            double[] ones = [.. fleet.Stops.Select((_, node) => node < fleet.DepotCount ? 0.0 : 1)];
            double[] limits = Array.ConvertAll(fleet.Types, vehicle => vehicle.MaxStops ?? double.PositiveInfinity);
            dimensions.Add(new LoadDimension(ones, new double[ones.Length], limits));
        }
        return [.. dimensions];
    }

    private static LoadDimension Of(Fleet fleet, int index)
    {
        decimal[] deliveries = Array.ConvertAll(fleet.Stops, stop => stop.DeliveryIn(index));
        decimal[] pickups = Array.ConvertAll(fleet.Stops, stop => stop.PickupIn(index));
        decimal[] amounts = [.. deliveries, .. pickups];
        decimal unit = 1;
        while (amounts.Any(amount => amount % unit != 0))
            unit /= 10;

        // Amounts with too many digits to be added exactly are rounded up, so that what fits here surely fits.
        while (amounts.Sum() > MostUnits * unit)
            unit *= 10;
        deliveries = Array.ConvertAll(deliveries, amount => Math.Ceiling(amount / unit) * unit);
        pickups = Array.ConvertAll(pickups, amount => Math.Ceiling(amount / unit) * unit);
        double[] capacities = Array.ConvertAll(fleet.Types, vehicle =>
            index < vehicle.Capacities.Count ? Units(vehicle.Capacities[index]) : double.PositiveInfinity
        );
        bool hasReloads = fleet.HasReloads;
        return new LoadDimension(
            [.. OfJobs(deliveries).Select((units, node) => StaysOnBoard(node) ? 0 : units)],
            OfJobs(pickups),
            capacities
        )
        {
            Shipped =
            [
                .. fleet.Stops.Select(
                    (stop, node) => stop.Shipment is null ? ShippedByJob(node) : Units(pickups[node] - deliveries[node])
                ),
            ],
            Weight = deliveries.Length / Math.Max(1, Units(amounts.Sum())),
            Unit = unit,
        };

        // Such goods are not unloaded at a reload, and so count as a shipment that has been picked up.
        bool StaysOnBoard(int node) => hasReloads && fleet.Stops[node].IsOnBoard;

        double ShippedByJob(int node) => StaysOnBoard(node) ? -Units(deliveries[node]) : 0;

        double[] OfJobs(decimal[] byNode) =>
            [.. byNode.Select((amount, node) => fleet.Stops[node].Shipment is null ? Units(amount) : 0)];

        double Units(decimal amount) => (double)Math.Floor(amount / unit);
    }
}
