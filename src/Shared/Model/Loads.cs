namespace Nlns.Model;

/// <summary>
/// Each node's demand and the capacity, as whole multiples of one unit, so that 0.1 + 0.2 fits in 0.3.
/// </summary>
internal sealed record Loads(long[] Demands, long Capacity, decimal Unit = 1)
{
    /// <summary>Sums of units must stay well within 64 bits.</summary>
    private const decimal MostUnits = 1e18m;

    /// <summary>Dividing by this drops a decimal's trailing zeros.</summary>
    private const decimal LongestOne = 1.000000000000000000000000000000m;

    public long FewestRoutes => (Demands.Sum() + Capacity - 1) / Capacity;

    public static Loads From(IReadOnlyList<decimal> demands, decimal capacity)
    {
        if (capacity <= 0)
            throw new InputException($"the capacity must be above zero, not {capacity}");
        if (demands.Min() < 0)
            throw new InputException($"a demand is negative: {demands.Min()}");
        if (demands[Instance.Depot] != 0)
            throw new InputException($"the depot has a demand of {demands[Instance.Depot]}; it must be 0");
        decimal largest = Math.Max(capacity, demands.Max());
        if (largest > (decimal)Limits.Magnitude)
            throw new InputException($"{largest} is above the limit of {Limits.Magnitude:0e0}");

        // Spreadsheets write 0.1 + 0.2 as 0.30000000000000004. Digits that far out are noise.
        decimal[] amounts = [.. demands.Append(capacity).Select(amount => Math.Round(amount, Limits.DecimalPlaces))];
        decimal unit = 1;
        while (amounts.Any(amount => amount % unit != 0))
            unit /= 10;
        if (amounts[^1] == 0 || amounts.Sum() / unit > MostUnits)
        {
            throw new InputException(
                "the demands and the capacity have too many digits to be added exactly; round them"
            );
        }

        long[] units = Array.ConvertAll(amounts, amount => (long)(amount / unit));
        return new Loads(units[..^1], units[^1], unit);
    }

    /// <summary>Units as the user's own amount.</summary>
    public decimal Amount(long units) => units * Unit / LongestOne;
}
