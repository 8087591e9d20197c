using Nlns.Routing;

namespace Nlns.Repair.Fleets.Insertion;

/// <summary>Finds a customer's cheapest position in a fleet's routes. One belongs to one thread.</summary>
internal interface IFleetInsertion
{
    /// <summary>The cheapest that costs less than the limit, penalties included and the prize left aside.</summary>
    /// <param name="solution">Has the penalties.</param>
    /// <param name="routes">The routes to try, whose summaries are up to date.</param>
    /// <param name="job">A customer or the pickup of a shipment, which is in none of them.</param>
    /// <param name="limit">On the cost.</param>
    /// <param name="rng">Draws the positions to overlook. With null, none is.</param>
    Placement Place(Solution solution, ReadOnlySpan<Route> routes, int job, float limit, Rng? rng);
}
