namespace Nlns.Destroy;

/// <summary>Customers from anywhere.</summary>
internal sealed class RandomDestroy(DestroySpec spec) : IDestroy
{
    public void Choose(Removal removal, Rng rng)
    {
        int count = spec.CountFor(removal.Solution.Customers.Length);
        while (removal.Customers.Length < count) removal.Add(removal.Solution.Customers[rng.Below(removal.Solution.Customers.Length)]);
    }
}
