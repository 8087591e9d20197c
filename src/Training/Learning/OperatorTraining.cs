using System.Diagnostics;
using Nlns.CommandLine;
using Nlns.Policies;

namespace Nlns.Training.Learning;

/// <summary>Trains one operator: updates, validation, the log and checkpoints.</summary>
internal sealed class OperatorTraining : IDisposable
{
    private const int UpdatesPerLogRow = 100;

    /// <summary>
    /// Checkpoints come this often, unless writing them would take more than their share of the time.
    /// </summary>
    private const double CheckpointSeconds = 2;
    private const double CheckpointShare = 0.02;

    private readonly Learner learner;
    private readonly Rng rng;
    private readonly string folder;
    private readonly List<LogRow> log;
    private readonly List<BatchStatistics> sinceLastRow = [];
    private readonly Stopwatch clock = new();
    private Checkpoint state;
    private long batches;
    private double nextCheckpoint;

    public OperatorTraining(Checkpoint start, InstanceSource instances, Hardware hardware, string folder)
    {
        this.folder = folder;
        state = start;
        rng = new Rng(start.RandomState);
        log = [.. start.Log];
        batches = start.Latest.Batches;
        learner =
            start.Settings.Policy != PolicyKind.Attention
                ? new CompactLearner(start.Settings, start.Destroy, instances, start.Latest.Policy, rng, hardware)
                : new AttentionLearner(start.Settings, start.Destroy, instances, start.Latest, rng, hardware);
        using var saved = new BinaryReader(new MemoryStream(start.LearnerState));
        if (start.LearnerState.Length > 0)
            learner.Load(saved);
    }

    private double Seconds => state.Seconds + clock.Elapsed.TotalSeconds;

    /// <summary>
    /// Goes on until the settings' batches or these seconds, earlier runs included, are used up. Returns the model's
    /// path.
    /// </summary>
    public string Run(double? seconds, CancellationToken cancellation)
    {
        if (log.Count == 0)
            AddLogRow(validate: true);
        clock.Start();
        for (
            double progress = Progress(seconds);
            progress < 1 && !cancellation.IsCancellationRequested;
            progress = Progress(seconds)
        )
        {
            Update(progress);
            if (Seconds >= nextCheckpoint)
                Save();
        }
        if (log[^1].Batch < batches || double.IsNaN(log[^1].Validation))
            AddLogRow(validate: true);

        string path = Save();
        string costs = $"validation cost {log[0].Validation:G6} at first, {log[^1].Validation:G6} now";
        ProgressLine.Say(
            $"{state.Name}: {batches} batches in {Seconds:0} s; {costs}; kept the weights of batch {state.Kept.Batches}"
        );
        return path;
    }

    public void Dispose() => learner.Dispose();

    private static double Share(double used, double? limit)
    {
        if (limit is null)
            return 0;
        return used >= limit ? 1 : used / limit.Value;
    }

    private double Progress(double? seconds) =>
        Math.Max(Share(batches, state.Settings.Batches), Share(Seconds, seconds));

    private void Update(double progress)
    {
        BatchStatistics statistics = learner.Learn(progress);
        sinceLastRow.Add(statistics);
        batches++;
        bool validate = batches % state.Settings.ValidateEvery == 0;
        if (validate || batches % UpdatesPerLogRow == 0)
            AddLogRow(validate);
        ProgressLine.Show(
            $"{state.Name}  {progress:P0}  batch {batches}  {Seconds:0} s  "
                + $"repair change {statistics.Change:0.00}  best validation {state.BestCost:G6}"
        );
    }

    private NetworkWeights Latest() => new(learner.Policy.Export(), learner.Critic?.Export() ?? [], batches);

    private void AddLogRow(bool validate)
    {
        double cost = validate ? learner.Validate(state.ToModel(Latest())) : double.NaN;
        if (cost <= state.BestCost * (1 + learner.ValidationNoise))
            state = state with { Kept = Latest(), BestCost = Math.Min(cost, state.BestCost) };

        // Without an update since the last row, these are NaN.
        double change = sinceLastRow.Sum(batch => batch.Change) / sinceLastRow.Count;
        double negativeLogProbability = sinceLastRow.Sum(batch => batch.NegativeLogProbability) / sinceLastRow.Count;
        log.Add(new LogRow(batches, Seconds, change, negativeLogProbability, cost));
        sinceLastRow.Clear();
    }

    private string Save()
    {
        double before = Seconds;
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        learner.Save(writer);
        Checkpoint now = state with
        {
            Latest = Latest(),
            Seconds = Seconds,
            RandomState = rng.State,
            Log = [.. log],
            LearnerState = stream.ToArray(),
        };
        now.Write(now.PathIn(folder));
        LearningCurve.Write(folder, now.Name, now.Log);
        string path = now.Export(now.Kept, folder);
        nextCheckpoint = Seconds + Math.Max(CheckpointSeconds, (Seconds - before) / CheckpointShare);
        return path;
    }
}
