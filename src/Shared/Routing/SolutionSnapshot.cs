namespace Nlns.Routing;

/// <summary>A feasible solution that no longer changes, and its total length.</summary>
internal sealed record SolutionSnapshot(RouteSnapshot[] Routes, double Length)
{
    public int VisitCount => Routes.Sum(route => route.Customers.Length);
}
