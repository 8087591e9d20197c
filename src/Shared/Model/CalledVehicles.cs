namespace Nlns.Model;

/// <summary>
/// Holds the names by which stops call vehicles against the fleet. That cannot be done while reading, because only the
/// day's plan tells a slip from a vehicle that has broken down.
/// </summary>
internal static class CalledVehicles
{
    /// <exception cref="InputException">A stop calls a vehicle that does not exist.</exception>
    public static void Require(Instance instance)
    {
        if (Faults(instance).FirstOrDefault() is { } fault)
            throw new InputException(instance.Source is null ? fault : $"{instance.Source}: {fault}");
    }

    /// <summary>Returns a line for each name that no vehicle has.</summary>
    public static IEnumerable<string> Faults(Instance instance)
    {
        foreach (string name in UnknownNames(instance))
        {
            Fleet fleet = instance.Fleet;
            int node = Array.FindIndex(fleet.Stops, stop => stop.OwnVehicle == name || stop.PreferredVehicle == name);
            string[] known = [.. fleet.Types.Select((_, type) => Messages.Quote(fleet.NameOfVehicle(type)))];
            yield return $"{instance.Describe(node)} names the vehicle {Messages.Quote(name)}, which does not exist; "
                + $"the vehicles are {Messages.List(known)}";
        }
    }

    /// <summary>
    /// Returns the instance in which the stops that called one of these vehicles may go with any other.
    /// </summary>
    /// <param name="instance">The day, without those vehicles.</param>
    /// <param name="goneNames">The names of the vehicles that have broken down.</param>
    public static Instance Released(Instance instance, string[] goneNames)
    {
        var gone = new StopIndex([.. goneNames, .. goneNames.Select(name => VehicleNames.SplitName(name).Type)]);
        HashSet<string?> released = [.. UnknownNames(instance).Where(name => gone.Find(name).Any())];
        return released.Count == 0
            ? instance
            : instance.WithDerived(instance.Fleet with { Stops = Array.ConvertAll(instance.Fleet.Stops, Release) });

        Stop Release(Stop stop) =>
            stop with
            {
                OwnVehicle = released.Contains(stop.OwnVehicle) ? null : stop.OwnVehicle,
                PreferredVehicle = released.Contains(stop.PreferredVehicle) ? null : stop.PreferredVehicle,
            };
    }

    /// <summary>A fleet with aliases was restated from one whose names have been checked.</summary>
    private static IEnumerable<string> UnknownNames(Instance instance) =>
        instance.IsPlain || instance.Fleet.Types.Any(vehicle => vehicle.Aliases is not null)
            ? []
            : instance.Fleet.CalledNames.Where(name => instance.Fleet.Called(name).Length == 0);
}
