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

    /// <summary>The unused columns that look like a rule, and so have a warning of their own.</summary>
    public List<string> Doubtful { get; } = [];

    /// <summary>
    /// The headings of the stops and of the vehicles that were left unused and do not look like a rule.
    /// </summary>
    public (List<string> Stops, List<string> Vehicles) Harmless { get; } = ([], []);

    /// <summary>Each heading of the vehicles that limits a load, with the stops' heading for that load.</summary>
    public List<(string Vehicles, string Stops)> Capacities { get; } = [];

    /// <summary>Whether dates have the day or the month first, if the file has told.</summary>
    public DateOrder? Dates { get; set; }

    /// <summary>The day that is planned, if its times have dates.</summary>
    public DateOnly? Date { get; set; }

    /// <summary>What was guessed, or may be wrong. Under <see cref="ReadOptions.Strict"/> each is an error.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>What the user should know, though nothing is in doubt.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Adds a warning unless it is there already.</summary>
    public void Warn(string warning)
    {
        if (!Warnings.Contains(warning))
            Warnings.Add(warning);
    }

    /// <summary>
    /// Ends the reading: names the options as the caller does, and returns the warnings, with those about the encoding
    /// and about what was left unused.
    /// </summary>
    public List<string> Finish(IReadOnlyDictionary<string, string>? namesOfOptions, bool isStrict)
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
        if (isStrict && all.Count + Warnings.Count > 0)
        {
            throw new InputException(
                $"{OptionNames.Strict} allows no doubt, but {string.Join("; and ", all.Concat(Warnings))}"
            );
        }
        if (Unused.Count > 0)
            all.Add($"not used, so the plan takes no account of them: {Messages.QuoteAll(Unused)}");
        return [.. all.Concat(Notes).Concat(Warnings).Select(warning => OptionNames.Fill(warning, namesOfOptions))];
    }
}
