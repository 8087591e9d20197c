using System.Globalization;

namespace Nlns.Model;

/// <summary>
/// Gives each vehicle a name of its own, such as "Van 2" for the second of the type "Van", and finds it by that name.
/// </summary>
internal static class VehicleNames
{
    /// <summary>Where several rows share a name, one without a limit on its count takes this many numbers.</summary>
    private const int NumbersOfUnlimited = 1000;

    extension(Fleet fleet)
    {
        public bool NamesVehicles => fleet.Types.Any(vehicle => vehicle.Name is not null);

        /// <summary>The names by which stops call vehicles.</summary>
        public IEnumerable<string> CalledNames =>
            fleet
                .Stops.SelectMany(stop => (string?[])[stop.OwnVehicle, stop.PreferredVehicle])
                .OfType<string>()
                .Distinct();

        /// <summary>Returns a vehicle's name, which is empty if all vehicles are alike and have none.</summary>
        public string NameOf(VehicleKey key)
        {
            Vehicle vehicle = fleet.Types[key.Type];
            if (vehicle.Name is not { } name)
                return fleet.Types.Length > 1 ? fleet.NameOfVehicle(key.Type) : "";
            bool isTheOnlyOne = vehicle.Count <= 1 && fleet.Types.Count(other => other.Name == name) == 1;
            if (isTheOnlyOne || vehicle.Aliases is not null)
                return name;

            long number = NumbersBefore(fleet, key.Type) + key.Number;
            return fleet.Types.Any(other => other.Name == $"{name} {number}")
                ? $"{name} #{number}"
                : $"{name} {number}";
        }

        /// <summary>
        /// Returns the vehicle of this name, or the types of this name. It returns none if there is no such name.
        /// </summary>
        public VehicleKey[] Called(string name)
        {
            var types = new StopIndex([.. fleet.Types.Select((_, type) => fleet.NameOfVehicle(type))]);
            if (types.Find(name).ToArray() is [_, ..] named)
                return Array.ConvertAll(named, type => new VehicleKey(type));

            var (typeName, number) = SplitName(name);
            return
            [
                .. types
                    .Find(typeName)
                    .Select(type => new VehicleKey(type, int.CreateSaturating(number - NumbersBefore(fleet, type))))
                    .Where(key => key.Number >= 1 && !(key.Number > fleet.Types[key.Type].Count))
                    .Take(1),
            ];
        }

        public bool AnswersTo(VehicleKey key, string name) =>
            fleet.Types[key.Type].Aliases?.Contains(name)
            ?? fleet.Called(name).Any(called => called == key || called == new VehicleKey(key.Type));

        /// <summary>Returns the vehicle of a type that a stop calls its own, or else the first.</summary>
        public VehicleKey KeyFor(int type, Stop stop)
        {
            bool mayCallANumber = stop.OwnVehicle is not null && fleet.Types[type].Aliases is null;
            VehicleKey[] called = mayCallANumber ? fleet.Called(stop.OwnVehicle!) : [];
            return called.FirstOrDefault(key => key.Type == type && key.Number > 0, new VehicleKey(type, 1));
        }

        /// <summary>Returns the node at which a vehicle that is under way goes on.</summary>
        public int AnchorOf(int type) =>
            Array.FindLastIndex(fleet.Stops, stop => stop.IsAnchor && fleet.MayGoTo(new VehicleKey(type), stop));

        /// <summary>Whether the stop lets this vehicle serve it.</summary>
        public bool MayGoTo(VehicleKey key, Stop stop) =>
            stop.OwnVehicle is null || fleet.AnswersTo(key, stop.OwnVehicle);

        /// <summary>Returns what it costs more that this vehicle serves the stop, and not the preferred one.</summary>
        public double PreferenceCostOf(VehicleKey key, Stop stop) =>
            stop.PreferredVehicle is null || fleet.AnswersTo(key, stop.PreferredVehicle) ? 0 : stop.PreferenceCost;
    }

    /// <summary>Takes a name such as "Van 2" apart. The number is zero if there is none.</summary>
    public static (string Type, long Number) SplitName(string name)
    {
        string type = name.TrimEnd("0123456789".ToCharArray());
        bool hasNumber = int.TryParse(name.AsSpan(type.Length), CultureInfo.InvariantCulture, out int number);
        return hasNumber ? (type.TrimEnd(' ', '#'), number) : (name, 0);
    }

    /// <summary>Gives each key without a number the lowest one that its type has free.</summary>
    public static VehicleKey[] Numbered(IEnumerable<VehicleKey> keys, IEnumerable<VehicleKey>? reserved = null)
    {
        VehicleKey[] numbered = [.. keys];
        HashSet<VehicleKey> taken = [.. numbered.Where(key => key.Number > 0), .. reserved ?? []];
        Dictionary<int, int> lastByType = [];
        foreach (ref VehicleKey key in numbered.AsSpan())
        {
            if (key.Number > 0)
                continue;
            int number = lastByType.GetValueOrDefault(key.Type) + 1;
            while (taken.Contains(key with { Number = number }))
                number++;
            lastByType[key.Type] = number;
            key = key with { Number = number };
        }
        return numbered;
    }

    private static long NumbersBefore(Fleet fleet, int type) =>
        fleet
            .Types.Take(type)
            .Where(other => other.Name == fleet.Types[type].Name)
            .Sum(other => (long)(other.Count ?? NumbersOfUnlimited));
}
