using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Engines;
using Nlns.Policies;

namespace Nlns.Inference.Commands;

/// <summary>
/// nlns engines: whether each engine gives the same logits in a ragged batch as alone, and how fast it is.
/// </summary>
internal sealed class EnginesCommand
{
    private const double Tolerance = 1e-3;
    private const double TimedSeconds = 2;

    private readonly Argument<string> file = InstanceFlags.File();
    private readonly Option<string> models = Flags.Text(
        "--models",
        "DIR",
        "A folder of operators (default: the shipped set)."
    );
    private readonly Option<Device?> device = Flags.Device();
    private readonly Option<int?> batchSize = EngineFlags.BatchSize();
    private readonly InstanceFlags flags = new();

    public Command Create() =>
        new Command("engines", "Compare the engines' logits, and measure their speed on one thread.").With(
            Run,
            [file, models, device, batchSize, .. flags.All]
        );

    private static string SpeedOf(IEngine engine, Instance instance, ModelSet set)
    {
        // An iteration limit makes it repair even an instance that is small enough to be solved exactly.
        var options = new SolveOptions
        {
            ModelSet = set,
            Engine = engine,
            Operators = OperatorChoice.Learned,
            Threads = 1,
            TimeLimit = TimeSpan.FromSeconds(TimedSeconds),
            Iterations = instance.CustomerCount <= Search.Starts.ExactSolver.MostCustomers ? int.MaxValue : null,
        };
        double before = (engine as OnnxEngine)?.Use.Seconds ?? 0;
        PlanStatistics run = Solver.Solve(instance, options).Statistics!;
        string speed = $"{run.Repairs / run.Seconds:N0} repairs a second";
        return engine is OnnxEngine onnx
            ? $"{speed}, {(onnx.Use.Seconds - before) / run.Seconds:0%} of the time in the engine"
            : speed;
    }

    private int Run(ParseResult line)
    {
        Instance instance = Instance.Read(line.GetRequiredValue(file), flags.Read(line));
        ModelSet set = line.GetValue(models) is { } folder
            ? ModelSet.Read(folder).For(instance)
            : ModelSet.Shipped(instance);
        bool agree = true;
        foreach (var (engine, compared) in EnginesFor(set, line))
        {
            string speed = SpeedOf(engine, instance, set);
            float difference = EngineComparison.LargestDifference(instance, set, compared);
            string name = engine is SimdEngine ? $"simd ({Simd.Lanes.WidestBits} bits)" : engine.Name;
            Console.WriteLine(
                $"{name} on {engine.Device}: {speed}; in a ragged batch of {EngineComparison.BatchSize}, "
                    + $"logits differ by at most {difference:0.0e0}"
            );
            agree &= difference <= Tolerance;
        }
        return agree
            ? ExitCode.Done
            : Cli.Fail(
                $"logits differ by more than {Tolerance} from those of one decision at a time on the CPU",
                ExitCode.NoSolution
            );
    }

    /// <summary>Each as it would search, and with room for the whole ragged batch.</summary>
    private List<(IEngine Timed, IEngine Compared)> EnginesFor(ModelSet set, ParseResult line)
    {
        List<(IEngine, IEngine)> engines =
        [
            (OnnxEngine.OnCpu(line.GetValue(batchSize)), OnnxEngine.OnCpu(EngineComparison.BatchSize)),
        ];
        if (set.Operators.All(model => model.KernelWeights is not null))
            engines.Add((SimdEngine.Widest, SimdEngine.Widest));

        var choice = new EngineChoice(EngineKind.Onnx, line.GetValue(device) ?? Device.Auto, line.GetValue(batchSize));
        if (choice.For(set) is { Device: "cuda" } gpu)
            engines.Add((gpu, gpu));
        foreach (string note in choice.Notes)
            ProgressLine.Say($"note: {note}");
        return engines;
    }
}
