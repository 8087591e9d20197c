namespace Nlns.Plans;

/// <summary>
/// One thing that a vehicle does on its route, with the way there. Every report and writer walks a list of these.
/// </summary>
/// <param name="Kind">What the vehicle does.</param>
/// <param name="Node">Where it does that. An open start or end has no node.</param>
/// <param name="Arrival">When the vehicle gets there.</param>
/// <param name="Start">When the work begins.</param>
/// <param name="End">When the vehicle drives on.</param>
internal sealed record RouteActivity(RouteActivityKind Kind, int? Node, double Arrival, double Start, double End)
{
    /// <summary>The distance driven since the activity before.</summary>
    public double Distance { get; init; }

    /// <summary>The time spent driving since the activity before.</summary>
    public double Driving { get; init; }

    /// <summary>
    /// What is delivered, in the first dimension. Under split delivery it may be a part of the demand.
    /// </summary>
    public decimal Quantity { get; init; }

    /// <summary>What is on board afterwards, in each dimension.</summary>
    public IReadOnlyList<decimal> Load { get; init; } = [];

    public double Wait => Start - Arrival;

    /// <summary>Whether the vehicle serves a customer.</summary>
    public bool IsVisit => Kind == RouteActivityKind.Job;

    /// <summary>The node of the customer, for an activity that is known to be a visit.</summary>
    public int VisitedNode => Node ?? throw new InvalidOperationException($"a {Kind} serves no customer");
}
