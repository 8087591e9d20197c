namespace Nlns.Formats;

/// <summary>The keys and sections of a TSPLIB file, in any order. One that would change the problem is refused, never dropped.</summary>
internal sealed class TsplibDocument
{
    private static readonly string[] Keys = ["TYPE", "DIMENSION", "CAPACITY", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "DISTANCE", "SERVICE_TIME", "VEHICLES"];
    private static readonly string[] Remarks = ["NAME", "DISPLAY_DATA_TYPE", "NODE_COORD_TYPE", "BEST_KNOWN", "AUTHOR"];
    private static readonly string[] Sections = ["NODE_COORD_SECTION", "DEMAND_SECTION", "DEPOT_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION"];
    private readonly Dictionary<string, Line> values = [];
    private readonly Dictionary<string, Section> sections = [];

    public sealed record Section(Line Title, List<Line> Lines);

    public TsplibDocument(string text)
    {
        Section? open = null;
        foreach (Line line in Text.Lines(text))
        {
            var (key, value) = SplitKey(line.Text);
            if (key == "EOF") break;
            if (open is not null && key is "" or "NAN" or "INF" or "INFINITY" or "NULL" or "NONE") open.Lines.Add(line);
            else open = Add(key, line, line with { Text = value });
        }
    }

    public List<string> Comments { get; } = [];

    public static bool Recognises(string line) => SplitKey(line) is var (key, value)
        && (Sections.Contains(key) || key is "EDGE_WEIGHT_TYPE" or "DIMENSION" && value.Length > 0 && char.IsLetterOrDigit(value[0]) || key == "TYPE" && value.EndsWith("VRP", StringComparison.OrdinalIgnoreCase));

    public Line? Value(string key) => values.TryGetValue(key, out Line value) ? value : null;

    public Section? Find(string name) => sections.GetValueOrDefault(name);

    public Section Require(string name) => Find(name) ?? throw new InputException($"there is no {name}; is the file cut short?");

    private Section? Add(string key, Line line, Line value)
    {
        if (values.ContainsKey(key) || sections.ContainsKey(key)) throw line.Error($"{key} occurs twice");
        if (Sections.Contains(key)) return sections[key] = new(line with { Text = key }, value.Text.Length > 0 ? [value] : []);
        if (Keys.Contains(key)) values[key] = value with { Text = value.Text.ToUpperInvariant() };
        else if (key == "COMMENT") Comments.Add(value.Text);
        else if (!Remarks.Contains(key)) throw line.Error(key switch
        {
            "" => $"{Text.Quote(line.Text)} stands outside any section",
            "TIME_WINDOW_SECTION" => "time windows (TIME_WINDOW_SECTION) are not supported",
            _ => $"{Text.Quote(key)} is not supported",
        });
        return null;
    }

    private static (string Key, string Value) SplitKey(string line)
    {
        int length = 0;
        while (length < line.Length && (char.IsAsciiLetter(line[length]) || line[length] == '_')) length++;
        return length == 0 ? ("", line) : (line[..length].ToUpperInvariant(), line[length..].TrimStart().TrimStart(':').Trim().Trim('"'));
    }
}
