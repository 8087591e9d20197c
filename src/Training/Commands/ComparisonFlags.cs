using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Engines;
using Nlns.Generation;
using Nlns.Training.Comparing;
using Nlns.Training.Learning;

namespace Nlns.Training.Commands;

/// <summary>The options of the commands that run sets against each other.</summary>
internal sealed class ComparisonFlags(int defaultCount)
{
    private const double DefaultBudget = 0.002;

    private readonly Option<string> family = Flags.Text(
        "--family",
        "NAME",
        $"Generated instances: {Families.Names}; several with commas (default x)."
    );
    private readonly Option<string> instances = Flags.Text("--instances", "DIR", "Your own instances instead.");
    private readonly Option<int?> count = Flags.Number(
        "--count",
        $"The most instances to use (default {defaultCount}).",
        2,
        1_000_000
    );
    private readonly Option<double?> budget = Flags.Number(
        "--budget",
        $"Seconds a customer for each run (default {DefaultBudget}).",
        1e-6,
        100
    );
    private readonly Option<long?> iterations = Flags.Number(
        "--iterations",
        "Repairs for each run, instead of a budget.",
        1,
        long.MaxValue / 4
    );
    private readonly Option<OperatorChoice?> operators = Flags.Choice<OperatorChoice>(
        "--operators",
        "As in nlns solve (default all)."
    );
    private readonly Option<long?> seed = Flags.Seed();
    private readonly Option<int?> threads = Flags.Threads();
    private readonly InstanceFlags reading = new();
    private readonly EngineFlags engines = new();

    public Symbol[] All =>
        [family, instances, count, budget, iterations, operators, seed, threads, .. reading.All, .. engines.All];

    /// <summary>Whether the user has said which instances to use.</summary>
    public bool NamesInstances(ParseResult line) => (line.GetValue(family) ?? line.GetValue(instances)) is not null;

    public Instance[] Instances(ParseResult line)
    {
        if (line.GetValue(family) is not null && line.GetValue(instances) is not null)
            throw new InputException("give --family or --instances, not both");
        var source = new InstanceSource(
            line.GetValue(family) ?? "x",
            line.GetValue(instances),
            reading.Read(line),
            line.GetValue(seed) ?? 1
        );
        int most = line.GetValue(count) ?? defaultCount;
        return source.Own is { } own ? [.. own.Take(most)] : source.HeldOut(most);
    }

    public SetComparison Comparison(ParseResult line)
    {
        var options = new SolveOptions
        {
            Iterations = line.GetValue(iterations),
            Operators = line.GetValue(operators) ?? OperatorChoice.All,
            Seed = line.GetValue(seed) ?? 1,
            Threads = line.GetValue(threads) ?? Environment.ProcessorCount,
        };
        return new SetComparison(options, line.GetValue(budget) ?? DefaultBudget, engines.Read(line));
    }
}
