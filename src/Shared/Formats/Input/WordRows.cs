using System.Runtime.CompilerServices;

namespace Nlns.Formats.Input;

/// <summary>Lines as rows, whose cells are separated by any white space.</summary>
internal sealed class WordRows(IEnumerable<Token> lines) : RowReader
{
    private readonly IEnumerator<Token> lines = lines.GetEnumerator();
    private readonly List<Range> words = [];
    private string text = "";

    public override int Line => lines.Current.Line;
    public override int Count => words.Count;
    public override bool MayHoldDecimalMark => text.AsSpan().ContainsAny('.', ',');

    public override ReadOnlySpan<char> this[int column] => text.AsSpan(words[column]);

    public static Table Read(InputFile file) => new(() => new WordRows(file.Lines()), ' ', file.Survey.LineBreaks + 1);

    public override void Dispose() => lines.Dispose();

    [MethodImpl(Hot.Loop)]
    protected override bool Advance()
    {
        if (!lines.MoveNext())
            return false;
        text = lines.Current.Text;
        words.Clear();
        int start = 0;
        for (int at = 0; at <= text.Length; at++)
        {
            if (at < text.Length && !char.IsWhiteSpace(text[at]))
                continue;
            if (at > start)
                words.Add(start..at);
            start = at + 1;
        }
        return true;
    }
}
