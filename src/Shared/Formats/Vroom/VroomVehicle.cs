using Nlns.Formats.Input;

namespace Nlns.Formats.Vroom;

/// <summary>A vehicle of VROOM's JSON, before it has its depots and its matrices.</summary>
internal sealed record VroomVehicle(Vehicle Vehicle, VroomDetails.Ends Ends)
{
    public const string UsualProfile = "car";

    /// <summary>At this rate a route costs its seconds of driving.</summary>
    public const double UsualPerHour = 3600;

    private const double HighestSpeedFactor = 5;

    public required string Profile { get; init; }
    public string? Type { get; init; }
    public double SpeedFactor { get; init; }
    public double PerHour { get; init; }
    public double PerKilometre { get; init; }

    public static VroomVehicle Read(VroomObject vehicle, int amountCount, List<string> unknownKeys)
    {
        string id = vehicle.Id;
        if (vehicle.Items("breaks") is [_, ..])
            throw vehicle.Error("breaks", "is not supported");
        var ends = new VroomDetails.Ends(vehicle.Place("start"), vehicle.Place("end"), vehicle.Text("description"));
        if (ends is { Start: null, End: null })
            throw vehicle.Error("start", "is missing, and so is its end");
        if (amountCount > 0 && vehicle["capacity"] is null)
            throw vehicle.Error("capacity", "is missing, but the first vehicle has one");
        double speedFactor = vehicle["speed_factor"]?.Token.Real("the speed factor") ?? 1;
        if (speedFactor is <= 0 or > HighestSpeedFactor)
            throw vehicle.Error("speed_factor", $"must be above 0 and up to {HighestSpeedFactor}");

        VroomObject? costs = vehicle["costs"] is { } given ? new VroomObject(given, "cost") : null;
        if (costs?.Whole("per_task_hour") > 0)
            throw vehicle.Error("per_task_hour", "is not supported");
        var own = new Vehicle
        {
            Id = id,
            Name = ends.Description is [_, ..] ? ends.Description : $"vehicle {id}",
            Count = 1,
            Capacities = VroomJob.AmountOf(vehicle, "capacity", amountCount),
            FixedCost = costs?.Whole("fixed") ?? 0,
            OpenStart = ends.Start is null,
            OpenEnd = ends.End is null,
            Hours = vehicle["time_window"] is { } hours ? vehicle.Window("time_window", hours) : null,
            MaxStops = vehicle.Whole("max_tasks") is { } tasks ? int.CreateSaturating(tasks) : null,
            MaxDrivingTime = vehicle.Whole("max_travel_time"),
            MaxDistance = vehicle.Whole("max_distance"),
            Skills = VroomJob.SkillsOf(vehicle),
        };
        var read = new VroomVehicle(own, ends)
        {
            Profile = vehicle.Text("profile") is [_, ..] profile ? profile : UsualProfile,
            Type = vehicle.Text("type"),
            SpeedFactor = speedFactor,
            PerHour = costs?.Whole("per_hour") ?? UsualPerHour,
            PerKilometre = costs?.Whole("per_km") ?? 0,
        };
        unknownKeys.AddRange([.. vehicle.UnknownKeys, .. costs?.UnknownKeys ?? []]);
        return read;
    }
}
