namespace Nlns.Destroy;

/// <summary>One destroy with the given chance, and else another.</summary>
internal sealed class MixedDestroy(IDestroy one, double chance, IDestroy other) : IDestroy
{
    public void Choose(Removal removal, Rng rng) => (rng.Chance(chance) ? one : other).Choose(removal, rng);
}
