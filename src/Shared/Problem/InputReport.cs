namespace Nlns.Problem;

/// <summary>What a reader understood of an instance's file, what it guessed, and what it left unused.</summary>
internal sealed class InputReport
{
    /// <summary>Which stop is the depot, and why.</summary>
    public string? Depot { get; set; }

    /// <summary>
    /// Each role, such as demand, and the heading or field that fills it. Empty for a benchmark format.
    /// </summary>
    public List<(string Role, string Heading)> Columns { get; } = [];

    /// <summary>Likewise for a table of vehicles.</summary>
    public List<(string Role, string Heading)> VehicleColumns { get; } = [];

    /// <summary>That of the instance's file, from which the paths in it start.</summary>
    public string Folder { get; init; } = "";

    /// <summary>The files of its matrices and vehicles, which no output may replace.</summary>
    public List<string> OtherFiles { get; } = [];

    public List<string> Unused { get; } = [];

    /// <summary>The worksheet that was read, if the file is a workbook.</summary>
    public string? Sheet { get; set; }

    /// <summary>The encoding, if it had to be guessed.</summary>
    public string? GuessedEncoding { get; set; }

    /// <summary>The encoding that the user named, which then holds for their plans too.</summary>
    public string? GivenEncoding { get; set; }

    /// <summary>Where a matrix came from and what it holds, if that needs saying.</summary>
    public string? Matrix { get; set; }

    /// <summary>Whether the matrix holds the durations of an OSRM reply.</summary>
    public bool MatrixIsInSeconds { get; set; }

    /// <summary>Null for an instance that was built in code.</summary>
    public Units? Units { get; set; }

    /// <summary>The headings of the load's dimensions, where a table has them.</summary>
    public List<string> LoadNames { get; } = [];

    /// <summary>The hash of the files that were read.</summary>
    public string Hash { get; set; } = "";

    public List<string> Warnings { get; } = [];

    /// <summary>The warnings, with those that follow from the encoding and from what was left unused.</summary>
    public List<string> AllWarnings()
    {
        List<string> all = [];
        if (GuessedEncoding is not null)
            all.Add($"the encoding was guessed to be {GuessedEncoding}; if names look wrong, give it with --encoding");
        if (Unused.Count > 0)
            all.Add($"not used, so the plan takes no account of them: {Messages.QuoteAll(Unused)}");
        return [.. all, .. Warnings];
    }
}
