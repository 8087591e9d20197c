namespace Nlns.Benchmark;

/// <summary>A solver's command line, with placeholders for what differs from run to run.</summary>
internal sealed record SolverCommand(string Label, string[] Words)
{
    /// <summary>Parses LABEL=OPTIONS for our own solver.</summary>
    public static SolverCommand Variant(string program, string text)
    {
        var (label, options) = Peer(text);
        string[] solve = "solve {instance} -o {solution} --time-limit {seconds} --seed {seed} --json".Split(' ');
        string[] threads = options.Contains("--threads") ? [] : ["--threads", "1"];
        return new SolverCommand(label, [program, .. solve, .. threads, .. options]);
    }

    /// <summary>Parses LABEL=COMMAND.</summary>
    public static SolverCommand Peer(string text) =>
        text.Split('=', 2) is [[_, ..] label, var command]
            ? new SolverCommand(label, command.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            : throw new InputException($"'{text}' does not start with LABEL=");

    public string[] With(string instance, string solution, double seconds, int seed) =>
        Array.ConvertAll(Words, word =>
            word.Replace("{instance}", instance)
                .Replace("{solution}", solution)
                .Replace("{seconds}", $"{seconds:0.###}")
                .Replace("{seed}", $"{seed}")
        );
}
