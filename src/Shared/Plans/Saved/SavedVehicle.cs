using Nlns.Model;

namespace Nlns.Plans.Saved;

/// <summary>What a saved plan says of a route's vehicle. What it does not give is null.</summary>
/// <param name="Route">The route's number, which stands for the vehicle's where nothing else is said.</param>
/// <param name="Type">The number of its type, from 1.</param>
/// <param name="Name">Its own name, or that of its type.</param>
internal readonly record struct SavedVehicle(long Route, long? Type = null, string? Name = null)
{
    public string? Id { get; init; }

    /// <summary>What messages call it.</summary>
    public string Label =>
        this switch
        {
            { Name: [_, ..] } => Name,
            { Id: not null } => $"vehicle {Id}",
            _ => $"vehicle of route {Route}",
        };

    /// <summary>
    /// Returns the vehicles that it may be, the likeliest first: by id or name, else by number, else as that of the
    /// route's number. It returns none if the fleet has no vehicle of its name.
    /// </summary>
    public VehicleKey[] FindIn(Fleet fleet)
    {
        var (id, type) = (Id, Type);
        if (id is not null && fleet.Types.Any(vehicle => vehicle.Id is not null))
        {
            return
            [
                .. Enumerable
                    .Range(0, fleet.Types.Length)
                    .Where(index => fleet.Types[index].Id == id)
                    .Select(index => new VehicleKey(index)),
            ];
        }
        if (Name is [_, ..] && fleet.NamesVehicles)
            return [.. fleet.Called(Name).OrderBy(key => key.Type + 1 != type)];
        if (type >= 1 && type <= fleet.Types.Length)
            return [new VehicleKey((int)type - 1)];

        long vehicles = 0;
        for (int index = 0; index < fleet.Types.Length; index++)
        {
            vehicles += fleet.Types[index].Count ?? int.MaxValue;
            if (Route <= vehicles)
                return [new VehicleKey(index)];
        }
        return [new VehicleKey(fleet.Types.Length - 1)];
    }

    /// <summary>
    /// Returns the type that stands in for a vehicle which the fleet lacks: that of a like name, or else the first.
    /// </summary>
    public VehicleKey StandInFrom(Fleet fleet) =>
        new(fleet.Called(VehicleNames.SplitName(Name ?? "").Type).FirstOrDefault().Type);
}
