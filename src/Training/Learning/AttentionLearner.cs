using Nlns.Destroy;
using Nlns.Models;
using Nlns.Problem;
using Nlns.Repair;
using Nlns.Routing;
using Nlns.Search;
using Nlns.Training.Networks;
using TorchSharp.Modules;
using static TorchSharp.torch;

namespace Nlns.Training.Learning;

/// <summary>The paper's training (section 3.2.2): REINFORCE with a critic as the baseline. Each repaired solution replaces the one it came from.</summary>
internal sealed class AttentionLearner : Learner
{
    private const int ValidationInstances = 500, ValidationRounds = 40, CriticHaste = 5;
    private readonly InstanceSource instances;
    private readonly Instance[] heldOut;
    private readonly Adam criticOptimizer;
    private readonly Trace starts = new(PolicyKind.Attention);
    private readonly Draft draft = new();

    /// <summary>Routes only: an instance is drawn again from its number when its turn comes.</summary>
    private readonly List<Tour[]> pool = [];
    private long drawn;

    public AttentionLearner(Recipe recipe, DestroySpec destroy, InstanceSource instances, Weights policy, Weights critic, Rng rng, Device device)
        : base(recipe, destroy, new AttentionPolicy(policy, device), rng, device)
    {
        (this.instances, heldOut, Critic) = (instances, instances.HeldOut(ValidationInstances), new Critic(critic, device));
        criticOptimizer = optim.Adam(Critic.parameters(), CriticHaste * recipe.LearningRate);
    }

    public override Network Critic { get; }
    public override double ValidationNoise => 0;

    public override Lesson Learn(double progress)
    {
        using var scope = NewDisposeScope();
        Decision[] decisions = Decisions(Recipe.BatchSize);
        starts.Clear();
        var begun = Array.ConvertAll(decisions, Begin);
        Tensor? logProbabilities = SampleLogProbabilities();
        var costs = new float[decisions.Length];
        foreach (var (index, (number, solution, cut)) in begun.Index())
        {
            RepairProblem problem = decisions[index].Problem;
            costs[index] = (float)(problem.Change + cut) / AttentionFeatures.SideOf(problem.Geometry);
            if (problem.Pieces.TryAssemble(draft) && draft.TryCommit(Prices.MostTolerated)) pool[number] = solution.ToTours();
        }
        if (logProbabilities is null) return default;

        Tensor excess = tensor(costs, device: Device) - Critic.forward(starts.ToBatch(Device));
        Descend(Optimizer, Policy, (excess.detach() * logProbabilities).mean());
        Descend(criticOptimizer, Critic, excess.square().mean());
        return LessonOf(logProbabilities);
    }

    public override double Validate(OperatorModel model)
    {
        var crew = new Crew(new Method(new ModelSet(model.Name, [model]), SimdEngine.Widest, SearchKind.Paper), 1);
        var budget = new Budget(new StopRule(Iterations: ValidationRounds * heldOut.Length), default);
        Solution[] solutions = Array.ConvertAll(heldOut, instance =>
        {
            var solving = new Solving(instance with { Vehicles = null }, crew, budget, 1);
            return new Solution(solving.Geometry, solving.FeasibleStart());
        });
        PaperBatchSearch.Search(crew.Workers[0], solutions, budget.Take(1, 1));
        return solutions.Average(solution => solution.Length);
    }

    public override void Save(BinaryWriter writer)
    {
        Optimizer.save_state_dict(writer);
        criticOptimizer.save_state_dict(writer);
        writer.Write(drawn);
        foreach (Tour[] tours in pool) writer.WriteTours(tours);
    }

    public override void Load(BinaryReader reader)
    {
        Optimizer.load_state_dict(reader);
        criticOptimizer.load_state_dict(reader);
        drawn = reader.ReadInt64();
        while (pool.Count < Math.Min(drawn, Recipe.Pool)) pool.Add(reader.ReadTours(instances[pool.Count]));
        Optimizer.ParamGroups.Single().LearningRate = Recipe.LearningRate;
        criticOptimizer.ParamGroups.Single().LearningRate = CriticHaste * Recipe.LearningRate;
    }

    private (int Number, Solution Solution, double Cut) Begin(Decision decision)
    {
        int number = (int)(drawn++ % Recipe.Pool);
        var geometry = new Geometry(instances[number] with { Vehicles = null });
        if (number == pool.Count) pool.Add(Starts.Greedy(geometry));
        var solution = new Solution(geometry, pool[number]);
        Removal.Begin(solution);
        Destroy.Choose(Removal, Rng);
        decision.Problem.Begin(Removal);
        starts.AddStart(decision);
        return (number, solution, -decision.Problem.Change);
    }
}
