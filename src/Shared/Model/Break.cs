namespace Nlns;

/// <summary>
/// A driver's break. It has no place: it is taken on the road, at a stop or while waiting, but never during service.
/// </summary>
public sealed record Break
{
    /// <summary>What plans call it.</summary>
    public string? Name { get; init; }

    /// <summary>How long it lasts.</summary>
    public double Duration { get; init; }

    /// <summary>It starts within one of these, and may end later.</summary>
    public IReadOnlyList<TimeWindow> Windows
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>
    /// The most that may be on board during the break, in each dimension. A dimension that this lacks has no limit.
    /// </summary>
    public IReadOnlyList<decimal> MaxLoad
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>What its file identifies it by.</summary>
    internal string? Id { get; init; }

    internal bool Allows(IEnumerable<decimal> load) =>
        load.Zip(MaxLoad).All(amounts => amounts.First <= amounts.Second);
}
