using Nlns.Simd;

namespace Nlns.Repair;

/// <summary>
/// Which positions an insertion overlooks (Christiaens and Vanden Berghe, 2020). They come from a table, because a
/// mispredicted branch costs more than a vector of positions.
/// </summary>
internal static class Blinks
{
    /// <summary>A power of two. A vector may be read from any offset below it.</summary>
    public const int Offsets = 4096;

    /// <summary>
    /// One position in this many is overlooked. More blinks vary the repairs, and spoil more of them.
    /// </summary>
    private const int Odds = 100;

    /// <summary>Infinity for a blink, and else zero.</summary>
    public static float[] Draw()
    {
        var rng = new Rng(0);
        var blinks = new float[Offsets + Lanes.Most];
        for (int index = 0; index < blinks.Length; index++)
            blinks[index] = rng.Below(Odds) == 0 ? float.PositiveInfinity : 0;
        return blinks;
    }
}
