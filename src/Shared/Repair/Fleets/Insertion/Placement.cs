using System.Runtime.CompilerServices;
using Nlns.Routing;

namespace Nlns.Repair.Fleets.Insertion;

/// <summary>Where a job goes in one of the candidate routes, and at what penalised cost.</summary>
/// <param name="Candidate">The number of the route among the candidates.</param>
/// <param name="Position">The position that the customer or the pickup follows.</param>
/// <param name="Cost">What it adds to the penalised cost, with the prize left aside.</param>
internal readonly record struct Placement(int Candidate, int Position, float Cost)
{
    /// <summary>
    /// The position that a shipment's delivery follows, in the route as it is before the pickup is added.
    /// </summary>
    public int DeliveryPosition { get; init; }

    /// <summary>The depot of a reload that comes with the customer, if one does.</summary>
    public int? Reload { get; init; }

    /// <summary>Whether that reload comes just before the customer. Otherwise it comes just after.</summary>
    public bool ReloadsFirst { get; init; }

    public bool Exists => Candidate != InsertionPoint.NoCandidate;

    /// <summary>The placement in an empty route.</summary>
    public static Placement Alone => default;

    /// <summary>Returns no placement, which any that costs less than the limit beats.</summary>
    public static Placement None(float limit) => new(InsertionPoint.NoCandidate, 0, limit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(Route route, int job)
    {
        long[] demands = route.Data.Demands;
        int partner = route.Data.Fleet!.PartnerOf(job);
        if (partner != job)
            route.InsertAfter(DeliveryPosition, partner, demands[partner]);
        route.InsertAfter(Position, job, demands[job]);
        if (Reload is { } depot)
            route.InsertAfter(ReloadsFirst ? Position : Position + 1, depot, 0);
    }
}
