namespace Nlns;

/// <summary>Why a plan does not serve a customer.</summary>
public enum LeftOutReason
{
    /// <summary>No vehicle has its skills, or its own vehicle is not available.</summary>
    NoSkill,

    /// <summary>No vehicle with its skills can carry it.</summary>
    TooHeavy,

    /// <summary>No road leads there and back.</summary>
    NoRoad,

    /// <summary>No vehicle that could carry it gets there before it closes.</summary>
    WindowMissed,

    /// <summary>No vehicle that could carry it can get there and back within its hours and limits.</summary>
    TooFar,

    /// <summary>A vehicle could serve it alone, but none has room or time left.</summary>
    NoRoom,

    /// <summary>It is optional, and no way was found to serve it for less than its prize.</summary>
    NotWorthIt,

    /// <summary>It is the delivery of a shipment that is on board of a vehicle which has broken down.</summary>
    Stranded,
}
