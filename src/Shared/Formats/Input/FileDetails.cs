namespace Nlns.Formats.Input;

/// <summary>What the formats keep of an instance's file, to report on it and to answer in kind.</summary>
/// <param name="Report">What the reader understood.</param>
internal sealed record FileDetails(InputReport Report)
{
    /// <summary>
    /// Whether the file is a planner's own, and not a benchmark's. Other programs check a benchmark's plans, so these
    /// get no comments.
    /// </summary>
    public bool IsPlannersOwn { get; init; }

    public BenchmarkLayout Benchmark { get; init; } = new();

    /// <summary>What a VROOM answer needs. It is null for every other format.</summary>
    public VroomDetails? Vroom { get; init; }
}
