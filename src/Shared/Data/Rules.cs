namespace Nlns.Data;

/// <summary>
/// The rules that an instance may have beyond distances and one capacity. Each repair lists those that it handles, so a
/// new rule keeps a repair out of the search until someone has taught it that rule.
/// </summary>
[Flags]
internal enum Rules
{
    None = 0,
    SplitDelivery = 1 << 0,

    /// <summary>A route's duration has a limit.</summary>
    DurationLimits = 1 << 1,

    /// <summary>Stops have time windows, or vehicles have hours.</summary>
    TimeWindows = 1 << 2,
    SeveralWindows = 1 << 3,
    SetupTimes = 1 << 4,
    TimeCosts = 1 << 5,
    DistanceLimits = 1 << 6,

    /// <summary>A vehicle has a <see cref="LegLimit"/>.</summary>
    LegLimits = 1 << 7,

    /// <summary>The types of vehicle differ in their distances, durations or speeds.</summary>
    OwnTravel = 1 << 8,

    /// <summary>Pickups come after all deliveries.</summary>
    Backhauls = 1 << 9,

    /// <summary>A delivery may follow a pickup, so the load may peak in the middle of a route.</summary>
    MixedPickups = 1 << 10,
    Skills = 1 << 11,
    Prizes = 1 << 12,

    /// <summary>
    /// A stop costs more on some vehicles, since it prefers another or had another in an earlier plan.
    /// </summary>
    Surcharges = 1 << 13,

    /// <summary>
    /// There may be several depots, types of vehicle and dimensions of the load, and stops may be left out. Every
    /// instance that is not plain has this.
    /// </summary>
    Fleet = 1 << 14,
    Shipments = 1 << 15,

    Breaks = 1 << 16,

    Reloads = 1 << 17,

    /// <summary>A stop's goods are ready only from some time on.</summary>
    Releases = 1 << 18,

    /// <summary>A visit takes longer with some vehicles than with others, or its time costs something.</summary>
    OwnWork = 1 << 19,

    /// <summary>A stop has to come first or last, or a vehicle is under way.</summary>
    Positions = 1 << 20,
    Overtime = 1 << 21,
    SoftWindows = 1 << 22,
    Traffic = 1 << 23,

    /// <summary>
    /// Time segments cannot sum up a route under these rules, so its summary keeps its slack instead.
    /// </summary>
    NeedingSlack = Shipments | Breaks | Reloads | Releases | OwnWork | SoftWindows | Traffic,
}
