namespace Nlns.Plans.Saved;

/// <summary>
/// A visit as a saved plan has it, before it is matched to a stop. What the plan does not give is null or empty.
/// </summary>
internal readonly record struct SavedVisit(int? Number, decimal? Quantity = null, string Id = "", string Name = "")
{
    public SavedTimes? Times { get; init; }

    /// <summary>In a replanned day, the number of the route whose vehicle had its goods on board.</summary>
    public long? LoadedOn { get; init; }
}
