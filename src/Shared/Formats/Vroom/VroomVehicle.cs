using Nlns.Formats.Input;
using Nlns.Model;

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

    /// <summary>The keys of the tasks that the problem gives it as a start, each with its place in the file.</summary>
    public Token[] Steps { get; init; } = [];

    public static VroomVehicle Read(VroomObject vehicle, int amountCount, List<string> unknownKeys)
    {
        string id = vehicle.Id;

        var ends = new VroomDetails.Ends(vehicle.Place("start"), vehicle.Place("end"), vehicle.Text("description"));
        if (ends is { Start: null, End: null })
            throw vehicle.Error("start", "is missing, and so is its end");
        if (amountCount > 0 && vehicle["capacity"] is null)
            throw vehicle.Error("capacity", "is missing, but the first vehicle has one");
        double speedFactor = vehicle["speed_factor"]?.Token.Real("the speed factor") ?? 1;
        if (speedFactor is <= 0 or > HighestSpeedFactor)
            throw vehicle.Error("speed_factor", $"must be above 0 and up to {HighestSpeedFactor}");

        VroomObject? costs = vehicle["costs"] is { } given ? new VroomObject(given, "cost") : null;
        double costPerWork = (costs?.Whole("per_task_hour") ?? 0) / VroomTravel.SecondsPerHour;
        Break[] breaks =
        [
            .. (vehicle.Items("breaks") ?? []).Select(rest =>
                BreakOf(new VroomObject(rest, "break"), amountCount, unknownKeys)
            ),
        ];
        var own = new Vehicle
        {
            Id = id,
            Name = ends.Description is [_, ..] ? ends.Description : $"vehicle {id}",
            Count = 1,
            Capacities = VroomJob.AmountOf(vehicle, "capacity", amountCount),
            // VROOM counts breaks among the tasks that cost, and a vehicle that is used takes all of them.
            FixedCost = (costs?.Whole("fixed") ?? 0) + costPerWork * breaks.Sum(rest => rest.Duration),
            CostPerWork = costPerWork,
            Breaks = breaks,
            AlwaysTakesBreaks = true,
            OpenStart = ends.Start is null,
            OpenEnd = ends.End is null,
            Hours = vehicle["time_window"] is { } hours ? vehicle.Window("time_window", hours) : null,
            MaxStops = vehicle.Whole("max_tasks") is { } tasks ? int.CreateSaturating(tasks) : null,
            MaxDrivingTime = vehicle.Whole("max_travel_time"),
            MaxDistance = vehicle.Whole("max_distance"),
            Skills = VroomJob.SkillsOf(vehicle),
        };
        if (FleetValidation.FaultOfBreaks(own, own.Hours ?? TimeWindow.Always) is not null)
            throw vehicle.Error("breaks", "do not fit in its time window in their order");
        var read = new VroomVehicle(own, ends)
        {
            Steps = [.. StepsOf(vehicle, unknownKeys)],
            Profile = vehicle.Text("profile") is [_, ..] profile ? profile : UsualProfile,
            Type = vehicle.Text("type"),
            SpeedFactor = speedFactor,
            PerHour = costs?.Whole("per_hour") ?? UsualPerHour,
            PerKilometre = costs?.Whole("per_km") ?? 0,
        };
        unknownKeys.AddRange([.. vehicle.UnknownKeys, .. costs?.UnknownKeys ?? []]);
        return read;
    }

    private static Break BreakOf(VroomObject rest, int amountCount, List<string> unknownKeys)
    {
        var read = new Break
        {
            Id = rest.Id,
            Name = rest.Text("description"),
            Duration = rest.Whole("service") ?? 0,
            Windows = VroomJob.WindowsOf(rest),
            MaxLoad = rest["max_load"] is null ? [] : VroomJob.AmountOf(rest, "max_load", amountCount),
        };
        unknownKeys.AddRange(rest.UnknownKeys);
        return read;
    }

    /// <summary>The start, the end and the breaks follow from the tasks, so only those are kept.</summary>
    private static IEnumerable<Token> StepsOf(VroomObject vehicle, List<string> unknownKeys)
    {
        foreach (JsonNode node in vehicle.Items("steps") ?? [])
        {
            var step = new VroomObject(node, "step");
            string? type = step.Text("type");
            if (type is "job" or "pickup" or "delivery")
                yield return new Token(node.Token.Line, VroomJob.KeyOf(type, step.Id));
            else if (type is not ("start" or "end" or "break"))
                throw step.Error("type", "must be start, job, pickup, delivery, break or end");
            unknownKeys.AddRange(step.UnknownKeys.Where(key => !key.StartsWith("id ", StringComparison.Ordinal)));
        }
    }
}
