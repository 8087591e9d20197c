using System.Numerics;
using System.Text.Json;
using Microsoft.ML.OnnxRuntime;
using Nlns.Data;
using Nlns.Destroy;
using Nlns.Engines;
using Nlns.Policies;
using Nlns.Repair;
using Nlns.Routing;
using Nlns.Search.Annealing;
using Nlns.Search.Starts;
using Nlns.Simd;
using Nlns.Training.Import;
using Nlns.Training.Networks;
using TorchSharp;

namespace Nlns.Tests.Policies;

public class EngineTests
{
    [Theory]
    [InlineData(false, "plain")]
    [InlineData(false, "heavy split")]
    [InlineData(false, "asymmetric")]
    [InlineData(true, "plain")]
    [InlineData(true, "heavy split")]
    public void TorchSharp_OnnxRuntime_and_each_vector_width_agree_on_logits(bool attention, string problem)
    {
        PolicyKind kind = attention ? PolicyKind.Attention : PolicyKind.Compact;
        OperatorModel model = Samples.Untrained(kind);
        using Network module = attention
            ? new AttentionPolicy(model.KernelWeights!, torch.CPU)
            : new CompactPolicy(model.KernelWeights!, torch.CPU);
        IPolicy onnx = OnnxEngine.OnCpu().Open(model);
        var widths = new[] { 128, 256, 512 }
            .Select(Kernels.For)
            .Select(kernels => (Features: kernels.Features(kind), Policy: kernels.Policy(kind, model.KernelWeights!)))
            .ToArray();
        int compared = 0;
        Decide(
            problem,
            new Rollout(Kernels.Widest.Features(kind), onnx, samples: true)
            {
                OnChoice = (decision, chosen) =>
                {
                    using var scope = torch.NewDisposeScope();
                    var trace = new DecisionLog(kind);
                    trace.AddChoice(decision, chosen, 0);
                    int[] ends =
                    [
                        .. Enumerable.Range(0, decision.RowCount).Where(end => attention || decision.Allows(end)),
                    ];
                    float[] expected =
                    [
                        .. module.forward(DecisionLog.ToBatch([trace], torch.CPU)).data<float>().Take(ends.Length),
                    ];
                    AssertClose(expected, ends.Select(end => decision.Logits[end]), 1e-4);
                    foreach (var (features, policy) in widths)
                    {
                        Array.Fill(decision.Logits, float.NaN);
                        features.Observe(decision);
                        policy.Score([decision]);
                        AssertClose(expected, ends.Select(end => decision.Logits[end]), 1e-4);
                    }
                    compared++;
                },
            }
        );
        Assert.True(compared > 50);
    }

    [Fact]
    public void The_exported_critic_agrees_with_TorchSharp()
    {
        Weights weights = Critic.Random(new Rng(1));
        float[] rows = [0.5f, 0.5f, -1, -1, 0.1f, 0.9f, 0.3f, 1];
        using var critic = new Critic(weights, torch.CPU);
        var batch = new DecisionBatch(
            torch.tensor(rows, [2, 4]),
            torch.arange(2),
            torch.ones(2, torch.@bool),
            torch.zeros(2),
            torch.zeros(1, 4),
            2
        );
        Assert.Equal(
            critic.forward(batch).item<float>(),
            RunOnnx(
                    ModelFile.Create(AttentionNetwork.CriticGraph(weights), ModelFile.FirstFormat),
                    "shares",
                    ("rows", rows)
                )
                .Sum(),
            1e-5
        );
    }

    [SkippableFact]
    public void Imported_weights_return_the_authors_logits_on_both_engines()
    {
        JsonElement[] cases =
        [
            .. JsonDocument
                .Parse(File.ReadAllText(Repository.PublicData("authors-weights/logits.json")))
                .RootElement.EnumerateArray(),
        ];
        Assert.NotEmpty(cases);
        foreach (JsonElement known in cases)
        {
            OperatorModel model = AuthorsWeights.Convert(
                File.ReadAllBytes(Repository.PublicData($"authors-weights/{known.GetProperty("weights")}")),
                "imported",
                false
            );
            float[][] rows = known.GetProperty("rows").Deserialize<float[][]>()!;
            float[] origin = rows[known.GetProperty("origin").GetInt32()];
            float[] expected = known.GetProperty("logits").Deserialize<float[]>()!;
            var logits = new float[rows.Length];
            new AttentionKernel<Lanes256>(model.KernelWeights!).Score(
                [.. rows.Select(row => new Vector4(row))],
                [.. Enumerable.Range(0, rows.Length)],
                0,
                new Vector4(origin),
                logits
            );
            AssertClose(expected, logits, 1e-3);
            AssertClose(
                expected,
                RunOnnx(model.File, "logits", ("rows", [.. rows.SelectMany(row => row)]), ("origin", origin)),
                1e-3
            );
        }
    }

    private static void AssertClose(float[] expected, IEnumerable<float> actual, double tolerance) =>
        Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) <= tolerance);

    private static float[] RunOnnx(ModelFile file, string output, params (string Name, float[] Rows)[] inputs)
    {
        using InferenceSession session = OnnxRuntime.Open(file.Bytes, cuda: false);
        var values = inputs.ToDictionary(
            input => input.Name,
            input => OrtValue.CreateTensorValueFromMemory(input.Rows, [1, input.Rows.Length / 4, 4])
        );
        float[] mask = [.. Enumerable.Repeat(1f, inputs[0].Rows.Length / 4)];
        if (session.InputNames.Contains("mask"))
            values["mask"] = OrtValue.CreateTensorValueFromMemory(mask, [1, mask.Length]);
        using var results = session.Run(new RunOptions(), values, [output]);
        return results[0].GetTensorDataAsSpan<float>().ToArray();
    }

    private static void Decide(string problem, Rollout rollout)
    {
        var data = new ProblemData(Samples.Random(problem, 4));
        var solution = new Solution(data, NearestNeighbourStart.Build(data));
        solution.Evaluator = new PenaltyManager(data, 100, 1).Initial;
        new LearnedOperator("test", DestroySpec.Parse("mixed:9"), rollout, batchSize: 1).Apply(
            [.. Enumerable.Repeat(solution, 10)],
            double.PositiveInfinity,
            new Rng(1)
        );
    }
}
