namespace Nlns.Model;

/// <summary>Refuses stops and vehicles whose values make no sense.</summary>
internal static class FleetValidation
{
    public static void Require(Instance instance, Fleet fleet)
    {
        foreach (var (node, stop) in fleet.Stops.Index())
        {
            if (FaultOf(stop, isDepot: node < fleet.DepotCount) is { } fault)
                throw new InputException($"{instance.Describe(node)} {fault}");
        }
        foreach (var (type, vehicle) in fleet.Types.Index())
        {
            if (FaultOf(vehicle, fleet) is { } fault)
                throw new InputException($"the vehicle {Messages.Quote(fleet.NameOfVehicle(type))} {fault}");
        }

        IEnumerable<string> ids = fleet.Stops.Select(stop => stop.Id ?? "").Where(id => id.Length > 0);
        if (ids.CountBy(id => id).FirstOrDefault(id => id.Value > 1).Key is { } repeated)
            throw new InputException($"several stops have the id {Messages.Quote(repeated)}");
        int nodes = fleet.Stops.Length;
        IEnumerable<double[]?> matrices = fleet.Travels.SelectMany(travel =>
            (double[]?[])[travel.Distances, travel.Durations]
        );
        foreach (double[] matrix in matrices.OfType<double[]>().Distinct())
            Instance.RequireMatrix(matrix, nodes);
    }

    /// <summary>Returns what is wrong with a vehicle's breaks within these hours, or null if nothing is.</summary>
    public static string? FaultOfBreaks(Vehicle vehicle, TimeWindow hours)
    {
        double time = hours.Opens;
        foreach (Break rest in vehicle.Breaks)
        {
            if (!IsInRange(rest.Duration) || !rest.Windows.All(IsSound) || rest.MaxLoad.Any(amount => amount < 0))
                return "has a break with a negative length or load, or with a window that closes before it opens";
            if (
                !vehicle.AlwaysTakesBreaks
                && !(rest.Windows.Count > 0 && rest.Windows.All(window => double.IsFinite(window.Closes)))
            )
            {
                return "has a break without a latest start; give it a break window such as 11:30-13:30";
            }
            IEnumerable<TimeWindow> open = rest
                .Windows.DefaultIfEmpty(TimeWindow.Always)
                .Where(window => window.Closes >= time);
            double? start = open.Min(window => (double?)Math.Max(time, window.Opens));
            if (start is null || start + rest.Duration > hours.Closes)
                return "has a break that does not fit within its hours and between its other breaks";
            time = start.Value + rest.Duration;
        }
        return null;
    }

    private static string? FaultOf(Stop stop, bool isDepot)
    {
        if (!IsInRange(stop.LateCost ?? 0) || !IsInRange(stop.MaxLate ?? 0) || !IsInRange(stop.PreferenceCost))
            return "has a late cost, a max late or a preference cost that is negative or too large";
        if (!IsInRange(stop.DoneAt ?? 0))
            return "was done at a time that is negative or too large";
        if (!Enum.IsDefined(stop.Position))
            return "has a position that is neither first nor last";
        if (!IsInRange(stop.MaxRide ?? 0) || !IsInRange(stop.Release ?? 0))
            return "has a max ride or a release that is negative or too large";
        if (stop.Shipment is null && (stop.IsPickup || stop.MaxRide is not null))
            return "has a max ride or is marked as a pickup, but belongs to no shipment";
        if (isDepot && stop.Shipment is not null)
            return "belongs to a shipment; add a stop of its own at the depot's place";
        if (!stop.Delivery.Concat(stop.Pickup).All(amount => IsInRange((double)amount)))
            return "has an amount that is negative or too large";
        if (!IsInRange(stop.ServiceTime) || !IsInRange(stop.SetupTime))
            return "has a service or setup time that is negative or too large";
        if (!stop.Windows.All(IsSound))
            return "has a time window that closes before it opens, or opens before 0";
        if (!IsInRange(stop.Prize ?? 0) || stop.Priority is < 0 or > Limits.Priority)
            return $"has a negative prize, or a priority that is not between 0 and {Limits.Priority}";
        if (isDepot && stop.Windows.Count > 1)
            return "has several time windows; a depot can have one";
        if (isDepot && stop.Delivery.Concat(stop.Pickup).Any(amount => amount > 0))
            return "has a demand; it must be 0";
        return null;
    }

    private static string? FaultOf(Vehicle vehicle, Fleet fleet)
    {
        if (vehicle.Count < 0 || vehicle.MaxStops < 0)
            return "has a negative count or limit on its stops";
        if (!vehicle.Capacities.All(capacity => IsInRange((double)capacity)))
            return "has a capacity that is negative or too large";
        if (!IsInRange(vehicle.FixedCost) || !IsInRange(vehicle.CostPerDistance) || !IsInRange(vehicle.CostPerTime))
            return "has a cost that is negative or too large";
        if (!IsInRange(vehicle.MaxDuration ?? 0) || !IsInRange(vehicle.MaxDistance ?? 0))
            return "has a limit that is negative or too large";
        if (!IsInRange(vehicle.PaidTime ?? 0) || !IsInRange(vehicle.OvertimeCost ?? 0))
            return "has paid hours or an overtime cost that is negative or too large";
        if (vehicle is { PaidTime: null, OvertimeCost: > 0 })
            return "has an overtime cost, but no paid hours after which it applies";
        if (!IsDepot(vehicle.Depot) || !IsDepot(vehicle.LastDepot))
            return $"starts or ends at none of the {fleet.DepotCount} depots";
        if (!IsSound(vehicle.Hours ?? TimeWindow.Always))
            return "has hours that end before they begin, or begin before 0";
        if (!IsInRange(vehicle.ReloadTime ?? 0) || vehicle.MaxTrips < 1)
            return "has a negative reload time, or a limit of less than one trip";
        if (vehicle.ReloadTime is null && (vehicle.ReloadAt.Count > 0 || vehicle.MaxTrips > 1))
            return "needs a reload time to make several trips";
        if (!vehicle.ReloadAt.All(IsDepot))
            return $"reloads at none of the {fleet.DepotCount} depots";
        TimeWindow hours = fleet.HoursOf(vehicle);
        return IsSound(hours) ? FaultOfBreaks(vehicle, hours) : "works only while its depot is closed";

        bool IsDepot(int index) => index >= 0 && index < fleet.DepotCount;
    }

    private static bool IsInRange(double value) => value is >= 0 and <= Limits.Magnitude;

    private static bool IsSound(TimeWindow window) => IsInRange(window.Opens) && window.Closes >= window.Opens;
}
