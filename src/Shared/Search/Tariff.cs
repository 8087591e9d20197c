using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>Steers the prices of overload and overtime so that a solution is feasible for a set share of the time.</summary>
/// <param name="geometry">The instance.</param>
/// <param name="meanEdge">The unit of cost.</param>
/// <param name="haste">How many times faster than usual the prices move.</param>
internal sealed class Tariff(Geometry geometry, double meanEdge, double haste)
{
    private const double FeasibleShare = 0.2, EdgesPerMeanDemand = 0.7, GrowthPerRoundTrip = 4, LargestStep = 0.1;

    /// <summary>In sweeps, each a repair for every customer.</summary>
    private const double ResponseTime = 20;

    private const float Range = 1000;

    /// <summary>How long each limit has been broken without a pause, in response times.</summary>
    public (double Load, double Length) ViolatedFor { get; set; }

    // A split delivery can always be made to fit, so overload would only be a detour.
    public Prices First { get; } = geometry.Split ? new(Prices.Forbidden, 1) : new(
        (float)(EdgesPerMeanDemand * meanEdge / Math.Max(1, geometry.Demands.Average())),
        1,
        (float)(GrowthPerRoundTrip / (meanEdge + Enumerable.Range(0, geometry.NodeCount).Average(node => 2 * Math.Min(geometry.Separation(0, node), geometry.Distances.LongestOpenRoad)))));

    /// <summary>Moves the prices as far as this many repairs warrant.</summary>
    public void Adjust(Solution solution, int repairs)
    {
        double time = haste * repairs / solution.Customers.Length / ResponseTime;
        ViolatedFor = (solution.OverloadedRoutes > 0 ? ViolatedFor.Load + time : 0, solution.OverlongRoutes > 0 ? ViolatedFor.Length + time : 0);
        solution.Prices = First with { Load = Adjust(solution.Prices.Load, First.Load, ViolatedFor.Load, time), Length = Adjust(solution.Prices.Length, First.Length, ViolatedFor.Length, time) };
    }

    // The longer a violation lasts the faster its price rises: only a high one pays for opening a route.
    private static float Adjust(float price, float first, double violatedFor, double time)
    {
        double step = time * (violatedFor > 0 ? FeasibleShare * (1 + violatedFor) : FeasibleShare - 1);
        return price == Prices.Forbidden ? price : Math.Clamp((float)(price * (1 + Math.Clamp(step, -LargestStep, LargestStep))), first / Range, first * Range);
    }
}
