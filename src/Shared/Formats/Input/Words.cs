using System.Text;

namespace Nlns.Formats.Input;

/// <summary>Reduces a heading or a label to plain words, so that its spellings compare equal.</summary>
internal static class Words
{
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöùúûüºª";
    private const string Unaccented = "aaaaaaceeeeiiiinooooouuuuoa";

    /// <summary>
    /// In lower case, without accents, and without a unit in brackets. A capital after a small letter starts a word.
    /// </summary>
    public static List<string> Of(string text)
    {
        List<string> words = [];
        var word = new StringBuilder();
        char previous = ' ';
        foreach (char letter in text.TakeWhile(letter => letter is not ('(' or '[')))
        {
            // An accent may follow its letter as a character of its own.
            if (letter is >= '\u0300' and <= '\u036F')
                continue;
            if (!char.IsLetterOrDigit(letter) || (char.IsUpper(letter) && char.IsLower(previous)))
                EndWord();
            if (char.IsLetterOrDigit(letter))
                word.Append(Plain(letter));
            previous = letter;
        }
        EndWord();
        return words;

        void EndWord()
        {
            if (word.Length > 0)
                words.Add(word.ToString());
            word.Clear();
        }
    }

    /// <summary>The words joined: "Vehicle capacity (kg)" is "vehiclecapacity".</summary>
    public static string Key(string text) => string.Concat(Of(text));

    /// <summary>A set of keys, written with spaces between them.</summary>
    public static HashSet<string> Set(params string[] lists) => [.. lists.SelectMany(list => list.Split(' '))];

    private static char Plain(char letter)
    {
        char lower = char.ToLowerInvariant(letter);
        int accent = Accented.IndexOf(lower);
        return accent < 0 ? lower : Unaccented[accent];
    }
}
