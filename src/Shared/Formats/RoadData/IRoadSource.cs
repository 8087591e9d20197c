using Nlns.Model;

namespace Nlns.Formats.RoadData;

/// <summary>Knows the roads between places.</summary>
internal interface IRoadSource
{
    /// <summary>What messages call it.</summary>
    string Name { get; }

    /// <summary>A table that has these places, or as many of them as the source knows, in any order.</summary>
    RoadTable TableFor(Point[] places);
}
