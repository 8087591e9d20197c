using Nlns.Destroy;
using Nlns.Policies;
using Nlns.Repair;
using Nlns.Training.Networks;
using TorchSharp.Modules;
using static TorchSharp.torch;

namespace Nlns.Training.Learning;

/// <summary>
/// One way to train a policy by REINFORCE (Williams, 1992). With several threads the next update's repairs are sampled
/// during the gradient step, and so by weights that are one step old.
/// </summary>
internal abstract class Learner : IDisposable
{
    /// <summary>Clipping keeps one odd batch from throwing the weights off.</summary>
    private const double LargestGradient = 2;

    private readonly Hardware hardware;
    private readonly Rng rng;

    // One set is sampled while the gradient step reads the other.
    private Sampler[] current;
    private Sampler[] next;
    private bool isSampled;

    /// <param name="settings">The settings of the whole set.</param>
    /// <param name="destroy">The destroy of this operator.</param>
    /// <param name="policy">On the device.</param>
    /// <param name="rng">Seeds the samplers.</param>
    /// <param name="hardware">What it runs on.</param>
    /// <param name="partsPerThread">More parts share the work more evenly, and each has to set up a policy.</param>
    protected Learner(
        TrainingSettings settings,
        DestroySpec destroy,
        Network policy,
        Rng rng,
        Hardware hardware,
        int partsPerThread
    )
    {
        this.hardware = hardware;
        this.rng = rng;
        Settings = settings;
        Policy = policy;
        Optimizer = optim.Adam(policy.parameters(), settings.LearningRate);
        int parts = hardware.Threads == 1 || hardware.SamplesOnDevice ? 1 : partsPerThread * hardware.Threads;
        current = [.. Enumerable.Range(0, parts).Select(_ => new Sampler(settings.Policy, destroy))];
        next = [.. Enumerable.Range(0, parts).Select(_ => new Sampler(settings.Policy, destroy))];
    }

    public Network Policy { get; }
    public virtual Network? Critic => null;

    /// <summary>Later weights replace the kept ones unless they validate worse by more than this share.</summary>
    public abstract double ValidationNoise { get; }

    protected TrainingSettings Settings { get; }
    protected Adam Optimizer { get; }
    protected Device Device => hardware.Device;

    /// <summary>One update, at a progress from 0 to 1.</summary>
    public BatchStatistics Learn(double progress)
    {
        if (!isSampled)
            SampleInto(current, meanwhile: () => { });
        if (hardware.Threads == 1)
            return Update(current, progress);

        BatchStatistics statistics = default;
        SampleInto(next, meanwhile: () => statistics = Update(current, progress));
        (current, next) = (next, current);
        isSampled = true;
        return statistics;
    }

    /// <summary>
    /// The mean cost of a short search with this operator on held-out instances. Repair cost would not predict it.
    /// </summary>
    public abstract double Validate(OperatorModel model);

    /// <summary>Writes all that is needed to go on, besides the weights.</summary>
    public abstract void Save(BinaryWriter writer);

    public abstract void Load(BinaryReader reader);

    public void Dispose()
    {
        Optimizer.Dispose();
        Policy.Dispose();
        Critic?.Dispose();
    }

    protected static void Step(Adam optimizer, Network network, Tensor loss)
    {
        optimizer.zero_grad();
        loss.backward();
        nn.utils.clip_grad_norm_(network.parameters(), LargestGradient);
        AdamStep.Take(optimizer);
    }

    /// <summary>The number of the next pool member to destroy.</summary>
    protected abstract int PickMember(Rng rng);

    /// <summary>
    /// Destroys and repairs the sampler's members, which no other sampler has, and fills in its outcomes.
    /// </summary>
    protected abstract void Sample(Sampler sampler, IPolicy policy);

    /// <summary>The gradient step, given each repair's outcome and the log probability of its choices.</summary>
    protected abstract void Descend(Tensor outcomes, Tensor logProbabilities, Sampler[] samplers, double progress);

    /// <summary>The calling thread does the other work first, and then helps to sample.</summary>
    private void SampleInto(Sampler[] samplers, Action meanwhile)
    {
        // All that is random is settled here, so the result does not depend on which thread takes which part.
        foreach (Sampler sampler in samplers)
            sampler.Reset(rng.Next());
        for (int destroy = 0; destroy < Settings.BatchSize; destroy++)
        {
            int member = PickMember(rng);
            samplers[member % samplers.Length].Members.Add(member);
        }
        Weights weights = Policy.Export();
        var waiting = new System.Collections.Concurrent.ConcurrentQueue<Sampler>(
            samplers.Where(sampler => sampler.Members.Count > 0).OrderByDescending(sampler => sampler.Members.Count)
        );

        ParallelJobs.Run(Math.Min(hardware.Threads, waiting.Count + 1), thread =>
        {
            if (thread == 0)
                meanwhile();
            while (waiting.TryDequeue(out Sampler? sampler))
            {
                using DevicePolicy? onDevice = hardware.SamplesOnDevice ? new DevicePolicy(weights, Device) : null;
                Sample(sampler, onDevice ?? Kernels.Widest.Policy(Settings.Policy, weights));
            }
        });
    }

    private BatchStatistics Update(Sampler[] samplers, double progress)
    {
        DecisionLog[] choices = Array.ConvertAll(samplers, sampler => sampler.Choices);
        if (choices.All(log => log.IsEmpty))
            return default;

        using var scope = NewDisposeScope();
        Tensor logProbabilities = DecisionLog.LogProbabilities(choices, Policy, Device);
        Tensor outcomes = tensor(samplers.SelectMany(sampler => sampler.Outcomes).ToArray(), device: Device);
        Descend(outcomes, logProbabilities, samplers, progress);

        IEnumerable<Decision> repairs = samplers.SelectMany(sampler => sampler.Decisions);
        return new BatchStatistics(
            repairs.Average(repair => repair.Change / repair.Scale),
            -logProbabilities.mean().item<float>()
        );
    }
}
