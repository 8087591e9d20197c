namespace Nlns.Formats.Input;

/// <summary>
/// Turns CSV as people type it into the strict kind that the parser needs. It drops spaces before an opening quote, and
/// disguises a quote inside an unquoted cell, as in 12" pizza, which would swallow the rows after it.
/// </summary>
internal sealed class StrayQuoteFilter(TextReader source, char delimiter) : TextReader
{
    /// <summary>A noncharacter, which no text holds.</summary>
    private const char Disguise = '\uFDD0';

    private State state = State.CellStart;
    private int line = 1;
    private int openedAtLine;

    private enum State
    {
        CellStart,
        Unquoted,
        Quoted,
        AfterQuote,
    }

    public static ReadOnlySpan<char> Restore(ReadOnlySpan<char> cell) =>
        cell.Contains(Disguise) ? cell.ToString().Replace(Disguise, '"') : cell;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int kept = 0;
        while (kept == 0)
        {
            int read = source.Read(buffer);
            if (read == 0)
            {
                return state == State.Quoted && !buffer.IsEmpty
                    ? throw InputException.At(openedAtLine, "a quote is never closed")
                    : 0;
            }

            foreach (char letter in buffer[..read])
            {
                if (state == State.CellStart && letter == ' ')
                    continue;
                buffer[kept] = state == State.Unquoted && letter == '"' ? Disguise : letter;
                kept++;
                Pass(letter);
            }
        }
        return kept;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            source.Dispose();
        base.Dispose(disposing);
    }

    private void Pass(char letter)
    {
        if (letter == '\n')
            line++;
        if (state == State.CellStart)
            openedAtLine = line;
        state = (state, letter) switch
        {
            (State.Quoted, '"') => State.AfterQuote,
            (State.Quoted, _) or (State.CellStart or State.AfterQuote, '"') => State.Quoted,
            _ when letter == delimiter || letter is '\r' or '\n' => State.CellStart,
            _ => State.Unquoted,
        };
    }
}
