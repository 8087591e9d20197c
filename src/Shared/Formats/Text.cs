using System.Text;
using System.Text.Unicode;

namespace Nlns.Formats;

/// <summary>Text as editors and spreadsheets save it.</summary>
internal static class Text
{
    private const int WindowsWestern = 1252;

    public static string Decode(byte[] bytes)
    {
        string text = EncodingOf(bytes).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A');
        return text.Contains('\0') ? throw new InputException("this is a binary file, not text") : text;
    }

    /// <summary>The lines that hold something other than a # comment, trimmed.</summary>
    public static IEnumerable<Line> Lines(string text)
    {
        using var reader = new StringReader(text);
        for (int number = 1; reader.ReadLine() is { } line; number++)
            if (line.Trim() is [not '#', ..] content) yield return new(number, content);
    }

    /// <summary>A piece of the input, made short and printable for a one-line message.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        $"'{Printable(text[..Math.Min(text.Length, 40)].ToString())}{(text.Length > 40 ? "..." : "")}'";

    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) || letter >= '\uFFFE' ? ' ' : letter));

    private static Encoding EncodingOf(byte[] bytes) => bytes switch
    {
        [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new InputException("this is a workbook or a zip archive; save the sheet as CSV, or unpack it"),
        [0x1F, 0x8B, ..] => throw new InputException("this is a gzip archive; unpack it first"),
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ => Utf8.IsValid(bytes) || IsMostlyUtf8(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(WindowsWestern)!,
    };

    // One stray byte should not garble every other name.
    private static bool IsMostlyUtf8(byte[] bytes) => Encoding.UTF8.GetString(bytes).Sum(letter => letter == '\uFFFD' ? -1 : char.IsAscii(letter) ? 0 : 1) >= 0;
}
