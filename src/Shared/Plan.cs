namespace Nlns;

/// <summary>Routes for an instance.</summary>
public sealed class Plan
{
    internal Plan(IReadOnlyList<IReadOnlyList<int>> routes, IReadOnlyList<IReadOnlyList<decimal>> quantities, double cost) =>
        (Routes, Quantities, Cost) = (routes, quantities, cost);

    /// <summary>Each route's customer numbers in driving order, without the depot.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Routes { get; }

    /// <summary>What each visit delivers, in the shape of <see cref="Routes"/>.</summary>
    public IReadOnlyList<IReadOnlyList<decimal>> Quantities { get; }

    /// <summary>The total distance.</summary>
    public double Cost { get; }
}
