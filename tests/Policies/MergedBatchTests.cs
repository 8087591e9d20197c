using System.Text.Json;
using Nlns.Engines;
using Nlns.Generation;
using Nlns.Policies;
using Nlns.Repair;
using Nlns.Repair.Plain.Links;
using Nlns.Search.Batching;

namespace Nlns.Tests.Policies;

/// <summary>Large batches are filled from independent work.</summary>
public class MergedBatchTests : InFolder
{
    [Theory]
    [InlineData("anneal", 40)]
    [InlineData("paper", 400)]
    public void The_instances_of_a_batch_share_calls_and_their_plans_repeat(string search, int count)
    {
        Run($"nlns generate uniform20 --count {count} -o in").Succeeded();
        string command =
            "nlns batch in --engine onnx --batch-size 512 --threads 1 --json "
            + $"--search {search} --iterations {12_000 / count}";
        JsonElement[] first = Results(command);
        Assert.InRange(first.Max(result => result.GetProperty("batches").GetProperty("largest").GetInt32()), 150, 512);
        Assert.Equal(first.Select(Routes), Results(command).Select(Routes));

        static string Routes(JsonElement result) => result.GetProperty("routes").GetRawText();
    }

    [Theory]
    [InlineData(60, 2000, 32, 32)]
    [InlineData(30, 300_000, 64, 512)]
    [InlineData(1500, 8000, 250, 512)]
    public void One_instance_gets_a_large_batch_only_from_chains_or_many_routes(
        int customers,
        int iterations,
        int least,
        int most
    )
    {
        Instance instance = Generator.Generate(new Family(customers, RouteSize: 5), new Rng(1));
        OnnxEngine engine = OnnxEngine.OnCpu(512);
        PlanAudit.AssertSound(
            instance,
            Solver.Solve(
                instance,
                new()
                {
                    Engine = engine,
                    Iterations = iterations,
                    Threads = 1,
                }
            )
        );
        Assert.InRange(engine.Use.LargestBatch, least, most);
    }

    [Fact]
    public void One_group_prepares_its_batch_while_a_gpu_runs_anothers()
    {
        using var otherJobRan = new ManualResetEventSlim();
        using var engineStarted = new ManualResetEventSlim();
        bool overlapped = false;
        var engine = new Gpu(() =>
        {
            engineStarted.Set();
            overlapped = otherJobRan.Wait(TimeSpan.FromMinutes(1));
        });
        var scheduler = new BatchScheduler(engine, threads: 1, jobs: 2);
        int turn = 0;
        scheduler.Run(job =>
        {
            // Whichever job gets the one core first calls the engine, and the other needs that core meanwhile.
            if (Interlocked.Increment(ref turn) == 1)
            {
                scheduler
                    .EngineOf(job)
                    .Open(ModelSet.Shipped(split: false).Operators[0])
                    .Score([new UndirectedDecision(anchoredFirst: true)]);
            }
            else if (engineStarted.Wait(TimeSpan.FromMinutes(1)))
            {
                otherJobRan.Set();
            }
        });
        Assert.True(overlapped);
    }

    [Fact]
    public void A_failure_of_the_engine_reaches_every_job_of_the_batch()
    {
        var scheduler = new BatchScheduler(new Gpu(() => throw new InputException("broken")), threads: 1, jobs: 6);
        int failures = 0;
        scheduler.Run(job =>
        {
            IPolicy policy = scheduler.EngineOf(job).Open(ModelSet.Shipped(split: false).Operators[0]);
            if (Record.Exception(() => policy.Score([new UndirectedDecision(anchoredFirst: true)])) is InputException)
                Interlocked.Increment(ref failures);
        });
        Assert.Equal(6, failures);
    }

    private JsonElement[] Results(string command)
    {
        string[] lines = Run(command).Succeeded().Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return
        [
            .. lines
                .Select(line => JsonDocument.Parse(line).RootElement)
                .OrderBy(result => result.GetProperty("name").GetString()),
        ];
    }

    private sealed class Gpu(Action run) : IEngine, IPolicy
    {
        public string Name => "stand-in";
        public string Device => "cuda";
        public int BatchSize => 1024;

        public IPolicy Open(OperatorModel model) => this;

        public void Score(ReadOnlySpan<Decision> decisions) => run();
    }
}
