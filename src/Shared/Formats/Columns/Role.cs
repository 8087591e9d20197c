namespace Nlns.Formats.Columns;

/// <summary>What a column of a planner's table, or a field of a stop in JSON, can stand for.</summary>
internal enum Role
{
    Name,
    Id,
    X,
    Y,
    Lat,
    Lon,
    Demand,
    Capacity,
    Depot,
    Type,
    Window,
    Opens,
    Closes,
    Service,
    Setup,
    Pickup,
    Skills,
    Prize,
    Priority,
    Shipment,
    MaxRide,
    Release,
}
