namespace Nlns.Plans.Saved;

/// <summary>A route as a saved plan has it, with its visits and reloads in driving order.</summary>
internal sealed record SavedRoute(SavedVehicle Vehicle, SavedVisit[] Visits)
{
    public double? Departure { get; init; }

    public SavedTimes? Return { get; init; }

    public SavedTimes[] Breaks { get; init; } = [];

    /// <summary>
    /// The node of each visit, once it has been matched. It is null for a stop that the instance lacks.
    /// </summary>
    public int?[] Nodes { get; init; } = [];
}
