using Nlns.Problem;

namespace Nlns.Formats.Instances;

/// <summary>Works out the units of an instance from what its files and options gave.</summary>
internal static class InputUnits
{
    public static Units Of(Instance instance, ReadOptions options, bool hasRoads)
    {
        InputReport report = instance.Report;
        bool isInKilometres = hasRoads || instance.Metric is Metric.GreatCircle or Metric.Geo;
        bool isInSeconds = !hasRoads && report.MatrixIsInSeconds;
        bool hasGivenMinutes =
            hasRoads
            || isInSeconds
            || options.Speed is not null
            || options.DurationsFile is not null
            || instance.Fleet?.Vehicles.Any(vehicle => vehicle.Travel is { Speed: not null } or { Durations: not null })
                == true;
        bool isInMinutes = hasGivenMinutes || isInKilometres || instance.Fleet?.UsesClock == true;
        return new Units
        {
            Distance = isInKilometres ? "km" : (isInSeconds ? "s" : ""),
            MinutesPerTime = isInMinutes ? 1 : null,
            HasTimes = instance.Fleet is { } fleet
                ? fleet.HasTimes || hasGivenMinutes || fleet.Travel.Durations is not null
                : hasRoads,
        };
    }
}
