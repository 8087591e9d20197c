namespace Nlns.Formats.Input;

/// <summary>A column of a planner's table, as messages name it.</summary>
/// <param name="Heading">Its heading.</param>
/// <param name="Index">Its place from 0.</param>
/// <param name="Sheet">The worksheet, if the table is one.</param>
internal sealed record TableColumn(string Heading, int Index, string? Sheet)
{
    private const int Alphabet = 26;

    /// <summary>Its name in a spreadsheet, such as "AB".</summary>
    public string Letters => LettersOf(Index);

    private static string LettersOf(int index) =>
        (index < Alphabet ? "" : LettersOf(index / Alphabet - 1)) + (char)('A' + index % Alphabet);
}
