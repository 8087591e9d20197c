using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Inference.Engines;
using Nlns.Search;

namespace Nlns.Inference.Commands;

/// <summary>What the user asks of a search. The seconds count from the start of the process.</summary>
internal sealed record SearchRequest(Methods Methods, StopRule Limits, long Seed, int Threads);

/// <summary>The options that solve and batch share.</summary>
internal sealed class SearchFlags(string timeLimitMeaning)
{
    private readonly Option<double?> seconds = Flags.Seconds(timeLimitMeaning);
    private readonly Option<long?> iterations = Flags.Number("--iterations", "Repairs to try on an instance. With the same seed, threads and engine, the routes repeat.", 0, long.MaxValue / 4);
    private readonly Option<long?> stall = Flags.Number("--stall", "Stop after this many repairs without a better solution.", 1, long.MaxValue);
    private readonly Option<long?> seed = Flags.Seed();
    private readonly Option<int?> threads = Flags.Threads();
    private readonly Option<string> models = Flags.Text("--models", "DIR", "A folder of operators, or of sets with a selector (default: the shipped set).");
    private readonly Option<OperatorChoice?> operators = Flags.Choice<OperatorChoice>("--operators", "Which repairs to use (default all).");
    private readonly Option<SearchKind?> search = Flags.Choice<SearchKind>("--search", "The search (default anneal).");
    private readonly Option<Device?> device = Flags.Device();
    private readonly Option<EngineKind?> engine = Flags.Choice<EngineKind>("--engine", "What runs the networks (default auto).");

    public Symbol[] All => [seconds, iterations, stall, seed, threads, models, operators, search, device, engine];

    public SearchRequest Read(ParseResult line) => new(
        new Methods(line.GetValue(models), new EngineChoice(line.GetValue(engine) ?? EngineKind.Auto, line.GetValue(device) ?? Device.Auto),
            line.GetValue(search) ?? SearchKind.Anneal, line.GetValue(operators) ?? OperatorChoice.All),
        new StopRule(line.GetValue(seconds), line.GetValue(iterations), line.GetValue(stall)), line.GetValue(seed) ?? 1, line.GetValue(threads) ?? Environment.ProcessorCount);
}
