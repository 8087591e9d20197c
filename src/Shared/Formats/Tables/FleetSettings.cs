namespace Nlns.Formats.Tables;

/// <summary>
/// What a JSON instance says of its fleet outside its stops and vehicles. A spreadsheet says none of it.
/// </summary>
internal sealed record FleetSettings
{
    /// <summary>By dimension, for the vehicles that have none of their own.</summary>
    public decimal[] Capacities { get; init; } = [];

    public double[]? Durations { get; init; }

    /// <summary>Distance in an hour.</summary>
    public double? Speed { get; init; }

    public bool Backhauls { get; init; }
    public int? Vehicles { get; init; }
    public double? MaxRouteLength { get; init; }
    public double ServiceTime { get; init; }
}
