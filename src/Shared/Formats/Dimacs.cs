using Nlns.Problem;

namespace Nlns.Formats;

/// <summary>The DIMACS challenge's split delivery instances: n and Q, n demands, then n + 1 points, the depot first.</summary>
internal static class Dimacs
{
    public static Sheet Parse(string text)
    {
        Line[] words = [.. Text.Lines(text).SelectMany(line => line.Words())];
        int count = words[0].Count("the number of customers");
        words[0].Blame(() => Limits.RequireCustomers(words[0].Whole("the number of customers")));
        int firstPoint = 2 + count, expected = firstPoint + 2 * (count + 1);
        if (words.Length != expected) throw words[Math.Min(expected, words.Length - 1)].Error($"a DIMACS instance of {count} customers has {expected} numbers, not {words.Length}");
        Point[] points = [.. words[firstPoint..].Chunk(2).Select(pair => new Point(pair[0].Real("the coordinate"), pair[1].Real("the coordinate")))];
        return new([0, .. words[2..firstPoint].Select(word => word.Amount("the demand"))], points, Metric.Rounded) { Capacity = words[1].Amount("the capacity"), Split = true };
    }
}
