using Nlns.Data;

namespace Nlns.Search.Annealing;

/// <summary>
/// Among hundreds of routes, the room that would save one lies scattered, and no single repair gains by gathering it.
/// So while the annealing is hot, a route pays for being neither full nor empty.
/// </summary>
internal sealed class RouteElimination
{
    /// <summary>On fewer customers the room gathers by chance, and the penalty only misleads.</summary>
    private const int FewestCustomers = 10_000;

    /// <summary>
    /// The penalty bends the routes out of shape, which pays only where the ways to and from the depot cost this many
    /// times the rest.
    /// </summary>
    private const double LeastDepotRatio = 10;

    // In mean edges. The penalty fades between these temperatures, so that the run ends on the true cost.
    private const double FadesFrom = 0.4;
    private const double FadesTo = 0.12;

    private readonly double meanEdge;

    /// <summary>What a route less saves, or zero where there is no penalty.</summary>
    private readonly double fullPenalty;

    public RouteElimination(ProblemData data, int routeCount, double meanEdge)
    {
        this.meanEdge = meanEdge;
        if (data is not { Fleet: null, Split: false, CustomerCount: >= FewestCustomers })
            return;
        double roundTrip = data.MeanRoundTrip();
        bool isFarFromDepot = routeCount * roundTrip >= LeastDepotRatio * data.CustomerCount * meanEdge;
        fullPenalty = isFarFromDepot ? roundTrip : 0;
    }

    /// <summary>Whether the instance is large, and most of its cost lies on the ways to and from the depot.</summary>
    public bool Applies => fullPenalty > 0;

    public float PenaltyAt(double temperature) =>
        (float)(fullPenalty * Math.Clamp((temperature / meanEdge - FadesTo) / (FadesFrom - FadesTo), 0, 1));
}
