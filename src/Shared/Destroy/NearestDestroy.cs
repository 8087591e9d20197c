using System.Runtime.CompilerServices;
using Nlns.Routing;

namespace Nlns.Destroy;

/// <summary>A random customer and those nearest to it.</summary>
internal sealed class NearestDestroy(DestroySpec spec) : IDestroy
{
    [MethodImpl(Hot.Loop)]
    public void Choose(Removal removal, Rng rng)
    {
        Solution solution = removal.Solution;
        int count = spec.DrawCount(solution.Customers.Length, rng);
        int seed = removal.DrawSeed(rng);
        foreach (int customer in solution.Data.Neighbours.Of(seed))
        {
            removal.Add(customer);
            if (removal.Customers.Length == count)
                return;
        }
    }
}
