using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Routing.Slack;
using Nlns.Routing.Summaries;

namespace Nlns.Routing;

/// <summary>
/// A route cut after a position, into a head and a tail. It estimates what the head would cost with another cut's tail,
/// which is half of the 2-opt* of Potvin and Rousseau (1995).
/// </summary>
internal readonly record struct Cut(Route Route, int Position)
{
    public int LastOfHead => Route.NodeAt(Position);
    public int FirstOfTail => Route.NodeAt(Position + 1);
    public float Edge => Route.EdgeAfter(Position);
    public ReadOnlySpan<int> Tail => Route.Customers[Position..];

    /// <summary>The head's deliveries in the first dimension.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long HeadLoad()
    {
        long[] demands = Route.Data.Demands;
        long load = 0;
        foreach (int customer in Route.Customers[..Position])
            load += demands[customer];
        return load;
    }

    /// <summary>The length of the link from this head to a node, as its vehicle drives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float LinkTo(int node) =>
        Route.Vehicle.HasOwnLegs
            ? Route.Vehicle.Leg(Route.Data, LastOfHead, node)
            : Route.Data.Distances.Between(LastOfHead, node);

    /// <summary>
    /// How late a fleet's vehicle would be with this head and the other's tail, over a link of this length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LatenessWith(Cut other, float link)
    {
        VehicleType type = Route.Vehicle;
        double travel = type.Durations is null
            ? link * type.TimePerDistance
            : type.DurationInMatrix(Route.Data, LastOfHead, other.FirstOfTail);
        if (Route.Summary!.Slack is { } slack)
        {
            ClockRows deadlines = other.Route.Summary!.Slack!.DeadlinesOf(other.Route);
            double atTheLink = slack.Departures.Times[0][Position] + travel + deadlines.Times[0][other.Position + 1];
            return slack.Departures.Lateness[0][Position]
                + deadlines.Lateness[0][other.Position + 1]
                + Math.Max(atTheLink, 0);
        }
        TimeSegment head = Route.Summary!.Times.Prefix(Route, Position);
        TimeSegment tail = other.Route.Summary!.Times.Suffix(other.Route, other.Position + 1);
        return double.MaxNative(head.Then(travel, tail).TimeWarp - Route.Data.Fleet!.TimeTolerance, 0);
    }
}
