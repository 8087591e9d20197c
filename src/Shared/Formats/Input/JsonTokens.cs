using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace Nlns.Formats.Input;

/// <summary>The tokens of a JSON text, read a buffer at a time, each with its line.</summary>
internal ref struct JsonTokens(TextReader text)
{
    private const int ChunkChars = 1 << 15;

    private readonly Encoder encoder = Encoding.UTF8.GetEncoder();
    private readonly char[] chunk = new char[ChunkChars];
    private byte[] buffer = [];
    private int filled;
    private int lineCountedTo;
    private int line = 1;
    private Utf8JsonReader reader = new(
        [],
        isFinalBlock: false,
        new JsonReaderState(
            new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
        )
    );

    public readonly JsonTokenType Type => reader.TokenType;

    /// <summary>Returns the line of the current token.</summary>
    public int Line()
    {
        CountLinesTo((int)reader.TokenStartIndex);
        return line;
    }

    /// <summary>Moves to the next token, and returns false at the end of the text.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Read()
    {
        while (!reader.Read())
        {
            if (reader.IsFinalBlock)
                return false;
            Refill();
        }
        return true;
    }

    public readonly bool TryGetWhole(out long value) => reader.TryGetInt64(out value);

    public readonly bool TryGetReal(out double value) => reader.TryGetDouble(out value);

    public Token ToToken()
    {
        try
        {
            return Type switch
            {
                JsonTokenType.String or JsonTokenType.PropertyName => new Token(Line(), reader.GetString()!),
                JsonTokenType.Null => new Token(Line(), ""),
                _ => new Token(
                    Line(),
                    Encoding.UTF8.GetString(reader.ValueSpan),
                    IsTyped: Type == JsonTokenType.Number
                ),
            };
        }
        catch (InvalidOperationException)
        {
            throw InputException.At(Line(), "a string holds half of a surrogate pair");
        }
    }

    private void CountLinesTo(int offset)
    {
        line += buffer.AsSpan(lineCountedTo..offset).Count((byte)'\n');
        lineCountedTo = offset;
    }

    // What is left of the buffer is the start of a token, and moves to the front.
    private void Refill()
    {
        int consumed = (int)reader.BytesConsumed;
        CountLinesTo(consumed);
        int kept = filled - consumed;
        int needed = kept + Encoding.UTF8.GetMaxByteCount(ChunkChars);
        byte[] next = needed <= buffer.Length ? buffer : new byte[2 * needed];
        buffer.AsSpan(consumed, kept).CopyTo(next);
        buffer = next;

        int read = text.Read(chunk);
        ReadOnlySpan<char> letters = chunk.AsSpan(0, read).TrimEnd('\u001A');
        filled = kept + encoder.GetBytes(letters, buffer.AsSpan(kept), flush: read == 0);
        lineCountedTo = 0;
        reader = new Utf8JsonReader(buffer.AsSpan(0, filled), isFinalBlock: read == 0, reader.CurrentState);
    }
}
