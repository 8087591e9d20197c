namespace Nlns.Destroy;

internal interface IDestroy
{
    /// <summary>Adds at least one customer to a removal that has just begun.</summary>
    void Choose(Removal removal, Rng rng);
}

internal enum DestroyKind { Strings, Nearest, Mixed, Point, Tour, Random, Edges }

/// <param name="Kind">The procedure.</param>
/// <param name="Degree">Below 1, the share of the customers to remove. From 1 up, their mean number.</param>
internal readonly record struct DestroySpec(DestroyKind Kind, double Degree)
{
    /// <summary>A repair's work grows with the square of its size, so a share of a very large instance is cut to this.</summary>
    public const int MostRemoved = 300;

    public string KindName => Kind.ToString().ToLowerInvariant();

    public static DestroySpec Parse(string text)
    {
        string[] parts = text.Split(':');
        DestroyKind[] kinds = [.. Enum.GetValues<DestroyKind>().Where(kind => kind.ToString().Equals(parts[0], StringComparison.OrdinalIgnoreCase))];
        return parts.Length == 2 && kinds.Length == 1 && double.TryParse(parts[1], System.Globalization.CultureInfo.InvariantCulture, out double degree) && degree is > 0 and <= MostRemoved
            ? new(kinds[0], degree)
            : throw new InputException($"'{text}' is no destroy: write strings, nearest, mixed, edges, point, tour or random, a colon, and a degree above 0 and up to {MostRemoved}");
    }

    public int CountFor(int customers) => (int)Math.Clamp(Degree < 1 ? Degree * customers + 1e-9 : Degree, 1, Math.Min(customers, MostRemoved));

    public IDestroy Create() => Kind switch
    {
        DestroyKind.Strings => new StringDestroy(this),
        DestroyKind.Nearest => new NearestDestroy(this),
        DestroyKind.Edges => new LongEdgeDestroy(this),
        DestroyKind.Mixed => new MixedDestroy(this),
        DestroyKind.Point or DestroyKind.Tour => new PointDestroy(this),
        _ => new RandomDestroy(this),
    };

    public override string ToString() => FormattableString.Invariant($"{KindName}:{Degree}");
}
