namespace Nlns.Problem;

/// <summary>Demands and capacity as whole multiples of one unit, so that 0.1 + 0.2 fits in 0.3. Node 0 is the depot.</summary>
internal sealed record Cargo(long[] Demands, long Capacity, decimal Unit = 1)
{
    public static Cargo From(IReadOnlyList<decimal> demands, decimal capacity)
    {
        if (capacity <= 0) throw new InputException($"the capacity must be above zero, not {capacity}");
        if (demands.Min() < 0) throw new InputException($"a demand is negative: {demands.Min()}");
        if (demands[0] != 0) throw new InputException($"the depot has a demand of {demands[0]}; it must be 0");
        decimal largest = Math.Max(capacity, demands.Max()), unit = 1;
        if (largest > (decimal)Limits.Magnitude) throw new InputException($"{largest} is above the limit of {Limits.Magnitude:0e0}");

        // Spreadsheets write 0.1 + 0.2 as 0.30000000000000004; digits that far out are noise.
        decimal[] amounts = [.. demands.Append(capacity).Select(amount => Math.Round(amount, Limits.DecimalPlaces))];
        while (amounts.Any(amount => amount % unit != 0)) unit /= 10;
        if (amounts[^1] == 0 || amounts.Sum() / unit > 1e18m)
            throw new InputException("the demands and the capacity have too many digits to be added exactly; round them");
        return new([.. amounts[..^1].Select(amount => (long)(amount / unit))], (long)(amounts[^1] / unit), unit);
    }

    public long FewestVehicles => (Demands.Sum() + Capacity - 1) / Capacity;

    /// <summary>Units as the user's own amount, without trailing zeros.</summary>
    public decimal Amount(long units) => units * Unit / 1.000000000000000000000000000000m;
}
