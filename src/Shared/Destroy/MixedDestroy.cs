namespace Nlns.Destroy;

/// <summary>Strings or a cluster of nearest customers, of varying size. Either kind alone searches worse.</summary>
internal sealed class MixedDestroy(DestroySpec spec) : IDestroy
{
    private const double StringShare = 0.5;
    private readonly StringDestroy strings = new(spec);

    public void Choose(Removal removal, Rng rng)
    {
        if (rng.Chance(StringShare))
        {
            strings.Choose(removal, rng);
            return;
        }
        int mean = spec.CountFor(removal.Solution.Customers.Length), count = rng.Between((mean + 1) / 2, mean * 3 / 2);
        foreach (int customer in removal.Solution.Geometry.Neighbours(removal.Solution.RandomCustomer(rng)))
        {
            removal.Add(customer);
            if (removal.Customers.Length == count) return;
        }
    }
}
