namespace Nlns;

/// <summary>What a vehicle does in one <see cref="RouteActivity"/>.</summary>
public enum RouteActivityKind
{
    /// <summary>The route begins.</summary>
    Start,

    /// <summary>The vehicle serves a customer that is no part of a shipment.</summary>
    Job,

    /// <summary>The vehicle takes a shipment on board.</summary>
    Pickup,

    /// <summary>The vehicle hands a shipment over.</summary>
    Delivery,

    /// <summary>At a depot, the vehicle unloads what it has collected and loads for its next trip.</summary>
    Reload,

    /// <summary>The driver takes a break.</summary>
    Break,

    /// <summary>The route ends.</summary>
    End,
}
