using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Engines;
using Nlns.Inference.Runs;

namespace Nlns.Inference.Commands;

/// <summary>The options that solve and batch share.</summary>
internal sealed class SearchFlags(string timeLimitMeaning)
{
    /// <summary>Leaves room to add up the repairs of all threads.</summary>
    private const long MostIterations = long.MaxValue / 4;

    private readonly Option<double?> seconds = Flags.Seconds(timeLimitMeaning);
    private readonly Option<long?> iterations = Flags.Number(
        "--iterations",
        "Repairs to try on an instance. With the same seed, threads and engine, the routes repeat.",
        0,
        MostIterations
    );
    private readonly Option<long?> stall = Flags.Number(
        "--stall",
        "Cool down and stop after this many repairs without a better solution.",
        1,
        long.MaxValue
    );
    private readonly Option<long?> seed = Flags.Seed();
    private readonly Option<int?> threads = Flags.Threads();
    private readonly Option<string> models = Flags.Text(
        "--models",
        "DIR",
        "A folder of operators, or of sets with a selector (default: the shipped set)."
    );
    private readonly Option<OperatorChoice?> operators = Flags.Choice<OperatorChoice>(
        "--operators",
        "Which repairs to use (default all)."
    );
    private readonly Option<SearchKind?> search = Flags.Choice<SearchKind>("--search", "The search (default anneal).");
    private readonly EngineFlags engines = new();

    public Symbol[] All => [seconds, iterations, stall, seed, threads, models, operators, search, .. engines.All];

    public SearchRequest Read(ParseResult line, double? moveCost = null, double? now = null)
    {
        var defaults = new SolveOptions();
        var options = new SolveOptions
        {
            TimeLimit = line.GetValue(seconds) is { } limit ? TimeSpan.FromSeconds(limit) : null,
            Iterations = line.GetValue(iterations),
            Stall = line.GetValue(stall),
            Seed = line.GetValue(seed) ?? defaults.Seed,
            Threads = line.GetValue(threads) ?? defaults.Threads,
            MoveCost = moveCost,
            Now = now,
            Models = line.GetValue(models),
            Operators = line.GetValue(operators) ?? defaults.Operators,
            Search = line.GetValue(search) ?? defaults.Search,
        };
        return new SearchRequest(options, engines.Read(line));
    }
}
