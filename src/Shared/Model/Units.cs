namespace Nlns.Model;

/// <summary>What an instance's distances and times are measured in, as far as its file tells.</summary>
internal sealed record Units
{
    /// <summary>The unit of distance, which is empty if it is not known.</summary>
    public string Distance { get; init; } = "";

    /// <summary>Turns the instance's distances into that unit. Null if they are only costs.</summary>
    public double? DistanceFactor { get; init; } = 1;

    /// <summary>The minutes in a unit of time, or null if that is not known.</summary>
    public double? MinutesPerTime { get; init; }

    /// <summary>Whether travel times were given or matter, and are not only a guess that nothing depends on.</summary>
    public bool HasTimes { get; init; }
}
