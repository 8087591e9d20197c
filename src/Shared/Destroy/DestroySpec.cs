using System.Globalization;

namespace Nlns.Destroy;

/// <summary>A destroy procedure and how much it removes, written as KIND:DEGREE.</summary>
/// <param name="Kind">The procedure.</param>
/// <param name="Degree">Below 1, the share of the customers to remove. From 1 up, their mean number.</param>
internal readonly record struct DestroySpec(DestroyKind Kind, double Degree)
{
    /// <summary>
    /// A repair's work grows with the square of its size, so a share of a huge instance is cut to this.
    /// </summary>
    public const int MostRemoved = 300;

    /// <summary>Keeps a share such as 0.29 of 100 from being rounded down to 28.</summary>
    private const double RoundingMargin = 1e-9;

    public string KindName => NameOf(Kind);

    /// <summary>Whether it is made for exchanges of tails, and so is no complete search without insertion.</summary>
    public bool ExchangesTails => Kind is DestroyKind.Crossing or DestroyKind.Cuts or DestroyKind.Depot;

    public static DestroySpec Parse(string text)
    {
        DestroyKind[] kinds = Enum.GetValues<DestroyKind>();
        if (text.ToLowerInvariant().Split(':') is [var name, var number])
        {
            int known = Array.FindIndex(kinds, kind => NameOf(kind) == name);
            bool isNumber = double.TryParse(number, CultureInfo.InvariantCulture, out double degree);
            if (known >= 0 && isNumber && degree is > 0 and <= MostRemoved)
                return new DestroySpec(kinds[known], degree);
        }
        throw new InputException(
            $"'{text}' is no destroy: write one of {string.Join(", ", kinds.Select(NameOf))}, "
                + $"a colon, and a degree above 0 and up to {MostRemoved}"
        );
    }

    /// <summary>The mean number to remove from a solution of so many customers.</summary>
    public int CountFor(int customers)
    {
        double count = Degree < 1 ? Degree * customers + RoundingMargin : Degree;
        return (int)Math.Clamp(count, 1, Math.Min(customers, MostRemoved));
    }

    /// <summary>From half the mean number to one and a half times as many.</summary>
    public int DrawCount(int customers, Rng rng)
    {
        int mean = CountFor(customers);
        return rng.Between((mean + 1) / 2, mean * 3 / 2);
    }

    public IDestroy Create() =>
        Kind switch
        {
            DestroyKind.Strings => new StringDestroy(this),
            DestroyKind.Nearest => new NearestDestroy(this),
            DestroyKind.Mixed => new MixedDestroy(new StringDestroy(this), chance: 0.5, new NearestDestroy(this)),
            DestroyKind.Crossing => new CrossingDestroy(this),
            DestroyKind.Cuts => new CutsDestroy(this),
            DestroyKind.Depot => new DepotDestroy(this),
            DestroyKind.Edges => new LongEdgeDestroy(this),
            DestroyKind.Point or DestroyKind.Tour => new PointDestroy(this),
            _ => new RandomDestroy(this),
        };

    public override string ToString() => FormattableString.Invariant($"{KindName}:{Degree}");

    private static string NameOf(DestroyKind kind) => kind.ToString().ToLowerInvariant();
}
