using System.IO.Hashing;
using System.Text;

namespace Nlns.Formats.Input;

/// <summary>A user's file, read as a stream as often as needed, so that a large one is never held in memory.</summary>
internal sealed class InputFile : IDisposable
{
    private const int HeadBytes = 8;
    private const int BufferBytes = 1 << 16;

    private readonly Stream stream;
    private readonly Encoding? givenEncoding;
    private TextSurvey? survey;

    /// <param name="stream">Able to seek. It is closed with this.</param>
    /// <param name="encoding">For text that is not marked as Unicode. The default is a guess.</param>
    public InputFile(Stream stream, Encoding? encoding = null)
    {
        this.stream = stream;
        givenEncoding = encoding;
        var head = new byte[HeadBytes];
        Head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    /// <summary>The first bytes, which tell binary formats apart.</summary>
    public byte[] Head { get; }

    public long Length => stream.Length;

    /// <summary>What a pass over the file found. It throws if the file is not text.</summary>
    public TextSurvey Survey => survey ??= new TextSurvey(Bytes(), Head, givenEncoding);

    public static InputFile Open(string path, string? encoding = null) => Of(Files.Open(path), encoding);

    /// <summary>Takes over a stream of any kind, and closes it in the end.</summary>
    public static InputFile Of(Stream stream, string? encoding)
    {
        Stream seekable = Files.Seekable(stream);
        try
        {
            return new InputFile(seekable, encoding is null ? null : TextSurvey.EncodingNamed(encoding));
        }
        catch
        {
            seekable.Dispose();
            throw;
        }
    }

    public static InputFile Of(byte[] bytes) => new(new MemoryStream(bytes));

    public static string ReadAllText(string path)
    {
        using InputFile file = Open(path);
        using TextReader text = file.OpenText();
        return text.ReadToEnd();
    }

    /// <summary>The stream from its start. Only one reader may use it at a time, and none closes it.</summary>
    public Stream Bytes()
    {
        stream.Position = 0;
        return stream;
    }

    public byte[] ReadAllBytes()
    {
        var bytes = new byte[Length];
        Bytes().ReadExactly(bytes);
        return bytes;
    }

    public TextReader OpenText()
    {
        Encoding encoding = Survey.Encoding;
        var reader = new StreamReader(
            Bytes(),
            encoding,
            detectEncodingFromByteOrderMarks: false,
            BufferBytes,
            leaveOpen: true
        );

        // A file that was converted twice has several byte-order marks.
        while (reader.Peek() == '\uFEFF')
            reader.Read();
        return reader;
    }

    /// <summary>The lines that hold something, trimmed. Those that start with # are comments.</summary>
    public IEnumerable<Token> Lines(bool withComments = false)
    {
        using TextReader reader = OpenText();
        int number = 0;
        while (reader.ReadLine() is { } line)
        {
            number++;
            string content = Token.Trim(line).ToString();
            if (content.Length > 0 && (withComments || content[0] != '#'))
                yield return new Token(number, content);
        }
    }

    /// <summary>The first characters, without the white space before them.</summary>
    public string Beginning(int length)
    {
        using TextReader reader = OpenText();
        while (reader.Peek() >= 0 && char.IsWhiteSpace((char)reader.Peek()))
            reader.Read();
        var text = new char[length];
        return new string(text, 0, reader.ReadBlock(text));
    }

    public string Hash()
    {
        var hash = new XxHash128();
        hash.Append(Bytes());
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    public void Dispose() => stream.Dispose();
}
