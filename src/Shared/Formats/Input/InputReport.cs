namespace Nlns.Formats.Input;

/// <summary>What a reader understood of an instance's file, what it guessed, and what it left unused.</summary>
internal sealed class InputReport
{
    /// <summary>Which stop is the depot, and why.</summary>
    public string? Depot { get; set; }

    /// <summary>
    /// Each role, such as demand, and the heading or field that fills it. Empty for a benchmark format.
    /// </summary>
    public List<(string Role, string Heading)> Columns { get; } = [];

    /// <summary>Each role of a table of vehicles, and the heading that fills it.</summary>
    public List<(string Role, string Heading)> VehicleColumns { get; } = [];

    /// <summary>The folder of the instance's file, from which the paths in it start.</summary>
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

    /// <summary>The hash of the files that were read.</summary>
    public string Hash { get; set; } = "";

    public List<string> Warnings { get; } = [];

    /// <summary>
    /// Ends the reading: names the options as the caller does, and returns the warnings, with those about the encoding
    /// and about what was left unused.
    /// </summary>
    public List<string> Finish(IReadOnlyDictionary<string, string>? namesOfOptions)
    {
        Depot = Depot is null ? null : OptionNames.Fill(Depot, namesOfOptions);
        for (int index = 0; index < Unused.Count; index++)
            Unused[index] = OptionNames.Fill(Unused[index], namesOfOptions);
        List<string> all = [];
        if (GuessedEncoding is not null)
        {
            all.Add(
                $"the encoding was guessed to be {GuessedEncoding}; if names look wrong, "
                    + $"give it with {OptionNames.Encoding}"
            );
        }
        if (Unused.Count > 0)
            all.Add($"not used, so the plan takes no account of them: {Messages.QuoteAll(Unused)}");
        return [.. all.Concat(Warnings).Select(warning => OptionNames.Fill(warning, namesOfOptions))];
    }
}
