using System.Runtime.CompilerServices;
using Nlns.Routing;

namespace Nlns.Destroy;

/// <summary>
/// Cuts a few routes where they pass one place, and also at the depot. A link repair can then let a route leave the
/// depot at another point of its loop, or join two routes and part them elsewhere.
/// </summary>
internal sealed class DepotDestroy(DestroySpec spec) : IDestroy
{
    private const int CutsPerRoute = 2;

    [MethodImpl(Hot.Loop)]
    public void Choose(Removal removal, Rng rng)
    {
        Solution solution = removal.Solution;
        int routes = Math.Max(1, spec.DrawCount(solution.Customers.Length, rng) / CutsPerRoute);
        foreach (int customer in solution.Data.Neighbours.Of(removal.DrawSeed(rng)))
        {
            if (removal.UncutRouteOf(customer) is not { } route)
                continue;
            removal.Add(customer);

            // A route on its own gains nothing unless both of its ends are free.
            bool cutsFirst = rng.Chance(0.5);
            if (cutsFirst || routes == 1)
                removal.Add(route.NodeAt(1));
            if (!cutsFirst || routes == 1)
                removal.Add(route.NodeAt(route.Count));
            if (removal.CutRoutes.Length >= routes)
                return;
        }
    }
}
