using Nlns.Destroy;
using Nlns.Models;
using Nlns.Repair;
using Nlns.Search;
using Nlns.Training.Networks;
using static TorchSharp.torch;

namespace Nlns.Training.Learning;

/// <summary>REINFORCE in which several repairs of one destroy are each other's baseline.</summary>
internal sealed class CompactLearner(Recipe recipe, DestroySpec destroy, InstanceSource instances, Weights weights, Rng rng, Device device)
    : Learner(recipe, destroy, new CompactPolicy(weights, device), rng, device)
{
    private const int Samples = 16, ValidationInstances = 16, ValidationRepairs = 8000;

    /// <summary>For building the old routes again, which is safe and gets the search nowhere.</summary>
    private const double IdlePenalty = 0.3;

    private readonly AnnealingPool pool = new(instances, recipe.Pool, rng);
    private readonly Instance[] heldOut = instances.HeldOut(ValidationInstances);

    public override double ValidationNoise => 0.004;

    public override Lesson Learn(double progress)
    {
        using var scope = NewDisposeScope();
        Decision[] decisions = Decisions(Recipe.BatchSize * Samples);
        for (int first = 0; first < decisions.Length; first += Samples)
        {
            Removal.Begin(pool.Draw());
            Destroy.Choose(Removal, Rng);
            foreach (Decision decision in decisions.AsSpan(first, Samples)) decision.Problem.Begin(Removal);
        }
        if (SampleLogProbabilities() is not { } logProbabilities) return default;

        // Paying for surprise keeps the policy varied, which annealing needs more than its one best guess.
        Tensor rewards = (tensor(Array.ConvertAll(decisions, Reward), device: Device) - Recipe.Entropy!.Value * logProbabilities.detach()).view(-1, Samples);
        Tensor advantages = (rewards - rewards.mean([1], keepdim: true)).flatten();
        Optimizer.ParamGroups.Single().LearningRate = Recipe.LearningRate * (1 - progress);
        Descend(Optimizer, Policy, -(advantages * logProbabilities).mean());
        return LessonOf(logProbabilities);
    }

    public override double Validate(OperatorModel model)
    {
        var crew = new Crew(new Method(new ModelSet(model.Name, [model]), SimdEngine.Widest, Choice: OperatorChoice.Learned), 1);
        return heldOut.Average(instance => Solving.Solve(instance with { Vehicles = null }, crew, new Budget(new StopRule(Iterations: ValidationRepairs), default), 1).Plan.Cost);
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

    // How bad a bad repair is hardly matters, since annealing rejects it either way, and one lucky gain must not swamp a batch.
    private static float Reward(Decision decision)
    {
        double change = decision.Problem.Change / decision.Problem.Scale;
        return (float)(-Math.Sign(change) * Math.Log(1 + Math.Abs(change)) - (Math.Abs(change) < LearnedOperator.Unchanged ? IdlePenalty : 0));
    }
}
