using Nlns.Data;
using Nlns.Destroy;
using Nlns.Policies;
using Nlns.Repair;
using Nlns.Repair.Plain.Links;
using Nlns.Routing;
using Nlns.Search.Starts;
using Nlns.Training.Networks;
using TorchSharp.Modules;
using static TorchSharp.torch;

namespace Nlns.Training.Learning;

/// <summary>
/// The training of Hottung and Tierney (2020, section 3.2.2): REINFORCE with a critic as the baseline. Each repaired
/// solution replaces the one that it came from.
/// </summary>
internal sealed class AttentionLearner : Learner
{
    private const int ValidationInstances = 500;
    private const int ValidationRounds = 40;

    /// <summary>The critic learns this many times faster than the policy, as in the paper.</summary>
    private const int CriticRateFactor = 5;

    private readonly InstanceSource instances;
    private readonly Instance[] heldOut;
    private readonly Adam criticOptimizer;

    /// <summary>
    /// Routes only, and none before a member's first turn. Its instance is drawn again from its number.
    /// </summary>
    private readonly List<RouteSnapshot[]> pool = [];

    private long picked;

    public AttentionLearner(
        TrainingSettings settings,
        DestroySpec destroy,
        InstanceSource instances,
        NetworkWeights weights,
        Rng rng,
        Hardware hardware
    )
        : base(
            settings,
            destroy,
            new AttentionPolicy(weights.Policy, hardware.Device),
            rng,
            hardware,
            partsPerThread: 1
        )
    {
        this.instances = instances;
        heldOut = instances.HeldOut(ValidationInstances);
        Critic = new Critic(weights.Critic, hardware.Device);
        criticOptimizer = optim.Adam(Critic.parameters(), CriticRateFactor * settings.LearningRate);
    }

    public override Network Critic { get; }
    public override double ValidationNoise => 0;

    public override double Validate(OperatorModel model)
    {
        var options = new SolveOptions { ModelSet = new ModelSet(model.Name, [model]), Iterations = ValidationRounds };
        var solver = new PaperBatchSolver(options, heldOut.Length, CancellationToken.None);
        foreach (Instance instance in heldOut)
            solver.Add(instance with { Vehicles = null });
        return solver.Solve().Average(plan => plan.Cost);
    }

    public override void Save(BinaryWriter writer)
    {
        Optimizer.save_state_dict(writer);
        criticOptimizer.save_state_dict(writer);
        writer.Write(picked);
        foreach (RouteSnapshot[] routes in pool)
            writer.WriteRoutes(routes);
    }

    public override void Load(BinaryReader reader)
    {
        Optimizer.load_state_dict(reader);
        criticOptimizer.load_state_dict(reader);
        picked = reader.ReadInt64();
        for (int member = 0; member < Math.Min(picked, Settings.Pool); member++)
            pool.Add(reader.ReadRoutes(instances[member]));

        // The saved state holds the earlier rates, which the user may have changed.
        Optimizer.ParamGroups.Single().LearningRate = Settings.LearningRate;
        criticOptimizer.ParamGroups.Single().LearningRate = CriticRateFactor * Settings.LearningRate;
    }

    protected override int PickMember(Rng rng)
    {
        int member = (int)(picked % Settings.Pool);
        picked++;
        if (member == pool.Count)
            pool.Add([]);
        return member;
    }

    protected override void Sample(Sampler sampler, IPolicy policy)
    {
        List<(int Member, Solution Solution, RepairProblem Problem, double CutLength)> begun = [];
        foreach (int member in sampler.Members)
        {
            Solution solution = SolutionOf(member);
            Decision decision = sampler.Begin(solution, repairs: 1);
            sampler.Starts.AddRows(decision);
            begun.Add((member, solution, UndirectedDecision.ProblemOf(decision), -decision.Change));
        }
        sampler.Finish(policy);

        var move = new Move();
        foreach (var (member, solution, problem, cutLength) in begun)
        {
            // The paper's cost is the length of the new links, in the unit square.
            sampler.Outcomes.Add(
                (float)(problem.Change + cutLength) / AttentionFeatures.SideOf(problem.Data.Distances)
            );
            if (problem.Fragments.TryAssemble(move) && move.TryCommit(CostEvaluator.LargestThreshold))
                pool[member] = solution.ToRoutes();
        }
    }

    protected override void Descend(Tensor outcomes, Tensor logProbabilities, Sampler[] samplers, double progress)
    {
        DecisionBatch starts = DecisionLog.ToBatch(Array.ConvertAll(samplers, sampler => sampler.Starts), Device);
        Tensor excess = outcomes.Minus(Critic.forward(starts));
        Step(Optimizer, Policy, (excess.detach() * logProbabilities).mean());
        Step(criticOptimizer, Critic, (excess * excess).mean());
    }

    private Solution SolutionOf(int member)
    {
        var data = new ProblemData(instances[member]);
        if (pool[member].Length == 0)
            pool[member] = NearestNeighbourStart.Build(data);
        return new Solution(data, pool[member]);
    }
}
