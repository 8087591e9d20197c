using System.Runtime.CompilerServices;

namespace Nlns.Distances;

/// <summary>A space-filling curve: places that are near along it are near in the plane.</summary>
internal static class HilbertCurve
{
    /// <summary>The curve runs through a grid of 2^24 cells a side, as fine as a float can tell apart.</summary>
    private const int Bits = 24;

    /// <summary>How far along the curve a point of the unit square lies.</summary>
    [MethodImpl(Hot.Loop)]
    public static long PositionOf(float unitX, float unitY)
    {
        const int Last = (1 << Bits) - 1;
        int x = (int)(unitX * Last);
        int y = (int)(unitY * Last);
        long position = 0;
        for (int bit = Bits - 1; bit >= 0; bit--)
        {
            int right = (x >> bit) & 1;
            int upper = (y >> bit) & 1;
            position = 4 * position + ((3 * right) ^ upper);

            // In the two lower quadrants the curve is mirrored in a diagonal.
            if (upper == 0)
                (x, y) = right == 0 ? (y, x) : (Last - y, Last - x);
        }
        return position;
    }
}
