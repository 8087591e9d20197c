using Nlns.Formats.Input;
using Nlns.Formats.RoadData;
using Nlns.Model;

namespace Nlns.Formats.Instances;

/// <summary>Settles how long a fleet's legs take: by a matrix of durations, by a speed, or by a stated guess.</summary>
internal static class FleetTravel
{
    /// <summary>
    /// In kilometres an hour along the straight line, which is about what a van makes in and near a town.
    /// </summary>
    private const double UsualSpeed = 30;

    /// <summary>The options that only an instance with a fleet has a use for.</summary>
    public static IEnumerable<string> OptionsIn(ReadOptions options)
    {
        if (options.DurationsFile is not null)
            yield return OptionNames.Durations;
        if (options.Speed is not null)
            yield return OptionNames.Speed;
        if (options.Backhauls)
            yield return OptionNames.Backhauls;
    }

    /// <summary>The fleet with its depots first, and with the user's options applied.</summary>
    public static Fleet Complete(
        RawInstance raw,
        MatrixFile? distances,
        double[]? roadMinutes,
        ReadOptions options,
        InputReport report
    )
    {
        Fleet fleet = raw.Fleet!;
        IEnumerable<double[]?> own = fleet.Travels.SelectMany(travel =>
            (double[]?[])[travel.Distances, travel.Durations]
        );
        foreach (double[] matrix in own.OfType<double[]>().Distinct())
            raw.Arrange(matrix, report);
        return fleet with
        {
            Stops = raw.DepotsFirst(fleet.Stops)!,
            Types = roadMinutes is null ? fleet.Types : WithoutSpeeds(fleet.Types, report),
            Travel = roadMinutes is null
                ? TravelOf(raw, distances, options, report)
                : OnRoads(fleet, roadMinutes, options, report),
            PickupOrder = options.Backhauls ? PickupOrder.Last : fleet.PickupOrder,
        };
    }

    /// <summary>A matrix file of durations, in minutes and in the file's order of the stops.</summary>
    public static double[] ReadDurations(RawInstance raw, string path, ReadOptions options, InputReport report)
    {
        // What is said of this file must not be taken for the distances'.
        var own = new InputReport();
        var (durations, isInSeconds) = raw.ReadMatrix(path, options, own);
        report.Hash += own.Hash;
        report.OtherFiles.Add(path);
        report.Warnings.AddRange(own.Warnings);
        if (!isInSeconds)
            return durations;
        for (int cell = 0; cell < durations.Length; cell++)
            durations[cell] /= Roads.MeansMissing(durations[cell]) ? 1 : RoadMatrices.SecondsPerMinute;
        return durations;
    }

    private static Travel OnRoads(Fleet fleet, double[] minutes, ReadOptions options, InputReport report)
    {
        if ((options.Speed ?? fleet.Travel.Speed) is not null)
            report.Unused.Add(options.Speed is null ? "speed" : OptionNames.Speed);
        if (fleet.Travel.Durations is not null)
            report.Unused.Add("the instance's own durations");
        return new Travel(null, minutes, null);
    }

    /// <summary>A mean speed is only a stand-in for the times on the roads.</summary>
    private static Vehicle[] WithoutSpeeds(Vehicle[] vehicles, InputReport report)
    {
        if (vehicles.Any(vehicle => vehicle.Travel?.Speed is not null))
            report.Unused.Add("speed of the vehicles");
        return Array.ConvertAll(vehicles, vehicle =>
            vehicle.Travel is { Speed: not null } own
                ? vehicle with
                {
                    Travel = new Travel(own.Distances, own.Durations, null),
                }
                : vehicle
        );
    }

    private static Travel TravelOf(RawInstance raw, MatrixFile? distances, ReadOptions options, InputReport report)
    {
        Fleet fleet = raw.Fleet!;
        if (options.DurationsFile is not null)
        {
            if (options.Speed is not null)
                report.Unused.Add(OptionNames.Speed);
            double[] durations = ReadDurations(raw, options.DurationsFile, options, report);
            raw.Arrange(durations, report);
            return new Travel(null, durations, null);
        }
        if (options.Speed is { } perHour)
            return new Travel(null, null, perHour / Times.MinutesPerHour);
        if (fleet.Travel is { Durations: not null } or { Speed: not null })
            return fleet.Travel;
        if (distances is { IsInSeconds: true })
            return new Travel(null, null, RoadMatrices.SecondsPerMinute);

        bool needsNoGuess = !fleet.HasTimes || fleet.Types.All(vehicle => fleet.TimingOf(vehicle) != fleet.Travel);
        const string Advice = $"give {OptionNames.Speed} or {OptionNames.Durations} if that is wrong";
        if (raw.Metric == Metric.GreatCircle && distances is null)
        {
            if (!needsNoGuess)
                report.Warnings.Add($"vehicles were taken to make {UsualSpeed} km/h in a straight line; {Advice}");
            return new Travel(null, null, UsualSpeed / Times.MinutesPerHour);
        }
        if (fleet.UsesClock && !needsNoGuess)
            report.Warnings.Add($"a unit of distance was taken to be a minute's drive; {Advice}");
        return fleet.Travel;
    }
}
