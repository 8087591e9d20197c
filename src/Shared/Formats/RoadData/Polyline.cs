using System.Text;
using Nlns.Model;

namespace Nlns.Formats.RoadData;

/// <summary>Google's encoded polyline: the steps in latitude and longitude, five bits to a character.</summary>
internal static class Polyline
{
    private const int BitsEach = 5;
    private const int Continues = 1 << BitsEach;
    private const char FirstCharacter = '?';

    public static string Encode(IEnumerable<Point> line, int decimals)
    {
        var text = new StringBuilder();
        double scale = Math.Pow(10, decimals);
        (long North, long East) last = (0, 0);
        foreach (Point point in line)
        {
            (long North, long East) next = ((long)Math.Round(point.Y * scale), (long)Math.Round(point.X * scale));
            Append(text, next.North - last.North);
            Append(text, next.East - last.East);
            last = next;
        }
        return text.ToString();
    }

    private static void Append(StringBuilder text, long step)
    {
        // The lowest bit holds the sign.
        long bits = step < 0 ? ~(step << 1) : step << 1;
        for (; bits >= Continues; bits >>= BitsEach)
            text.Append((char)(FirstCharacter + (Continues | (bits & (Continues - 1)))));
        text.Append((char)(FirstCharacter + bits));
    }
}
