using System.Numerics;
using Nlns.Simd;

namespace Nlns.Models;

/// <summary>Remembers what was computed from recent rows. A search destroys the same solution again and again, so most rows come back.</summary>
internal sealed class RowMemo(int width, Action<Vector4, Span<float>> compute)
{
    private const int Slots = 2048;
    private readonly Vector4[] rows = [.. Enumerable.Repeat(Vector4.NaN, Slots)];
    private readonly AlignedFloats values = new(Slots * width);

    /// <summary>Valid until the next lookup.</summary>
    public Span<float> this[Vector4 row]
    {
        get
        {
            int slot = row.GetHashCode() & (Slots - 1);
            Span<float> remembered = values.Span.Slice(slot * width, width);
            if (rows[slot] != row) compute(rows[slot] = row, remembered);
            return remembered;
        }
    }
}
