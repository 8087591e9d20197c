namespace Nlns.Plans;

/// <summary>A rule that a route breaks.</summary>
/// <param name="Reason">Why a customer is left out, if a route with it alone has this fault.</param>
/// <param name="Text">What the route does, to follow "route 3".</param>
internal readonly record struct RouteFault(LeftOutReason Reason, string Text);
