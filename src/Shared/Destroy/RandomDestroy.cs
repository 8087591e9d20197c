namespace Nlns.Destroy;

/// <summary>Customers from anywhere.</summary>
internal sealed class RandomDestroy(DestroySpec spec) : IDestroy
{
    public void Choose(Removal removal, Rng rng)
    {
        ReadOnlySpan<int> customers = removal.Solution.Customers;
        int count = spec.CountFor(customers.Length);
        while (removal.Customers.Length < count)
            removal.Add(customers[rng.Below(customers.Length)]);
    }
}
