using Nlns.Model;
using Nlns.Plans;

namespace Nlns;

/// <summary>
/// One thing that a vehicle does on its route, with the way there. Every report and writer walks a list of these.
/// </summary>
public sealed record RouteActivity
{
    internal RouteActivity(RouteActivityKind kind, int? node, double arrival, double start, double end)
    {
        Kind = kind;
        Node = node;
        Arrival = arrival;
        Start = start;
        End = end;
    }

    /// <summary>What the vehicle does.</summary>
    public RouteActivityKind Kind { get; }

    /// <summary>
    /// The number of the customer or the depot, as in <see cref="Plan.Routes"/>. A break and an open start or end have
    /// none.
    /// </summary>
    public int? Number { get; internal init; }

    /// <summary>When the vehicle gets there.</summary>
    public double Arrival { get; }

    /// <summary>When the work or the break begins.</summary>
    public double Start { get; }

    /// <summary>When the vehicle drives on.</summary>
    public double End { get; }

    /// <summary>What is on board afterwards, in each dimension.</summary>
    public IReadOnlyList<decimal> Load { get; internal init; } = [];

    /// <summary>The break that is taken, if this is one.</summary>
    public Break? Break { get; internal init; }

    /// <summary>
    /// How long after its last window has closed the visit starts. It is zero if the visit is on time.
    /// </summary>
    public double Lateness { get; internal init; }

    /// <summary>Whether it had begun when the day was replanned.</summary>
    public bool IsDone { get; internal init; }

    /// <summary>Whether its goods were on board when the day was replanned.</summary>
    internal bool IsOnBoard { get; init; }

    /// <summary>What a replanned day says of it in files and tables.</summary>
    internal string Status =>
        this switch
        {
            { IsDone: true } => "done",
            { IsOnBoard: true } => "on board",
            _ => "",
        };

    internal int? Node { get; }

    /// <summary>Its position in the route, from 0 for the start. A break has that of the place before it.</summary>
    internal int Position { get; init; }

    /// <summary>The distance driven since the activity before.</summary>
    internal double Distance { get; init; }

    /// <summary>The time spent driving since the activity before.</summary>
    internal double Driving { get; init; }

    /// <summary>
    /// What is delivered, in the first dimension. Under split delivery it may be a part of the demand.
    /// </summary>
    internal decimal Quantity { get; init; }

    internal double Wait => Start - Arrival;

    /// <summary>Whether the vehicle serves a customer.</summary>
    internal bool IsVisit => Kind is RouteActivityKind.Job or RouteActivityKind.Pickup or RouteActivityKind.Delivery;

    internal bool IsStartOrEnd => Kind is RouteActivityKind.Start or RouteActivityKind.End;

    /// <summary>The word for its kind in files and tables.</summary>
    internal string KindName => Kind.ToString().ToLowerInvariant();

    /// <summary>The node, for an activity that is known to have one.</summary>
    internal int VisitedNode => Node ?? throw new InvalidOperationException($"a {Kind} has no place");

    /// <summary>Returns the visit or the reload at a node.</summary>
    internal static RouteActivity CallAt(Fleet fleet, int node, double arrival, double start, double end)
    {
        Stop stop = fleet.Stops[node];
        RouteActivityKind kind = stop switch
        {
            _ when node < fleet.DepotCount => RouteActivityKind.Reload,
            { Shipment: null } => RouteActivityKind.Job,
            { IsPickup: true } => RouteActivityKind.Pickup,
            _ => RouteActivityKind.Delivery,
        };
        bool isLate = double.IsFinite(start) && RouteSimulation.Exceeds(start, stop.Due);
        return new RouteActivity(kind, node, arrival, start, end) { Lateness = isLate ? start - stop.Due : 0 };
    }
}
