using System.Diagnostics;
using Nlns.CommandLine;
using Nlns.Destroy;
using Nlns.Models;
using Nlns.Training.Networks;
using TorchSharp;

namespace Nlns.Training.Learning;

/// <summary>Trains one operator: updates, validation, the log and checkpoints.</summary>
internal sealed class OperatorTraining : IDisposable
{
    private const int LogEvery = 100;

    /// <summary>Checkpoints come this often, unless writing them would take more than a fiftieth of the time.</summary>
    private const double CheckpointSeconds = 2, WorkPerCheckpoint = 50;

    private readonly Learner learner;
    private readonly Rng rng;
    private readonly string folder;
    private readonly List<LogRow> log;
    private readonly List<Lesson> lessons = [];
    private readonly Stopwatch clock = new();
    private Checkpoint state;
    private long batches;

    public OperatorTraining(Checkpoint start, InstanceSource instances, torch.Device device, string folder)
    {
        (state, this.folder, rng, log, batches) = (start, folder, new Rng(start.RandomState), [.. start.Log], start.Latest.Batches);
        learner = start.Recipe.Policy == PolicyKind.Compact ? new CompactLearner(start.Recipe, start.Destroy, instances, start.Latest.Policy, rng, device)
            : new AttentionLearner(start.Recipe, start.Destroy, instances, start.Latest.Policy, start.Latest.Critic, rng, device);
        using var saved = new BinaryReader(new MemoryStream(start.LearnerState));
        if (start.LearnerState.Length > 0) learner.Load(saved);
    }

    private double Seconds => state.Seconds + clock.Elapsed.TotalSeconds;

    public static Checkpoint Untrained(Recipe recipe, DestroySpec destroy, bool split)
    {
        var rng = new Rng((ulong)recipe.Seed);
        Snapshot weights = recipe.Policy == PolicyKind.Attention ? new(AttentionPolicy.Random(rng), Critic.Random(rng), 0)
            : recipe.Hidden!.Split(',').Select(text => int.TryParse(text, out int width) && width is > 0 and <= 1024 && width % CompactNetwork.UnitBlock == 0 ? width : 0).ToArray() is [> 0 and var first, > 0 and var second]
            ? new(CompactPolicy.Random(first, second, rng), [], 0)
            : throw new InputException($"--hidden takes two multiples of {CompactNetwork.UnitBlock} up to 1024, such as 32,16, not '{recipe.Hidden}'");
        return new(recipe, destroy, split, weights, weights, double.PositiveInfinity, 0, rng.State, [], []);
    }

    /// <summary>Goes on until the recipe's batches or these seconds, earlier runs included, are used up. Returns the model's path.</summary>
    public string Run(double? seconds, CancellationToken cancellation)
    {
        if (log.Count == 0) Log(validate: true);
        clock.Start();
        for (double nextCheckpoint = 0, progress; !cancellation.IsCancellationRequested && (progress = Math.Max(Share(batches, state.Recipe.Batches), Share(Seconds, seconds))) < 1;)
        {
            Lesson lesson = learner.Learn(progress);
            lessons.Add(lesson);
            bool validate = ++batches % state.Recipe.ValidateEvery == 0;
            if (validate || batches % LogEvery == 0) Log(validate);
            ProgressLine.Show($"{state.Name}  {progress:P0}  batch {batches}  {Seconds:0} s  repair change {lesson.Change:0.00}  best validation {state.BestCost:G6}");
            if (Seconds < nextCheckpoint) continue;
            double before = Seconds;
            Save();
            nextCheckpoint = Seconds + Math.Max(CheckpointSeconds, WorkPerCheckpoint * (Seconds - before));
        }
        if (log[^1].Batch < batches || double.IsNaN(log[^1].Validation)) Log(validate: true);
        string path = Save();
        ProgressLine.Say($"{state.Name}: {batches} batches in {Seconds:0} s; validation cost {log[0].Validation:G6} untrained, {log[^1].Validation:G6} now; kept the weights of batch {state.Kept.Batches}");
        return path;
    }

    public void Dispose() => learner.Dispose();

    private static double Share(double used, double? limit) => limit is null ? 0 : used >= limit ? 1 : used / limit.Value;

    private Snapshot Latest() => new(learner.Policy.Export(), learner.Critic?.Export() ?? [], batches);

    private void Log(bool validate)
    {
        double cost = validate ? learner.Validate(state.ToModel(Latest())) : double.NaN;
        if (cost <= state.BestCost * (1 + learner.ValidationNoise)) state = state with { Kept = Latest(), BestCost = Math.Min(cost, state.BestCost) };
        log.Add(new(batches, Seconds, lessons.Sum(lesson => lesson.Change) / lessons.Count, lessons.Sum(lesson => lesson.Surprise) / lessons.Count, cost));
        lessons.Clear();
    }

    private string Save()
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        learner.Save(writer);
        Checkpoint now = state with { Latest = Latest(), Seconds = Seconds, RandomState = rng.State, Log = [.. log], LearnerState = stream.ToArray() };
        now.Write(Path.Join(folder, now.Name + Checkpoint.Extension));
        LearningCurve.Write(folder, now.Name, now.Log);
        return now.Export(now.Kept, folder);
    }
}
