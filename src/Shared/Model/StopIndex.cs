namespace Nlns.Model;

/// <summary>Finds stops by one kind of label, their ids or their names, as another file may have spelt them.</summary>
internal sealed class StopIndex(IReadOnlyList<string> labels)
{
    private readonly ILookup<string, int> exact = labels.Index().ToLookup(stop => stop.Item, stop => stop.Index);
    private ILookup<string, int>? loose;

    /// <summary>The positions of the stops with this label, or failing that, with a label much like it.</summary>
    public IEnumerable<int> Find(string label)
    {
        if (label.Length == 0)
            return [];
        if (exact.Contains(label))
            return exact[label];
        loose ??= labels.Index().ToLookup(stop => Loosen(stop.Item), stop => stop.Index);
        return loose[Loosen(label)];
    }

    // A spreadsheet drops a number's leading zeros, and our own tables put an apostrophe before a formula.
    private static string Loosen(string label)
    {
        string[] words = Messages
            .Printable(label)
            .TrimStart('\'')
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        string text = string.Join(' ', words).ToUpperInvariant();
        return text.Length > 0 && text.All(char.IsAsciiDigit) ? text.TrimStart('0').PadLeft(1, '0') : text;
    }
}
