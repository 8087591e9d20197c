using System.Runtime.CompilerServices;

namespace Nlns.Destroy;

/// <summary>A random customer and those nearest to it, from half the degree to one and a half times as many.</summary>
internal sealed class NearestDestroy(DestroySpec spec) : IDestroy
{
    [MethodImpl(Hot.Loop)]
    public void Choose(Removal removal, Rng rng)
    {
        int mean = spec.CountFor(removal.Solution.Customers.Length), count = rng.Between((mean + 1) / 2, mean * 3 / 2);
        foreach (int customer in removal.Solution.Geometry.Neighbours(removal.Solution.RandomCustomer(rng)))
        {
            removal.Add(customer);
            if (removal.Customers.Length == count) return;
        }
    }
}
