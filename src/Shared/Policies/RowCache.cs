using System.Numerics;
using Nlns.Simd;

namespace Nlns.Policies;

/// <summary>
/// What was computed from recent rows. A search destroys one solution again and again, so most come back.
/// </summary>
internal sealed class RowCache(int width, Action<Vector4, Span<float>> compute)
{
    /// <summary>A power of two. More entries miss less often, and leave less of the processor's cache.</summary>
    private const int Entries = 2048;

    private readonly Vector4[] rows = [.. Enumerable.Repeat(Vector4.NaN, Entries)];
    private readonly AlignedFloats values = new(Entries * width);

    /// <summary>Valid until the next lookup.</summary>
    public Span<float> this[Vector4 row]
    {
        get
        {
            int entry = row.GetHashCode() & (Entries - 1);
            Span<float> cached = values.Span.Slice(entry * width, width);
            if (rows[entry] != row)
            {
                rows[entry] = row;
                compute(row, cached);
            }
            return cached;
        }
    }
}
