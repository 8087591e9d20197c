namespace Nlns.CommandLine;

/// <summary>Part <see cref="Index"/> of <see cref="Count"/> of some work, from 1.</summary>
internal sealed record Shard(int Index, int Count)
{
    public static Shard Whole { get; } = new(1, 1);

    /// <summary>What a file of this shard has in its name.</summary>
    public string Suffix => this == Whole ? "" : $"-{Index}-of-{Count}";

    public IEnumerable<T> Of<T>(IEnumerable<T> items) => items.Where((_, position) => position % Count == Index - 1);
}
