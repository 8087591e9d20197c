using Nlns.Model;

namespace Nlns.Plans;

/// <summary>What a saved plan says of a route's vehicle. What it does not give is null.</summary>
/// <param name="Route">The route's number, which stands for the vehicle's where nothing else is said.</param>
/// <param name="Type">The number of its type, from 1.</param>
/// <param name="Name">The type's.</param>
internal readonly record struct SavedVehicle(long Route, long? Type = null, string? Name = null)
{
    public string? Id { get; init; }

    /// <summary>The index of its type: by id or name, else by number, else as that of the route's number.</summary>
    public int TypeIn(Fleet fleet)
    {
        string? id = Id;
        if (id is not null && Array.FindIndex(fleet.Types, vehicle => vehicle.Id == id) is >= 0 and var identified)
            return identified;
        string name = Name ?? "";
        long? type = Type;
        int[] named = [.. new StopIndex(Array.ConvertAll(fleet.Types, vehicle => vehicle.Name ?? "")).Find(name)];
        if (named.Length > 0)
            return named.OrderBy(index => index + 1 != type).First();
        if (type >= 1 && type <= fleet.Types.Length)
            return (int)type - 1;

        long vehicles = 0;
        for (int index = 0; index < fleet.Types.Length; index++)
        {
            vehicles += fleet.Types[index].Count ?? int.MaxValue;
            if (Route <= vehicles)
                return index;
        }
        return fleet.Types.Length - 1;
    }
}
