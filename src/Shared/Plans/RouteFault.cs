namespace Nlns.Plans;

/// <summary>A rule that a route breaks.</summary>
/// <param name="Reason">Why a customer is left out, if a route with it alone has this fault.</param>
/// <param name="Text">What the route does, to follow "route 3".</param>
/// <param name="Shortage">Why a customer is left out, if adding it to a sound route gives this fault.</param>
internal readonly record struct RouteFault(LeftOutReason Reason, string Text, string Shortage = "no room left")
{
    /// <summary>The node of the stop at which it happens, if it does at one.</summary>
    public int? Node { get; init; }
}
