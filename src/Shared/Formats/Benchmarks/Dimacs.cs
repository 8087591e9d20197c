using Nlns.Formats.Input;
using Nlns.Formats.Instances;
using Nlns.Model;

namespace Nlns.Formats.Benchmarks;

/// <summary>
/// The DIMACS challenge's split delivery instances: n and Q, n demands, then n + 1 points, the depot first.
/// </summary>
internal static class Dimacs
{
    public static RawInstance Read(InputFile file)
    {
        IEnumerable<Token> stream = file.Lines().SelectMany(line => line.Words());
        Token first = stream.First();
        int count = first.Count("the number of customers");
        first.Require(() => Limits.RequireCustomers(count));

        int firstPoint = 2 + count;
        int expected = firstPoint + 2 * (count + 1);
        Token[] words = [.. stream.Take(expected + 1)];
        if (words.Length != expected)
        {
            throw words[^1]
                .Error($"a DIMACS instance of {count} customers has {expected} numbers, not {stream.Count()}");
        }

        decimal[] demands = [0, .. words[2..firstPoint].Select(word => word.Amount("the demand"))];
        Point[] points =
        [
            .. words[firstPoint..]
                .Chunk(2)
                .Select(pair => new Point(pair[0].Real("the coordinate"), pair[1].Real("the coordinate"))),
        ];
        return new RawInstance(demands, points, Metric.Rounded)
        {
            Capacity = words[1].Amount("the capacity"),
            Split = true,
        };
    }
}
