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
}
