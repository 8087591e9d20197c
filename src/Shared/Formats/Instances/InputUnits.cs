using Nlns.Model;

namespace Nlns.Formats.Instances;

/// <summary>Works out the units of an instance from what its files and options gave.</summary>
internal static class InputUnits
{
    public static Units Of(Instance instance, ReadOptions options, bool hasRoads, bool isInSeconds)
    {
        Fleet fleet = instance.Fleet;
        bool isInKilometres = hasRoads || instance.Metric is Metric.GreatCircle or Metric.Geo;
        bool hasGivenMinutes =
            hasRoads
            || isInSeconds
            || options.Speed is not null
            || options.DurationsFile is not null
            || instance.Fleet.Types.Any(vehicle => vehicle.Travel is { Speed: not null } or { Durations: not null });
        bool isInMinutes = hasGivenMinutes || isInKilometres || fleet.UsesClock;
        return new Units
        {
            Distance = isInKilometres ? "km" : (isInSeconds ? "s" : ""),
            MinutesPerTime = isInMinutes ? 1 : null,
            HasTimes = instance.IsPlain
                ? hasRoads
                : fleet.HasTimes || hasGivenMinutes || fleet.Travel.Durations is not null,
        };
    }
}
