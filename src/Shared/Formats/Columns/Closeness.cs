namespace Nlns.Formats.Columns;

/// <summary>How near a heading is to a known one.</summary>
internal enum Closeness
{
    /// <summary>It differs at most in its spelling and its unit.</summary>
    Exact,

    /// <summary>It has the words in another order, with a number, or with words that change nothing.</summary>
    Reworded,

    /// <summary>Unknown words stand before the known ones, so it is a guess.</summary>
    Prefixed,
}
