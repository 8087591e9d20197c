using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>Steers the prices of overload and overtime so that a solution is feasible for a set share of the time.</summary>
internal sealed class Tariff(Geometry geometry, double meanEdge)
{
    private static readonly double FeasibleShare = Knob.Get("FEAS", 0.3), Speed = Knob.Get("PSPEED", 0.05), FirstPrice = Knob.Get("PRICE", 3), Tolerance = Knob.Get("TOL", 0);
    private const float Range = 1000;

    // A split delivery can always be made to fit, so overload would only be a detour.
    public Prices First { get; } = new(geometry.Split || FirstPrice == 0 ? Prices.Forbidden : (float)(FirstPrice * meanEdge / Math.Max(1, geometry.Demands.Average())), 1);

    /// <summary>Moves the prices as far as this many repairs warrant.</summary>
    public void Adjust(Solution solution, int repairs, double progress = 1)
    {
        double step = Math.Min(0.1, Speed * repairs / solution.Customers.Length);
        solution.Prices = new(Adjust(solution.Prices.Load, First.Load, solution.OverloadedRoutes - (int)(Tolerance * (1 - progress) * solution.RouteCount), step), Adjust(solution.Prices.Length, First.Length, solution.OverlongRoutes, step));
    }

    private static float Adjust(float price, float first, int violations, double step) => price == Prices.Forbidden ? price
        : Math.Clamp((float)(price * (1 + step * (violations > 0 ? FeasibleShare : FeasibleShare - 1))), first / Range, first * Range);
}
