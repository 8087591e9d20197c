namespace Nlns.Repair.Fleets.Links;

/// <summary>What part of a route a <see cref="Fragment"/> has to be.</summary>
internal enum FragmentKind
{
    /// <summary>The end of whichever vehicle is being routed.</summary>
    Home,

    /// <summary>A vehicle's start, and the customers up to the first that was removed.</summary>
    Head,

    /// <summary>A removed customer, or the customers between two removed ones.</summary>
    Middle,

    /// <summary>The customers after the last that was removed. They end a route again, perhaps another.</summary>
    Tail,
}
