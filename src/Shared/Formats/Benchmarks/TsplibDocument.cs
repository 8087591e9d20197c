using Nlns.Formats.Input;

namespace Nlns.Formats.Benchmarks;

/// <summary>
/// The keys and sections of a TSPLIB file, in any order. One that is not known is refused, never dropped.
/// </summary>
internal sealed class TsplibDocument
{
    public const string MatrixSection = "EDGE_WEIGHT_SECTION";

    /// <summary>Each has a line for each vehicle.</summary>
    public static readonly string[] VehicleSections =
    [
        "CAPACITY_SECTION",
        "VEHICLES_FIXED_COST_SECTION",
        "VEHICLES_UNIT_DISTANCE_COST_SECTION",
        "VEHICLES_DEPOT_SECTION",
        "VEHICLES_RELOAD_DEPOT_SECTION",
        "VEHICLES_ALLOWED_CLIENTS_SECTION",
    ];

    public static readonly string[] FleetSections =
    [
        "TIME_WINDOW_SECTION",
        "SERVICE_TIME_SECTION",
        "PRIZE_SECTION",
        "RELEASE_TIME_SECTION",
        "BACKHAUL_SECTION",
        .. VehicleSections,
    ];

    private static readonly string[] Keys =
    [
        "TYPE",
        "DIMENSION",
        "CAPACITY",
        "EDGE_WEIGHT_TYPE",
        "EDGE_WEIGHT_FORMAT",
        "DISTANCE",
        "SERVICE_TIME",
        "VEHICLES",
        "VEHICLES_MAX_DURATION",
    ];
    private static readonly string[] Remarks = ["NAME", "DISPLAY_DATA_TYPE", "NODE_COORD_TYPE", "BEST_KNOWN", "AUTHOR"];
    private static readonly string[] Sections =
    [
        "NODE_COORD_SECTION",
        "DEMAND_SECTION",
        "DEPOT_SECTION",
        MatrixSection,
        "DISPLAY_DATA_SECTION",
        .. FleetSections,
    ];

    /// <summary>A line of numbers may start with one of these.</summary>
    private static readonly string[] NumberWords = ["", "NAN", "INF", "INFINITY", "NULL", "NONE"];

    private readonly InputFile file;
    private readonly Dictionary<string, Token> values = [];
    private readonly Dictionary<string, Section> sections = [];

    /// <summary>Only notes where each section lies, so that no size is taken on trust.</summary>
    public TsplibDocument(InputFile file)
    {
        this.file = file;
        Section? open = null;
        foreach (Token line in file.Lines())
        {
            var (key, value) = SplitKey(line.Text);
            if (key == "EOF")
                break;
            if (open is not null && NumberWords.Contains(key))
                open.LineCount++;
            else
                open = Add(key, line, line with { Text = value });
        }
    }

    public List<string> Comments { get; } = [];

    public static bool Recognises(string line)
    {
        var (key, value) = SplitKey(line);
        return key switch
        {
            "EDGE_WEIGHT_TYPE" or "DIMENSION" => value.Length > 0 && char.IsLetterOrDigit(value[0]),
            "TYPE" => value.EndsWith("VRP", StringComparison.OrdinalIgnoreCase),
            _ => Sections.Contains(key),
        };
    }

    public Token? Value(string key) => values.TryGetValue(key, out Token value) ? value : null;

    public Section? Find(string name) => sections.GetValueOrDefault(name);

    public Section Require(string name) =>
        Find(name) ?? throw new InputException($"there is no {name}; is the file cut short?");

    /// <summary>Reads the file again.</summary>
    public IEnumerable<Token> LinesOf(Section section)
    {
        IEnumerable<Token> below = file.Lines().SkipWhile(line => line.Line <= section.Title.Line);
        return (section.Beside.IsEmpty ? below : below.Prepend(section.Beside)).Take(section.LineCount);
    }

    private static (string Key, string Value) SplitKey(string line)
    {
        int length = 0;
        while (length < line.Length && (char.IsAsciiLetter(line[length]) || line[length] == '_'))
            length++;
        if (length == 0)
            return ("", line);
        string value = line[length..].TrimStart().TrimStart(':').Trim().Trim('"');
        return (line[..length].ToUpperInvariant(), value);
    }

    /// <summary>Returns the section that the line opens, if it does.</summary>
    private Section? Add(string key, Token line, Token value)
    {
        if (values.ContainsKey(key) || sections.ContainsKey(key))
            throw line.Error($"{key} occurs twice");
        if (Sections.Contains(key))
            sections[key] = new Section(line with { Text = key }, value);
        else if (Keys.Contains(key))
            values[key] = value with { Text = value.Text.ToUpperInvariant() };
        else if (key == "COMMENT")
            Comments.Add(value.Text);
        else if (!Remarks.Contains(key))
            throw line.Error(WhyRefused(key, line.Text));
        return Find(key);
    }

    private static string WhyRefused(string key, string line) =>
        key switch
        {
            "" => $"{Messages.Quote(line)} stands outside any section",
            "PICKUP_AND_DELIVERY_SECTION" =>
                $"paired pickup and delivery ({key}) is not read in this layout; give it in a sheet, in JSON, "
                    + "or in Li and Lim's text",
            _ => $"{Messages.Quote(key)} is not supported",
        };

    /// <summary>A section's title, and the numbers that stand beside it on the same line.</summary>
    public sealed record Section(Token Title, Token Beside)
    {
        public int LineCount { get; set; } = Beside.IsEmpty ? 0 : 1;
    }
}
