namespace Nlns.Benchmark;

/// <summary>A solver's command line, with placeholders.</summary>
internal sealed record Contestant(string Label, string[] Words)
{
    public static Contestant Variant(string program, string text)
    {
        var (label, options) = Peer(text);
        string[] threads = options.Contains("--threads") ? [] : ["--threads", "1"];
        return new(label, [program, "solve", "{instance}", "-o", "{solution}", "--time-limit", "{seconds}", "--seed", "{seed}", "--json", .. threads, .. options]);
    }

    public static Contestant Peer(string text) => text.Split('=', 2) is [[_, ..] label, var command]
        ? new(label, command.Split(' ', StringSplitOptions.RemoveEmptyEntries)) : throw new InputException($"'{text}' does not start with LABEL=");
}
