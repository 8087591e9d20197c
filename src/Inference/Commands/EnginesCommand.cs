using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Inference.Engines;
using Nlns.Models;
using Nlns.Repair;
using Nlns.Search;

namespace Nlns.Inference.Commands;

internal static class EnginesCommand
{
    private const double Tolerance = 1e-3, Seconds = 2;
    private const int CheckedRepairs = 200;

    public static Command Create()
    {
        Argument<string> file = InstanceFlags.File();
        Option<string> models = Flags.Text("--models", "DIR", "A folder of operators (default: the shipped set).");
        Option<Device?> device = Flags.Device();
        return new Command("engines", "Hold each engine's logits against ONNX Runtime's on the CPU, and measure its speed on one thread.").With(line =>
        {
            Instance instance = Instance.Read(line.GetRequiredValue(file));
            return Run(instance, line.GetValue(models) is { } folder ? ModelSet.Read(folder) : ModelSet.Shipped(instance.Split), line.GetValue(device) ?? Device.Auto);
        }, file, models, device);
    }

    private static int Run(Instance instance, ModelSet models, Device device)
    {
        List<IEngine> engines = [new OnnxEngine(cuda: false)];
        if (models.Operators.All(model => model.FusedWeights is not null)) engines.Add(SimdEngine.Widest);
        if (new EngineChoice(EngineKind.Onnx, device).For(models) is { Device: "cuda" } gpu) engines.Add(gpu);
        bool agree = true;
        foreach (IEngine engine in engines)
        {
            var compared = new ComparedEngine(engine, engines[0]);
            Solve(compared, new StopRule(Iterations: CheckedRepairs));
            Outcome timed = Solve(engine, new StopRule(Seconds));
            string name = engine is SimdEngine ? $"simd ({Simd.Lanes.WidestBits} bits)" : engine.Name;
            Console.WriteLine($"{name} on {engine.Device}: {timed.Iterations / timed.Seconds:N0} repairs a second; {(engine == engines[0] ? "the reference" : $"logits differ by at most {compared.Difference:0.0e0}")}");
            agree &= compared.Difference <= Tolerance;
        }
        return agree ? ExitCode.Done : Cli.Fail($"the engines differ by more than {Tolerance}", ExitCode.NoSolution);

        Outcome Solve(IEngine engine, StopRule limits) =>
            Solving.Solve(instance, new Crew(new Method(models, engine, Choice: OperatorChoice.Learned), 1), new Budget(limits, default), 1);
    }

    /// <summary>Scores each decision on two engines, and keeps the largest difference.</summary>
    private sealed class ComparedEngine(IEngine tested, IEngine reference) : IEngine
    {
        public string Name => tested.Name;
        public string Device => tested.Device;
        public float Difference { get; private set; }

        public IPolicy Open(OperatorModel model) => new Policy(this, tested.Open(model), reference.Open(model));

        private sealed class Policy(ComparedEngine owner, IPolicy tested, IPolicy reference) : IPolicy
        {
            public int BatchSize => Math.Min(tested.BatchSize, reference.BatchSize);

            public void Score(ReadOnlySpan<Decision> decisions)
            {
                tested.Score(decisions);
                float[] logits = LogitsOf([.. decisions]);
                reference.Score(decisions);
                owner.Difference = Math.Max(owner.Difference, logits.Zip(LogitsOf([.. decisions]), (one, other) => Math.Abs(one - other)).Max());
            }

            private static float[] LogitsOf(Decision[] decisions) => [.. decisions.SelectMany(decision => decision.Logits.Take(decision.Problem.Ends.Count))];
        }
    }
}
