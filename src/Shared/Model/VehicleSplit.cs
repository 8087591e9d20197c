namespace Nlns.Model;

/// <summary>
/// Makes some vehicles types of their own, since the search tells only types apart. They come first, in the order
/// given, and what is left of each type follows.
/// </summary>
internal sealed class VehicleSplit
{
    private readonly VehicleKey[] singles;

    /// <param name="fleet">The user's fleet.</param>
    /// <param name="wanted">The vehicles to single out, beside those that stops call by their numbers.</param>
    public VehicleSplit(Fleet fleet, IEnumerable<VehicleKey> wanted)
    {
        string[] names = [.. fleet.CalledNames];
        singles = [.. wanted.Concat(CalledByNumber(fleet)).Distinct()];
        IEnumerable<Vehicle> own = singles.Select(key => WithAliases(key) with { Name = fleet.NameOf(key), Count = 1 });
        IEnumerable<Vehicle> spare = fleet.Types.Select(
            (vehicle, type) =>
                WithAliases(new VehicleKey(type)) with
                {
                    Count = vehicle.Count - singles.Count(key => key.Type == type),
                }
        );
        Types = [.. own, .. spare];

        Vehicle WithAliases(VehicleKey key) =>
            fleet.Types[key.Type] with
            {
                Aliases = Array.FindAll(names, name => fleet.AnswersTo(key, name)),
            };
    }

    public Vehicle[] Types { get; }

    /// <summary>Returns the vehicles that stops call by their numbers among several of a type.</summary>
    public static IEnumerable<VehicleKey> CalledByNumber(Fleet fleet) =>
        fleet.CalledNames.SelectMany(fleet.Called).Where(key => key.Number > 0);

    /// <summary>Returns the index among <see cref="Types"/> of one of the user's vehicles.</summary>
    public int TypeOf(VehicleKey key) =>
        Array.IndexOf(singles, key) is >= 0 and var single ? single : singles.Length + key.Type;

    /// <summary>
    /// Returns the user's vehicle for each of some routes, given by their indices among <see cref="Types"/>.
    /// </summary>
    public VehicleKey[] KeysOf(IEnumerable<int> types) =>
        VehicleNames.Numbered(
            types.Select(type => type < singles.Length ? singles[type] : new VehicleKey(type - singles.Length)),
            singles
        );
}
