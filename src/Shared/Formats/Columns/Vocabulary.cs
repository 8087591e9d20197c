namespace Nlns.Formats.Columns;

/// <summary>Matches headings to roles by their words. The stops and the vehicles each have one.</summary>
internal sealed class Vocabulary<TRole>
    where TRole : struct, Enum
{
    /// <summary>A longer text is a title or a note.</summary>
    private const int MostWords = 6;
    private const int MostReordered = 4;

    /// <summary>Shorter words are found in too many others to count as parts of a compound.</summary>
    private const int ShortestKeyInCompound = 3;
    private const int ShortestFillerInCompound = 4;
    private const int LongestCompound = 32;

    private readonly Dictionary<string, HeadingMatch<TRole>> byKey = [];

    /// <param name="keys">For each role and rank, the known headings with their words joined.</param>
    public Vocabulary(Dictionary<TRole, HashSet<string>[]> keys)
    {
        foreach (var (role, ranks) in keys)
        {
            foreach (var (rank, ofRank) in ranks.Index())
            {
                foreach (string key in ofRank)
                    byKey.TryAdd(key, new(role, rank));
            }
        }
    }

    /// <summary>Words that change nothing, as "order" in "order weight".</summary>
    public required HashSet<string> Fillers { get; init; }

    /// <summary>Known headings that say too little once any word has been passed over.</summary>
    public HashSet<string> OnlyAlone { get; init; } = [];

    /// <summary>The roles whose headings may follow unknown words.</summary>
    public HashSet<TRole> MayBePrefixed { get; init; } = [];

    /// <summary>Words that turn a heading into something else, as "billing" does.</summary>
    public HashSet<string> Blockers { get; init; } = [];

    public HeadingMatch<TRole>? Exact(string heading)
    {
        foreach (var (unitsDropped, key) in HeadingWords.KeysOf(heading).Index())
        {
            if (byKey.TryGetValue(key, out var match))
            {
                return unitsDropped == 0
                    ? match
                    : match with
                    {
                        Rank = Math.Max(match.Rank, Headings.LastSureRank + 1),
                    };
            }
        }
        return null;
    }

    public HeadingMatch<TRole>? Match(string heading)
    {
        if (Exact(heading) is { } exact)
            return exact;

        string[] words = WordsOf(heading);
        if (words.Length > MostWords)
            return null;
        if (Reworded(words) is { } reworded)
            return reworded with { Closeness = Closeness.Reworded };

        // The last words say what a column holds, and those before them only whose it is.
        for (int skipped = 1; skipped < words.Length && !Blockers.Contains(words[skipped - 1]); skipped++)
        {
            if (Reworded(words[skipped..]) is { } known && MayBePrefixed.Contains(known.Role))
                return known with { Closeness = Closeness.Prefixed };
        }
        return null;
    }

    /// <summary>Returns a heading's words, with those that are written together taken apart.</summary>
    public string[] WordsOf(string heading) =>
        [.. HeadingWords.WithoutNumbers(heading).SelectMany(word => PartsOf(word) ?? [word])];

    private static IEnumerable<string> Orders(string[] words) =>
        words.Length is <= 1 or > MostReordered
            ? [string.Concat(words)]
            : words.SelectMany(
                (first, index) => Orders([.. words[..index], .. words[(index + 1)..]]).Select(rest => first + rest)
            );

    /// <summary>
    /// Takes a word such as "gesamtgewicht" or "weightkg" apart. Returns null unless all its parts are known.
    /// </summary>
    private string[]? PartsOf(string word)
    {
        if (IsPart(word) || (word.Length > 1 && HeadingWords.IsUnit(word)))
            return [word];
        if (word.Length > LongestCompound)
            return null;
        for (int length = word.Length - 1; length >= ShortestKeyInCompound; length--)
        {
            if (IsPart(word[..length]) && PartsOf(word[length..]) is { } rest)
                return [word[..length], .. rest];
        }
        return null;

        bool IsPart(string part) =>
            (part.Length >= ShortestKeyInCompound && byKey.ContainsKey(part))
            || (part.Length >= ShortestFillerInCompound && Fillers.Contains(part));
    }

    /// <summary>Passes over as few fillers and units as it can.</summary>
    private HeadingMatch<TRole>? Reworded(string[] words)
    {
        List<string[]> tries = [words];
        while (tries.Count > 0)
        {
            string[] known =
            [
                .. tries.SelectMany(Orders).Where(key => byKey.ContainsKey(key) && !OnlyAlone.Contains(key)),
            ];
            if (known.Length > 0)
                return known.Select(key => byKey[key]).MinBy(match => match.Rank);
            tries = [.. tries.SelectMany(WithOneLess).DistinctBy(kept => string.Join(' ', kept))];
        }
        return null;

        IEnumerable<string[]> WithOneLess(string[] kept) =>
            Enumerable
                .Range(0, kept.Length)
                .Where(index => Fillers.Contains(kept[index]) || (index > 0 && HeadingWords.IsUnit(kept[index])))
                .Select(index => (string[])[.. kept[..index], .. kept[(index + 1)..]]);
    }
}
