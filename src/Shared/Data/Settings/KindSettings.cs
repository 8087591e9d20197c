namespace Nlns.Data.Settings;

/// <summary>What a set's file says for one kind of instance.</summary>
/// <param name="Values">The settings that it gives, by their names.</param>
/// <param name="Shares">
/// By the name of a learned operator, its share of the repairs. The classic operator makes the rest.
/// </param>
internal sealed record KindSettings(
    IReadOnlyDictionary<string, double> Values,
    IReadOnlyDictionary<string, double> Shares
)
{
    /// <summary>
    /// Only the classic operator opens routes and serves stops that were left out, so it always keeps some share.
    /// </summary>
    public const double MostLearnedShare = 0.95;

    public SearchSettings ApplyTo(SearchSettings settings)
    {
        foreach (Tunable tunable in Tunable.For(settings.Kind).Where(tunable => Values.ContainsKey(tunable.Name)))
            settings = tunable.Write(settings, Values[tunable.Name]);
        return Shares.Count == 0 ? settings : settings with { Shares = Shares };
    }
}
