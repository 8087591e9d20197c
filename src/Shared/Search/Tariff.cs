using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>Steers the prices of overload and overtime so that a solution is feasible for a set share of the time.</summary>
internal sealed class Tariff(Geometry geometry, double meanEdge)
{
    private static readonly double FeasibleShare = Knob.Get("FEAS", 0.4), Speed = Knob.Get("PSPEED", 0.05), FirstPrice = Knob.Get("PRICE", 5), Tolerance = Knob.Get("TOL", 0), Patience = Knob.Get("PATIENCE", 20);
    private const float Range = 1000;
    private double overloadedFor, overlongFor;

    // A split delivery can always be made to fit, so overload would only be a detour.
    public Prices First { get; } = new(geometry.Split || FirstPrice == 0 ? Prices.Forbidden : (float)(FirstPrice * meanEdge / Math.Max(1, geometry.Demands.Average())), 1);

    /// <summary>Moves the prices as far as this many repairs warrant.</summary>
    public void Adjust(Solution solution, int repairs, double progress = 1)
    {
        double sweeps = (double)repairs / solution.Customers.Length;
        solution.Prices = new(Adjust(solution.Prices.Load, First.Load, solution.OverloadedRoutes - (int)(Tolerance * (1 - progress) * solution.RouteCount), sweeps, ref overloadedFor),
            Adjust(solution.Prices.Length, First.Length, solution.OverlongRoutes, sweeps, ref overlongFor));
    }

    // The longer a violation lasts the faster its price rises: only a high one pays for opening a route.
    private static float Adjust(float price, float first, int violations, double sweeps, ref double violatedFor)
    {
        violatedFor = violations > 0 ? violatedFor + sweeps : 0;
        double step = Speed * sweeps * (violations > 0 ? FeasibleShare * (1 + violatedFor / Patience) : FeasibleShare - 1);
        return price == Prices.Forbidden ? price : Math.Clamp((float)(price * (1 + Math.Clamp(step, -0.1, 0.1))), first / Range, first * Range);
    }
}
