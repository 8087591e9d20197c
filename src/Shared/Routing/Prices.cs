using System.Runtime.CompilerServices;

namespace Nlns.Routing;

/// <summary>What the search pays for each unit of load, and of route length, above the limit.</summary>
/// <param name="Load">On a route of no length.</param>
/// <param name="Length">On any route.</param>
/// <param name="Growth">How much of <paramref name="Load"/> each unit of a route's length adds. Room is worth more on a long trip, and at one price all overload would gather there.</param>
internal readonly record struct Prices(float Load, float Length, float Growth = 0)
{
    /// <summary>A price that no acceptance threshold covers.</summary>
    public const float Forbidden = 1e24f;

    /// <summary>The largest acceptance threshold: any feasible change passes, no forbidden one does.</summary>
    public const float MostTolerated = 1e17f;

    public static Prices Strict => new(Forbidden, Forbidden);

    public float LoadOn(Route route) => Load * (1 + Growth * (float)route.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOf(Route route) => route.Length + (double)LoadOn(route) * route.Overload + ForOvertime(route.Overtime);

    // However slight the excess, a forbidden one has to cost more than any threshold.
    private double ForOvertime(double overtime) => overtime <= 0 ? 0 : Length == Forbidden ? Forbidden : Length * overtime;
}
