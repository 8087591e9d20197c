namespace Nlns.Model;

/// <summary>An instance's stops and vehicles, in the user's own units.</summary>
/// <param name="Stops">The stop of each node: the depots, and then the customers.</param>
/// <param name="DepotCount">At least one.</param>
/// <param name="Types">The types of vehicle.</param>
/// <param name="Travel">The durations or the speed. The distances are the instance's.</param>
internal sealed record Fleet(Stop[] Stops, int DepotCount, Vehicle[] Types, Travel Travel)
{
    public PickupOrder PickupOrder { get; init; }

    /// <summary>Whether times are minutes from midnight, and are shown as a clock shows them.</summary>
    public bool UsesClock { get; init; }

    /// <summary>
    /// A number for each node, which is equal for stops at one place. If this is null, two stops are at one place when
    /// the way between them takes no distance and no time.
    /// </summary>
    public int[]? Places { get; init; }

    /// <summary>Null unless stops are to stay with their vehicles.</summary>
    public EarlierVehicles? EarlierVehicles { get; init; }

    /// <summary>
    /// For each node, the other half of its shipment, or the node itself if it has none. This is null without
    /// shipments.
    /// </summary>
    public int[]? Partners { get; init; }

    public bool HasShipments => Partners is not null;

    public bool HasBreaks => Types.Any(vehicle => vehicle.Breaks.Count > 0);

    public bool HasReloads => Types.Any(vehicle => vehicle.ReloadDepots.Count > 0);

    /// <summary>
    /// Whether a route may do more than serve ordinary stops, so that a plan has to say what each of its rows is.
    /// </summary>
    public bool HasKindsOfActivity => HasShipments || HasBreaks || HasReloads;

    public int Dimensions { get; } = Math.Max(1, Types.Max(vehicle => vehicle.Capacities.Count));

    public IEnumerable<Travel> Travels => Types.Select(vehicle => vehicle.Travel).OfType<Travel>().Append(Travel);

    /// <summary>Whether time limits a route or costs anything.</summary>
    public bool HasTimes =>
        Stops.Any(stop => stop is { Windows.Count: > 0 } or { MaxRide: not null } or { Release: not null })
        || HasBreaks
        || Types.Any(vehicle => vehicle is { Hours: not null } or { DurationMatters: true } or { CostPerTime: > 0 });

    public bool HasSoftWindows => Stops.Any(stop => stop.MayBeLate);

    /// <summary>
    /// Returns the nodes that are served together with a customer, in their order: both halves of its shipment, or the
    /// customer alone.
    /// </summary>
    public int[] JobOf(int customer)
    {
        int partner = Partners?[customer] ?? customer;
        if (partner == customer)
            return [customer];
        return Stops[customer].IsPickup ? [customer, partner] : [partner, customer];
    }

    public string NameOfVehicle(int type) => Types[type].Name ?? $"type {type + 1}";

    /// <summary>The vehicle's hours, cut to those of its depots.</summary>
    public TimeWindow HoursOf(Vehicle vehicle)
    {
        var (opens, closes) = vehicle.Hours ?? TimeWindow.Always;

        // The hours of a vehicle that is under way have been cut already, and may have been extended since.
        if (vehicle.IsUnderWay)
            return new TimeWindow(opens, closes);
        if (!vehicle.OpenStart && Stops[vehicle.Depot].Windows is [var leaving])
            opens = Math.Max(opens, leaving.Opens);
        if (!vehicle.OpenEnd && Stops[vehicle.LastDepot].Windows is [var returning])
            closes = Math.Min(closes, returning.Closes);
        return new TimeWindow(opens, closes);
    }

    /// <summary>The vehicle's own durations or speed if it has either, and else the instance's.</summary>
    public Travel TimingOf(Vehicle vehicle) =>
        vehicle.Travel is { Durations: not null } or { Speed: not null } ? vehicle.Travel : Travel;

    /// <summary>
    /// Returns the distance and the duration from one node to another. Both are infinite where there is no road.
    /// </summary>
    public (double Distance, double Duration) Leg(Instance instance, Vehicle vehicle, int from, int to)
    {
        double distance = vehicle.Travel?.Distances?[from * Stops.Length + to] ?? instance.Distance(from, to);
        Travel timing = TimingOf(vehicle);
        double duration = timing.Durations?[from * Stops.Length + to] ?? distance / (timing.Speed ?? 1);
        double cost = vehicle.Travel?.Costs?[from * Stops.Length + to] ?? 0;
        return distance + duration + cost == Roads.Missing ? (Roads.Missing, Roads.Missing) : (distance, duration);
    }
}
