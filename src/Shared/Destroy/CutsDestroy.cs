using System.Runtime.CompilerServices;
using Nlns.Routing;

namespace Nlns.Destroy;

/// <summary>
/// Cuts each of several routes once, where they pass one place. A link repair can then hand their tails round.
/// </summary>
internal sealed class CutsDestroy(DestroySpec spec) : IDestroy
{
    /// <summary>A second customer at a cut helps to even out the loads, and slows the repair.</summary>
    private const double SecondCustomerChance = 0.3;

    [MethodImpl(Hot.Loop)]
    public void Choose(Removal removal, Rng rng)
    {
        Solution solution = removal.Solution;
        int mostRoutes = spec.CountFor(solution.Customers.Length);
        int routes = rng.Between(Math.Max(1, mostRoutes - 1), mostRoutes);
        foreach (int customer in solution.Data.Neighbours.Of(removal.DrawSeed(rng)))
        {
            if (removal.UncutRouteOf(customer) is not { } route)
                continue;
            removal.Add(customer);
            if (rng.Chance(SecondCustomerChance))
                RemoveBeside(removal, route, customer, rng);
            if (removal.CutRoutes.Length >= routes)
                return;
        }
    }

    private static void RemoveBeside(Removal removal, Route route, int customer, Rng rng)
    {
        int position = route.PositionOf(customer) + (rng.Chance(0.5) ? 1 : -1);
        removal.Add(route.NodeAt(Math.Clamp(position, 1, route.Count)));
    }
}
