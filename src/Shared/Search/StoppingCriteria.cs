namespace Nlns.Search;

/// <summary>When to stop. A <see cref="Budget"/> needs the seconds or the iterations.</summary>
/// <param name="Seconds">The time limit, counted from the start of the budget.</param>
/// <param name="Iterations">Repairs in all.</param>
/// <param name="Stall">Repairs without a better solution.</param>
internal sealed record StoppingCriteria(double? Seconds = null, long? Iterations = null, long? Stall = null)
{
    /// <summary>Under a balance, the share of the run that goes into finding the cheapest solution first.</summary>
    public const double CheapestShare = 0.7;

    // The default time comes near the best cost, within what someone at a terminal will wait for.
    private const double DefaultSecondsPerCustomer = 0.03;
    private const double FewestDefaultSeconds = 1.5;
    private const double MostDefaultSeconds = 120;

    // A small instance is done long before its time is.
    private const int MostSmallCustomers = 50;
    private const long SmallRepairsPerPair = 100;
    private const long SmallFleetRepairsPerPair = 500;

    /// <summary>Whether the user set no limit, so that these only suit the size.</summary>
    public bool IsDefault { get; private init; }

    public StoppingCriteria OrDefaultFor(Instance instance)
    {
        if (Seconds is not null || Iterations is not null)
            return this;
        int customers = instance.CustomerCount;
        long repairsPerPair = instance.IsPlain ? SmallRepairsPerPair : SmallFleetRepairsPerPair;
        // A balance comes on top, so that it starts from as cheap a plan as a run without it would find.
        double factor = instance.Balance is null ? 1 : 1 / CheapestShare;
        return this with
        {
            IsDefault = true,
            Seconds =
                factor * Math.Clamp(DefaultSecondsPerCustomer * customers, FewestDefaultSeconds, MostDefaultSeconds),
            Iterations =
                customers <= MostSmallCustomers
                    ? (long)Math.Ceiling(factor * repairsPerPair * customers * customers)
                    : null,
        };
    }
}
