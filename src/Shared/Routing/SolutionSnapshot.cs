namespace Nlns.Routing;

/// <summary>A feasible solution that no longer changes.</summary>
/// <param name="Routes">The routes, none of which is empty.</param>
/// <param name="Cost">The routes' total length, or with a fleet their costs less the prizes that they collect.</param>
/// <param name="Rank">The sum of the ranks that a fleet serves. It comes before the cost.</param>
internal sealed record SolutionSnapshot(RouteSnapshot[] Routes, double Cost, long Rank = 0)
{
    public int VisitCount => Routes.Sum(route => route.Customers.Length);

    /// <summary>The lower, the better.</summary>
    public (long, double) SortKey => (-Rank, Cost);
}
