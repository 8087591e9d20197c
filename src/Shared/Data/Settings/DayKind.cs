namespace Nlns.Data.Settings;

/// <summary>
/// The kinds of instance that have search settings of their own. An instance is of the first kind that fits it.
/// </summary>
internal enum DayKind
{
    /// <summary>It has one depot and one capacity.</summary>
    Plain,
    Shipments,

    /// <summary>Its vehicles may reload.</summary>
    Trips,

    /// <summary>
    /// Its vehicles differ in cost, or its stops have prizes. One step can then change the cost of a whole route.
    /// </summary>
    Mixed,

    /// <summary>
    /// Its vehicles cost the same, but differ in their depots, skills or limits. That ties routes to their places.
    /// </summary>
    Depots,

    /// <summary>Its vehicles are all alike.</summary>
    Fleet,
}
