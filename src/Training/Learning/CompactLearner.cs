using Nlns.Destroy;
using Nlns.Policies;
using Nlns.Repair;
using Nlns.Training.Networks;
using static TorchSharp.torch;

namespace Nlns.Training.Learning;

/// <summary>REINFORCE in which several repairs of one destroy are each other's baseline.</summary>
internal sealed class CompactLearner(
    TrainingSettings settings,
    DestroySpec destroy,
    InstanceSource instances,
    Weights weights,
    Rng rng,
    Hardware hardware
) : Learner(settings, destroy, new CompactPolicy(weights, hardware.Device), rng, hardware, partsPerThread: 6)
{
    /// <summary>More give a surer baseline, and leave room for fewer destroys.</summary>
    private const int RepairsPerDestroy = 16;

    /// <summary>For building the old routes again, which is safe and gets the search nowhere.</summary>
    private const double RebuildPenalty = 0.3;

    /// <summary>Under time windows most changes fail, so with a low penalty a policy would only ever rebuild.</summary>
    private const double FleetRebuildPenalty = 2;

    private const int ValidationInstances = 16;
    private const int ValidationRepairs = 8000;

    private readonly AnnealingPool pool = new(instances, settings.Pool);
    private readonly Instance[] heldOut = instances.HeldOut(ValidationInstances);

    public override double ValidationNoise => 0.004;

    public override double Validate(OperatorModel model)
    {
        var options = new SolveOptions
        {
            ModelSet = new ModelSet(model.Name, [model]),
            Operators = model.Destroy.ExchangesTails ? OperatorChoice.All : OperatorChoice.Learned,
            Iterations = ValidationRepairs,
            Threads = 1,
        };
        return heldOut.Average(instance => Solver.Solve(instance with { Vehicles = null }, options).Cost);
    }

    public override void Save(BinaryWriter writer)
    {
        Optimizer.save_state_dict(writer);
        pool.Save(writer);
    }

    public override void Load(BinaryReader reader)
    {
        Optimizer.load_state_dict(reader);
        pool.Load(reader);
    }

    protected override int PickMember(Rng rng) => pool.Pick(rng);

    protected override void Sample(Sampler sampler, IPolicy policy)
    {
        foreach (int member in sampler.Members)
            sampler.Begin(pool.Advance(member, sampler.Classic, sampler.Rng), RepairsPerDestroy);
        sampler.Finish(policy);
        sampler.Outcomes.AddRange(sampler.Decisions.Select(Reward));
    }

    protected override void Descend(Tensor outcomes, Tensor logProbabilities, Sampler[] samplers, double progress)
    {
        // The entropy bonus keeps the policy varied, which annealing needs more than its one best guess.
        Tensor rewards = outcomes
            .Minus(logProbabilities.detach().Times(Settings.Entropy!.Value))
            .view(-1, RepairsPerDestroy);
        Tensor advantages = rewards.Minus(rewards.mean([1], keepdim: true)).flatten();
        Optimizer.ParamGroups.Single().LearningRate = Settings.LearningRate * (1 - progress);
        Step(Optimizer, Policy, -(advantages * logProbabilities).mean());
    }

    // How bad a bad repair is hardly matters, since annealing rejects it either way. One lucky gain must not swamp a
    // batch.
    private float Reward(Decision repair)
    {
        double change = repair.Change / repair.Scale;
        double gain = -Math.Sign(change) * Math.Log(1 + Math.Abs(change));
        double rebuildPenalty = Settings.Policy == PolicyKind.Fleet ? FleetRebuildPenalty : RebuildPenalty;
        return (float)(gain - (repair.RebuiltOldRoutes ? rebuildPenalty : 0));
    }
}
