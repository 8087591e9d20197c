namespace Nlns.Destroy;

/// <summary>Strings or nearest customers, by the toss of a coin.</summary>
internal sealed class MixedDestroy(DestroySpec spec) : IDestroy
{
    private readonly StringDestroy strings = new(spec);
    private readonly NearestDestroy nearest = new(spec);

    public void Choose(Removal removal, Rng rng)
    {
        if (rng.Chance(0.5))
            strings.Choose(removal, rng);
        else
            nearest.Choose(removal, rng);
    }
}
