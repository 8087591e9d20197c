namespace Nlns.Destroy;

/// <summary>Chooses the customers that a repair has to put back. One belongs to one thread.</summary>
internal interface IDestroy
{
    /// <summary>Adds at least one customer to a removal that has just begun.</summary>
    void Choose(Removal removal, Rng rng);
}
