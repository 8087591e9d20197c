namespace Nlns.CommandLine;

/// <summary>What the programs return. docs/solving.md lists them.</summary>
internal static class ExitCode
{
    public const int Done = 0;
    public const int NoSolution = 1;
    public const int BadInput = 2;

    /// <summary>A device, a library, a road server or memory is lacking.</summary>
    public const int Missing = 3;

    /// <summary>What a shell reports after Ctrl+C.</summary>
    public const int Interrupted = 130;
}
