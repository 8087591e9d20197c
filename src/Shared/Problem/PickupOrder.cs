namespace Nlns.Problem;

/// <summary>Where on a route the stops with a pickup may come.</summary>
internal enum PickupOrder
{
    Anywhere,

    /// <summary>Backhauls: after all the stops without one.</summary>
    Last,

    /// <summary>Likewise, and never first, as the benchmark files demand.</summary>
    LastAfterADelivery,
}
