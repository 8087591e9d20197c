namespace Nlns;

/// <summary>Where in its route a stop has to come.</summary>
public enum StopPosition
{
    /// <summary>It may come anywhere.</summary>
    Any,

    /// <summary>The vehicle serves it before any other stop.</summary>
    First,

    /// <summary>The vehicle serves it after all other stops.</summary>
    Last,
}
