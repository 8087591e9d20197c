using System.Text;

namespace Nlns.Formats;

/// <summary>Delimited text with quoted cells. Unlike a CSV library it takes rows of any width, as a title above a header makes them.</summary>
internal static class Csv
{
    public const string Delimiters = ",;\t|";

    /// <summary>The rows that are not empty, their cells trimmed.</summary>
    public static IEnumerable<Line[]> Rows(string text, char delimiter)
    {
        List<Line> row = [];
        for (int at = 0, line = 1; at <= text.Length; at++)
        {
            row.Add(ReadCell(text, delimiter, ref at, ref line));
            if (at < text.Length && text[at] == delimiter) continue;
            if (text.AsSpan(at).StartsWith("\r\n")) at++;
            if (row.Exists(cell => cell.Text.Length > 0)) yield return [.. row];
            row.Clear();
            line++;
        }
    }

    public static string Cell(string text) => text.AsSpan().ContainsAny(Delimiters + "\"\r\n") ? $"\"{Inert(text).Replace("\"", "\"\"")}\"" : Inert(text);

    /// <summary>Text that a spreadsheet never runs as a formula.</summary>
    public static string Inert(string text) => text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..] ? "'" + text : text;

    private static Line ReadCell(string text, char delimiter, ref int at, ref int line)
    {
        int firstLine = line;
        while (at < text.Length && text[at] == ' ' && delimiter != ' ') at++;
        string quoted = at < text.Length && text[at] == '"' ? ReadQuoted(text, ref at, ref line) : "";
        int start = at, length = text.AsSpan(at).IndexOfAny(delimiter, '\r', '\n');
        at = length < 0 ? text.Length : at + length;
        return new(firstLine, (quoted + text[start..at]).Trim());
    }

    private static string ReadQuoted(string text, ref int at, ref int line)
    {
        var cell = new StringBuilder();
        do
        {
            int close = text.IndexOf('"', at + 1);
            if (close < 0) throw InputException.At(line, "a quote is never closed");
            cell.Append(text, at, close - at);
            at = close + 1;
        }
        while (at < text.Length && text[at] == '"');
        string content = cell.ToString(1, cell.Length - 1);
        line += content.AsSpan().Count('\n');
        return content;
    }
}
