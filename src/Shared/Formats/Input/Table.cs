namespace Nlns.Formats.Input;

/// <summary>Rows of cells, from delimited text or from a worksheet, that can be read more than once.</summary>
/// <param name="Open">Starts a pass. Only one may be under way.</param>
/// <param name="Delimiter">Between the cells. A worksheet counts as having commas.</param>
/// <param name="MostRows">No pass gives more.</param>
/// <param name="Sheet">The name of the worksheet, if it is one.</param>
internal sealed record Table(Func<RowReader> Open, char Delimiter, long MostRows, string? Sheet = null)
{
    private const int MostTitleRows = 30;

    /// <summary>The first rows, since a title may stand above the header.</summary>
    public IEnumerable<(int Row, Token[] Cells)> PossibleHeaders() => Rows().Take(MostTitleRows).Index();

    public IEnumerable<Token[]> Rows()
    {
        using RowReader reader = Open();
        while (reader.MoveNext())
            yield return reader.Tokens();
    }
}
