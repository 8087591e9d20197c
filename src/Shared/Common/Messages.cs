namespace Nlns.Common;

/// <summary>Makes the user's own text fit into a message of one line.</summary>
internal static class Messages
{
    private const int LongestQuote = 40;
    private const int MostListed = 5;

    /// <summary>Quotes a text, which is cut short unless the user has to type it again as a whole.</summary>
    public static string Quote(ReadOnlySpan<char> text, bool whole = false)
    {
        if (whole)
            return $"'{Printable(text.ToString())}'";

        string shown = Printable(text[..Math.Min(text.Length, LongestQuote)].ToString());
        return text.Length > LongestQuote ? $"'{shown}...'" : $"'{shown}'";
    }

    public static string QuoteAll(IEnumerable<string> texts) => string.Join(", ", texts.Select(text => Quote(text)));

    /// <summary>The first few items, and how many more there are.</summary>
    public static string List(IReadOnlyCollection<string> items)
    {
        string first = string.Join(", ", items.Take(MostListed));
        return items.Count > MostListed ? $"{first} and {items.Count - MostListed} more" : first;
    }

    /// <summary>With a space for each character that a terminal or XML cannot hold.</summary>
    public static string Printable(string text)
    {
        return text.Any(IsUnprintable)
            ? string.Concat(text.Select(letter => IsUnprintable(letter) ? ' ' : letter))
            : text;

        static bool IsUnprintable(char letter) =>
            char.IsControl(letter) || letter is >= '\uFFFE' or (>= '\uFDD0' and <= '\uFDEF');
    }
}
