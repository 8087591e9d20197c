using Nlns.Formats.Input;
using Nlns.Formats.RoadData;
using Nlns.Model;

namespace Nlns.Formats.Vroom;

/// <summary>
/// The matrices of a problem in VROOM's JSON, with a row for each node. Vehicles that drive and cost alike share
/// theirs.
/// </summary>
internal sealed class VroomTravel
{
    public const double SecondsPerHour = 3600;

    private readonly Dictionary<string, Profile> profiles;
    private readonly Dictionary<(Profile, double SpeedFactor), double[]> durations = [];
    private readonly Dictionary<(double[] Driving, Profile, double PerMetre), double[]> costs = [];

    public VroomTravel(Dictionary<string, Profile> profiles)
    {
        this.profiles = profiles;
        HasDistances = profiles.Values.Any(profile => profile.Metres is not null);
        if (HasDistances && profiles.FirstOrDefault(profile => profile.Value.Metres is null).Key is { } lacking)
            throw new InputException($"the profile {Messages.Quote(lacking)} has no distances, though another has");
    }

    public bool HasDistances { get; }

    /// <param name="matrices">The object with the matrices of one profile.</param>
    /// <param name="name">The profile's name.</param>
    /// <param name="indices">The row of each node in those matrices.</param>
    /// <param name="unknownKeys">Takes those of the profile.</param>
    public static Profile Given(JsonNode matrices, string name, int[] indices, List<string> unknownKeys)
    {
        var given = new VroomObject(matrices, "profile");
        double[] seconds = ByNode(given["durations"], indices)
            ?? throw matrices.Token.Error($"there are no durations for the profile {Messages.Quote(name)}");
        var profile = new Profile(seconds, ByNode(given["distances"], indices), ByNode(given["costs"], indices));
        unknownKeys.AddRange(given.UnknownKeys);
        return profile;
    }

    /// <summary>VROOM works in whole seconds and metres.</summary>
    public static Profile FromRoads((double[] Metres, double[] Seconds) roads)
    {
        return new Profile(Array.ConvertAll(roads.Seconds, Whole), Array.ConvertAll(roads.Metres, Whole), Costs: null);

        static double Whole(double cell) => Math.Floor(cell + 0.5);
    }

    /// <summary>The vehicle with its matrices, and with its rate for a unit of their costs.</summary>
    public Vehicle Equip(VroomVehicle read)
    {
        Profile profile = profiles[read.Profile];
        string which = $"vehicle {read.Vehicle.Id}";
        if (!HasDistances && (read.PerKilometre > 0 || read.Vehicle.MaxDistance is not null))
            throw new InputException($"{which} has 'per_km' or 'max_distance', but its profile has no distances");
        if (profile.Costs is not null && (read.PerHour != VroomVehicle.UsualPerHour || read.PerKilometre > 0))
            throw new InputException($"{which} has 'per_hour' or 'per_km', but its profile has a matrix of costs");

        double[] driving = DurationsOf(profile, read.SpeedFactor);
        double perSecond = read.PerHour / SecondsPerHour;
        double perMetre = read.PerKilometre / RoadMatrices.MetresPerKilometre;
        var (cells, rate) = (perSecond, perMetre) switch
        {
            _ when profile.Costs is not null => (profile.Costs, 1),
            (_, 0) => (driving, perSecond),
            (0, _) => (profile.Metres!, perMetre),
            _ => (InSeconds(driving, profile, perMetre / perSecond), perSecond),
        };
        return read.Vehicle with
        {
            CostPerDistance = rate,
            Travel = new Travel(profile.Metres, driving, speed: null) { Costs = cells },
        };
    }

    private static double[]? ByNode(JsonNode? matrix, int[] indices)
    {
        if (matrix is null)
            return null;
        double[] cells = matrix.Matrix ?? throw matrix.Token.Error("a matrix must be an array of rows");
        int size = (int)Math.Sqrt(cells.Length);
        if (indices.Max() >= size)
            throw matrix.Token.Error($"the matrix has {size} rows, too few for the location index {indices.Max()}");
        // A null says that there is no road.
        cells = Array.ConvertAll(cells, cell => double.IsNaN(cell) ? Roads.Missing : cell);
        if (
            Array.FindIndex(cells, cell => !double.IsInteger(cell) && cell != double.PositiveInfinity)
            is >= 0
                and var odd
        )
        {
            throw matrix.Token.Error($"row {odd / size} of the matrix has a cell that is no whole number");
        }
        return RoadMatrices.Expanded(cells, size, indices);
    }

    private double[] DurationsOf(Profile profile, double speedFactor)
    {
        if (speedFactor == 1)
            return profile.Seconds;
        if (!durations.ContainsKey((profile, speedFactor)))
            durations[(profile, speedFactor)] = Array.ConvertAll(profile.Seconds, seconds => seconds / speedFactor);
        return durations[(profile, speedFactor)];
    }

    /// <summary>The driving times, each with the seconds that cost as much as its metres.</summary>
    private double[] InSeconds(double[] driving, Profile profile, double secondsPerMetre)
    {
        var key = (driving, profile, secondsPerMetre);
        if (!costs.ContainsKey(key))
            costs[key] = [.. driving.Zip(profile.Metres!, (seconds, metres) => seconds + secondsPerMetre * metres)];
        return costs[key];
    }

    internal sealed record Profile(double[] Seconds, double[]? Metres, double[]? Costs);
}
