namespace Nlns.Plans;

/// <summary>
/// A visit as a saved plan has it, before it is matched to a stop. What the plan does not give is null or empty.
/// </summary>
internal readonly record struct SavedVisit(int? Number, decimal? Quantity = null, string Id = "", string Name = "")
{
    public SavedVehicle Vehicle { get; init; }
}
