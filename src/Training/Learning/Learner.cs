using Nlns.Destroy;
using Nlns.Models;
using Nlns.Repair;
using Nlns.Training.Networks;
using TorchSharp.Modules;
using static TorchSharp.torch;

namespace Nlns.Training.Learning;

/// <summary>The means over one batch.</summary>
/// <param name="Change">Of a repair's cost against what was cut, in mean cut edges.</param>
/// <param name="Surprise">Of a repair's negative log probability.</param>
internal readonly record struct Lesson(double Change, double Surprise);

/// <summary>One way to train a policy by reinforcement.</summary>
internal abstract class Learner(Recipe recipe, DestroySpec destroy, Network policy, Rng rng, Device device) : IDisposable
{
    private readonly Dictionary<Decision, int> numbers = [];
    private Decision[] decisions = [];

    public Network Policy => policy;
    public virtual Network? Critic => null;

    /// <summary>Later weights replace the kept ones unless they validate worse by more than this share.</summary>
    public abstract double ValidationNoise { get; }

    protected Adam Optimizer { get; } = optim.Adam(policy.parameters(), recipe.LearningRate);
    protected IDestroy Destroy { get; } = destroy.Create();
    protected Removal Removal { get; } = new();
    protected Trace Trace { get; } = new(recipe.Policy);
    protected Recipe Recipe => recipe;
    protected Rng Rng => rng;
    protected Device Device => device;

    /// <summary>One update, at a progress from 0 to 1.</summary>
    public abstract Lesson Learn(double progress);

    /// <summary>The mean cost that a short search with this operator alone reaches on held-out instances. Repair cost would not predict it.</summary>
    public abstract double Validate(OperatorModel model);

    /// <summary>Writes all that is needed to go on, besides the weights.</summary>
    public abstract void Save(BinaryWriter writer);

    public abstract void Load(BinaryReader reader);

    public void Dispose()
    {
        Optimizer.Dispose();
        policy.Dispose();
        Critic?.Dispose();
    }

    protected Decision[] Decisions(int count)
    {
        if (decisions.Length == count) return decisions;
        decisions = [.. Enumerable.Range(0, count).Select(_ => new Decision())];
        foreach (var (number, decision) in decisions.Index()) numbers[decision] = number;
        return decisions;
    }

    /// <summary>Samples the begun repairs to their end, one at a time so that each stays in the cache. Null if none had a choice.</summary>
    protected Tensor? SampleLogProbabilities()
    {
        Trace.Clear();
        var rollout = new Rollout(Trace.Features, Kernels.Widest.Policy(recipe.Policy, policy.Export()), samples: true)
        {
            OnChoice = (decision, chosen) => Trace.Add(decision, chosen, numbers[decision]),
        };
        foreach (Decision decision in decisions) rollout.Run([decision], rng);
        return Trace.IsEmpty ? null : Trace.LogProbabilities(policy, decisions.Length, device);
    }

    protected static void Descend(Adam optimizer, Network network, Tensor loss)
    {
        const double LargestGradient = 2;
        optimizer.zero_grad();
        loss.backward();
        nn.utils.clip_grad_norm_(network.parameters(), LargestGradient);
        optimizer.step();
    }

    protected Lesson LessonOf(Tensor logProbabilities) => new(decisions.Average(decision => decision.Problem.Change / decision.Problem.Scale), -logProbabilities.mean().item<float>());
}
