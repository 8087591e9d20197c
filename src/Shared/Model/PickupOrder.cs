namespace Nlns.Model;

/// <summary>Where on a route the stops with a pickup may come.</summary>
internal enum PickupOrder
{
    Anywhere,

    /// <summary>Backhauls: after all the stops without one.</summary>
    Last,

    /// <summary>Backhauls that never come first on a route, as the benchmark files demand.</summary>
    LastAfterADelivery,
}
