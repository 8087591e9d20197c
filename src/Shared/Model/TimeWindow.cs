using System.Text.Json.Serialization;

namespace Nlns;

/// <summary>A span of time, both ends included.</summary>
/// <param name="Opens">Its first moment.</param>
/// <param name="Closes">Its last moment.</param>
[JsonConverter(typeof(TimeWindowJsonConverter))]
public readonly record struct TimeWindow(double Opens, double Closes)
{
    internal static TimeWindow Always => new(0, double.PositiveInfinity);
}
