using Nlns.Routing.Summaries;

namespace Nlns.Repair.Fleets.Links;

/// <summary>A stretch of a cut route, which keeps its direction.</summary>
internal struct Fragment
{
    public FragmentKind Kind;

    /// <summary>The index of the route that it comes from.</summary>
    public int Route;

    /// <summary>Its positions there. A head begins at position 0.</summary>
    public int First;
    public int Last;

    public int FirstNode;
    public int LastNode;
    public float Length;
    public TimeSegment Times;

    /// <summary>Whether it has one half of a shipment without the other, and so has to stay with its vehicle.</summary>
    public bool HasHalfAShipment;

    /// <summary>The fragment that followed it in its route, and the one that it has been linked to.</summary>
    public int OldNext;
    public int Next;
}
