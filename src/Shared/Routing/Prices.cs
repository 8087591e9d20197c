namespace Nlns.Routing;

/// <summary>What the search pays for each unit of load, and of route length, above the limit.</summary>
internal readonly record struct Prices(float Load, float Length)
{
    /// <summary>A price that no acceptance threshold covers.</summary>
    public const float Forbidden = 1e24f;

    /// <summary>The largest acceptance threshold: any feasible change passes, no forbidden one does.</summary>
    public const float MostTolerated = 1e17f;

    public static Prices Strict => new(Forbidden, Forbidden);

    public double CostOf(Route route) => route.Length + (double)Load * route.Overload + ForOvertime(route.Overtime);

    // However slight the excess, a forbidden one has to cost more than any threshold.
    public double ForOvertime(double overtime) => overtime <= 0 ? 0 : Length == Forbidden ? Forbidden : Length * overtime;
}
