namespace Nlns.Formats.Input;

/// <summary>The versions that our own files state.</summary>
internal static class FormatVersions
{
    public static void Require(Token stated, int newestKnown)
    {
        if (stated.Whole("the format") > newestKnown)
        {
            throw new InputException(
                $"its format {stated.Text} is newer than this program's {newestKnown}; update Nlns"
            );
        }
    }
}
