using System.Runtime.CompilerServices;

namespace Nlns.Common;

/// <summary>
/// Random numbers by SplitMix64 (Steele, Lea and Flood, 2014). Unlike <see cref="Random"/>, its stream is the same on
/// every runtime and its state can be saved.
/// </summary>
internal sealed class Rng(ulong state)
{
    public ulong State { get; set; } = state;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next()
    {
        State += 0x9E3779B97F4A7C15;
        ulong mixed = State;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }

    /// <summary>A stream of its own, seeded from this one.</summary>
    public Rng Fork() => new(Next());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int bound) => (int)(((Next() >> 32) * (ulong)bound) >> 32);

    /// <summary>Both ends included.</summary>
    public int Between(int least, int most) => least + Below(most - least + 1);

    /// <summary>Uniform in (0, 1), both ends excluded so that its logarithm is finite and not zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Unit() => ((long)(Next() >> 12) + 0.5) * (1.0 / (1L << 52));

    public double Between(double least, double most) => least + (most - least) * Unit();

    public double LogUniform(double least, double most) => least * Math.Pow(most / least, Unit());

    public bool Chance(double probability) => Unit() < probability;

    public T Pick<T>(IReadOnlyList<T> items) => items[Below(items.Count)];

    public void Shuffle<T>(Span<T> items)
    {
        for (int last = items.Length - 1; last > 0; last--)
        {
            int other = Below(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }
}
