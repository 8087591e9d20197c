namespace Nlns.Data;

/// <summary>When a visit may start and how long it takes, side by side in memory.</summary>
internal readonly record struct StopTimes(TimeWindow Window, double Service, double Setup)
{
    public double Work => Service + Setup;
}
