namespace Nlns.Formats.Columns;

/// <summary>What a column of a table of vehicles can stand for, besides a capacity.</summary>
internal enum VehicleRole
{
    Name,
    Count,
    FixedCost,
    CostPerDistance,
    CostPerTime,
    Start,
    End,
    Hours,
    Opens,
    Closes,
    MaxDuration,
    MaxDistance,
    MaxStops,
    Skills,
    Speed,
    Matrix,
    Durations,

    ReloadTime,
    ReloadAt,
    MaxTrips,
    MaxReloads,
    PaidHours,
    OvertimeCost,
    NowAt,
    NowLat,
    NowLon,
    NowX,
    NowY,
StartLat, StartLon, StartX, StartY, EndLat, EndLon, EndX, EndY,

    // A vehicle may have several breaks, so these roles may each have several columns.
    Break,
    BreakWindow,
    BreakOpens,
    BreakCloses,
BreakEnds,
}
