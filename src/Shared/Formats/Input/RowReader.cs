namespace Nlns.Formats.Input;

/// <summary>Goes through a table's rows once, passing over the empty ones. Rows may differ in width.</summary>
internal abstract class RowReader : IDisposable
{
    /// <summary>Where the row starts in its file, from 1.</summary>
    public abstract int Line { get; }

    public abstract int Count { get; }

    /// <summary>The number of cells up to the last one that is not empty.</summary>
    public int FilledCount
    {
        get
        {
            int count = Count;
            while (count > 0 && this[count - 1].IsEmpty)
                count--;
            return count;
        }
    }

    /// <summary>False only if no cell of the row holds a point or a comma.</summary>
    public virtual bool MayHoldDecimalMark => true;

    /// <summary>The trimmed text of a cell, which is valid until the next row.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    /// <summary>Whether the file holds the cell as a number, not as text.</summary>
    public virtual bool IsTyped(int column) => false;

    public bool MoveNext()
    {
        while (Advance())
        {
            if (FilledCount > 0)
                return true;
        }
        return false;
    }

    public void Skip(int rows)
    {
        for (int row = 0; row < rows; row++)
            MoveNext();
    }

    /// <summary>Returns a cell, which is empty past the end of the row.</summary>
    public Token TokenAt(int column) =>
        column < Count ? new Token(Line, this[column].ToString(), IsTyped(column)) : new Token(Line, "");

    public Token[] Tokens() => [.. Enumerable.Range(0, Count).Select(TokenAt)];

    public abstract void Dispose();

    protected abstract bool Advance();
}
