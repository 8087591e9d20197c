namespace Nlns.Data;

/// <summary>
/// What serving each stop is worth to the search, beside its prize. The weights are whole numbers, so a repair can add
/// them up exactly and then apply a price that would swallow any cost.
/// </summary>
/// <param name="Weights">The weight of each node.</param>
/// <param name="Price">What a unit of weight is worth, as a cost.</param>
/// <param name="OutweighsAnyCost">Whether the price is so high that no saving pays for leaving a stop out.</param>
internal readonly record struct StopWorths(double[] Weights, double Price, bool OutweighsAnyCost = false)
{
    public double Of(int customer) => Weights[customer] * Price;
}
