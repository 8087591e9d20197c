using Nlns.Formats.Input;

namespace Nlns.Formats.Cells;

/// <summary>The two ends of a window, before they are read. An end that is not given has an empty text.</summary>
/// <param name="Opens">The text of its beginning, as <see cref="DatedTime.Tamed"/> gives it.</param>
/// <param name="Closes">The text of its end.</param>
/// <param name="OpensCell">The cell that the beginning comes from.</param>
/// <param name="ClosesCell">The cell that the end comes from.</param>
internal readonly record struct TimeRange(string Opens, string Closes, Token OpensCell, Token ClosesCell)
{
    public bool IsEmpty => Opens.Length + Closes.Length == 0;

    public static TimeRange Between(Token opens, Token closes) => new(TextOf(opens), TextOf(closes), opens, closes);

    private static string TextOf(Token cell) => CellWords.MeansAnyTime(cell) ? "" : DatedTime.Tamed(cell.Text);
}
