using System.Text;

namespace Nlns.Formats.Input;

/// <summary>One pass over a text file, to settle its encoding and count its lines.</summary>
internal sealed class TextSurvey
{
    private const int WindowsWestern = 1252;
    private const int ChunkLength = 1 << 16;

    static TextSurvey() => RegisterCodePages();

    public TextSurvey(Stream stream, byte[] head, Encoding? given)
    {
        Encoding? marked = MarkedEncoding(head);
        long valid = 0;
        long invalid = 0;
        using var reader = new StreamReader(
            stream,
            marked ?? Encoding.UTF8,
            detectEncodingFromByteOrderMarks: false,
            ChunkLength,
            leaveOpen: true
        );
        var buffer = new char[ChunkLength];
        for (int read = reader.Read(buffer); read > 0; read = reader.Read(buffer))
        {
            ReadOnlySpan<char> chunk = buffer.AsSpan(0, read);
            if (chunk.Contains('\0'))
                throw new InputException("this is a binary file, not text");
            LineBreaks += Math.Max(chunk.Count('\n'), chunk.Count('\r'));
            HasQuotes |= chunk.Contains('"');
            if (Ascii.IsValid(chunk))
                continue;
            foreach (char letter in chunk)
            {
                if (letter == '\uFFFD')
                    invalid++;
                else if (!char.IsAscii(letter))
                    valid++;
            }
        }

        // Other encodings are almost never valid UTF-8 by chance. One stray byte should not garble every other name.
        bool isUtf8 = invalid == 0 || (given is null && invalid <= valid);
        Encoding = marked ?? (isUtf8 ? Encoding.UTF8 : given ?? Encoding.GetEncoding(WindowsWestern));
        IsGuessed = marked is null && given is null && invalid > 0;
    }

    public Encoding Encoding { get; }
    public bool IsGuessed { get; }
    public long LineBreaks { get; }
    public bool HasQuotes { get; }

    /// <summary>.NET knows only the Unicode encodings until it is told of the others.</summary>
    public static void RegisterCodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>By a name such as windows-1250, or by a code page such as 1250 or cp1250.</summary>
    public static Encoding EncodingNamed(string name)
    {
        string digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        try
        {
            if (name.Equals("utf8", StringComparison.OrdinalIgnoreCase))
                return Encoding.UTF8;
            return int.TryParse(digits, out int codePage) ? Encoding.GetEncoding(codePage) : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"the encoding {Messages.Quote(name)} is unknown; write a name such as windows-1250 or iso-8859-2",
                error
            );
        }
    }

    private static Encoding? MarkedEncoding(byte[] head) =>
        head switch
        {
            [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new InputException(
                "this is a workbook or a zip archive, where text is needed"
            ),
            [0x1F, 0x8B, ..] => throw new InputException("this is a gzip archive; unpack it first"),
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => null,
        };
}
