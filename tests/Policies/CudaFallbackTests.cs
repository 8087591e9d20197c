using Nlns.CommandLine;
using Nlns.Engines;
using Nlns.Policies;

namespace Nlns.Tests.Policies;

/// <summary>Each way in which CUDA can fail, with a stand-in for the GPU that computes on the processor.</summary>
public class CudaFallbackTests
{
    private static readonly ModelSet Attention = new("one", [Samples.Untrained(PolicyKind.Attention)]);

    public static TheoryData<string, string> Failures =>
        new()
        {
            { "no provider", "-p:Cuda=true" },
            { "no session", "no CUDA-capable device" },
            { "no first run", "no kernel image" },
            { "wrong logits", "where the CPU gives" },
            { "NaN", "NaN where" },
        };

    [Theory]
    [MemberData(nameof(Failures))]
    public void Auto_falls_back_to_the_cpu_and_says_why(string failure, string reason)
    {
        EngineChoice choice = Choice(Device.Auto, failure);
        Assert.Equal("cpu", EngineThatSolves(choice).Device);
        Assert.Contains(reason, Assert.Single(choice.Notes));
    }

    [Theory]
    [MemberData(nameof(Failures))]
    public void Cuda_that_was_asked_for_fails_with_the_reason(string failure, string reason) =>
        Assert.Contains(reason, Assert.Throws<MissingException>(() => Solve(Choice(Device.Cuda, failure))).Message);

    [Fact]
    public void A_gpu_that_works_is_used_with_large_batches()
    {
        EngineChoice choice = Choice(Device.Auto, "none");
        IEngine engine = EngineThatSolves(choice);
        Assert.Equal(("cuda", 1024), (engine.Device, engine.BatchSize));
        Assert.Empty(choice.Notes);
    }

    [Fact]
    public void A_gpu_that_fails_in_the_middle_of_a_run_loses_nothing()
    {
        EngineChoice choice = Choice(Device.Auto, "later");
        Assert.Equal(Solve(Choice(Device.Auto, "none")).Routes, Solve(choice).Routes);
        Assert.Contains("went on with the CPU", Assert.Single(choice.Notes));
        Assert.Contains(
            "--batch-size",
            Assert.Throws<MissingException>(() => Solve(Choice(Device.Cuda, "later"))).Message
        );
    }

    private static Plan Solve(EngineChoice choice)
    {
        var options = new SolveOptions
        {
            ModelSet = Attention,
            Engine = choice.For(Attention),
            Search = SearchKind.Paper,
            Iterations = 1200,
            Threads = 1,
        };
        return Solver.Solve(Samples.Random("plain", 1), options);
    }

    private static IEngine EngineThatSolves(EngineChoice choice)
    {
        Solve(choice);
        return choice.For(Attention);
    }

    private static EngineChoice Choice(Device device, string failure) =>
        failure == "no provider"
            ? new EngineChoice(EngineKind.Auto, device)
            : new EngineChoice(EngineKind.Auto, device) { OpenOnCuda = model => new StandIn(model, failure) };

    private sealed class StandIn(OperatorModel model, string failure) : IModelRunner
    {
        private readonly SessionRunner cpu =
            failure == "no session"
                ? throw new EngineException("no CUDA-capable device is detected")
                : SessionRunner.Open(model, cuda: false);
        private int runs;

        public void Run(BatchTensors tensors)
        {
            int run = Interlocked.Increment(ref runs);
            if (failure == "no first run")
                throw new EngineException("no kernel image is available");
            if (failure == "later" && run > 5)
                throw new EngineException("out of memory");
            cpu.Run(tensors);
            if (failure == "wrong logits")
                tensors.Logits[3] += 1;
            if (failure == "NaN")
                tensors.Logits[3] = float.NaN;
        }
    }
}
