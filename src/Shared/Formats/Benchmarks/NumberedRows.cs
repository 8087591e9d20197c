using Nlns.Formats.Input;

namespace Nlns.Formats.Benchmarks;

/// <summary>Reads the rows of a benchmark's text that has a line for each stop, numbered from 0.</summary>
internal static class NumberedRows
{
    public static IEnumerable<Token[]> Read(IEnumerable<Token> lines, int width)
    {
        int count = 0;
        foreach (Token line in lines)
        {
            Token[] words = line.Words();
            if (words.Length != width)
                throw line.Error($"a stop needs {width} values, not {words.Length}");
            if (words[0].Whole("the stop's number") != count)
                throw line.Error($"the stops must be numbered from 0 in order, so this is {count}");
            line.Require(() => Limits.RequireCustomers(Math.Max(1, count)));
            yield return words;
            count++;
        }
        Limits.RequireCustomers(count - 1);
    }
}
