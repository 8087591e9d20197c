using Nlns.Formats.Input;
using static Nlns.Formats.Benchmarks.TsplibDocument;

namespace Nlns.Formats.Benchmarks;

/// <summary>Reads the sections of a TSPLIB file that have a line for each node, which starts with its id.</summary>
/// <param name="document">The file.</param>
/// <param name="count">Its DIMENSION.</param>
/// <param name="firstId">1, or 0 in a file that counts from there.</param>
internal sealed class TsplibNodes(TsplibDocument document, int count, int firstId)
{
    public int Count => count;

    public int IdOf(int node) => node + firstId;

    public int NodeOf(Token id)
    {
        long node = id.Whole("the node id") - firstId;
        if (node >= 0 && node < count)
            return (int)node;
        throw id.Error($"the node id {id.Text} is not between {firstId} and {count - 1 + firstId}");
    }

    public T[] Read<T>(Section section, int width, Func<Token[], T> parse)
    {
        string title = section.Title.Text;
        if (section.LineCount != count)
            throw section.Title.Error($"{title} has {section.LineCount} nodes, but DIMENSION is {count}");
        var values = new T[count];
        var seen = new bool[count];
        foreach (Token line in document.LinesOf(section))
        {
            Token[] words = line.Words();
            if (words.Length != width)
                throw line.Error($"a line of {title} needs {width} values, not {words.Length}");
            int node = NodeOf(words[0]);
            if (seen[node])
                throw line.Error($"duplicate node id {IdOf(node)}");
            seen[node] = true;
            values[node] = parse(words);
        }
        return values;
    }
}
