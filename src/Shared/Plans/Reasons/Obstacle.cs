namespace Nlns.Plans.Reasons;

/// <summary>What keeps a customer out of a plan.</summary>
/// <param name="Reason">The kind of obstacle.</param>
/// <param name="Text">What a planner reads, with the load, the skill or the limit by its name.</param>
internal sealed record Obstacle(LeftOutReason Reason, string Text)
{
    /// <summary>
    /// How near the vehicle comes to serving the customer. Of all vehicles' obstacles, a planner is told the mildest.
    /// </summary>
    public LeftOutReason Mildness { get; init; } = Reason;
}
