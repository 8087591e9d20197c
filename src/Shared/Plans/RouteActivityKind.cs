namespace Nlns.Plans;

/// <summary>What a vehicle does in one <see cref="RouteActivity"/>.</summary>
internal enum RouteActivityKind
{
    Start,

    /// <summary>The vehicle serves a customer.</summary>
    Job,
    End,
}
