using Nlns.Destroy;
using Nlns.Models;
using Nlns.Repair;

namespace Nlns.Search;

internal enum SearchKind { Anneal, Paper }

internal enum OperatorChoice { All, Learned, Classic }

/// <summary>A thread's own operators and random stream.</summary>
internal sealed record Worker(Operator[] Operators, Rng Rng);

internal sealed record OperatorUse(string Name, bool Learned, long Calls, long Accepted);

/// <summary>How to search: everything but the instance and the budget.</summary>
internal sealed record Method(ModelSet Models, IEngine Engine, SearchKind Search = SearchKind.Anneal, OperatorChoice Choice = OperatorChoice.All)
{
    private static readonly DestroySpec Strings = new(DestroyKind.Strings, 9), LongEdges = new(DestroyKind.Edges, 4);

    public Operator[] CreateOperators()
    {
        // The paper's operators are all learned, and its baseline pairs their destroys with the classic repair.
        if (Search == SearchKind.Paper && Choice == OperatorChoice.Classic)
            return [.. Models.Operators.Select(model => Kernels.Widest.Classic($"classic-{model.Destroy}", model.Destroy))];
        if (Search == SearchKind.Paper) return [.. Models.Operators.Select(CreateLearned)];
        if (Choice == OperatorChoice.Learned) return [.. Models.Operators.Select(CreateLearned), .. LongEdgeStandIn()];
        Operator classic = Kernels.Widest.Classic("classic", Strings);
        return Choice == OperatorChoice.Classic ? [classic] : [.. BesideClassic().Select(CreateLearned), .. LongEdgeStandIn(), classic];
    }

    // A policy repairs cut long edges well without having been trained on them, so a set that has none for them lends its first.
    private Operator[] LongEdgeStandIn() => Models.Operators is [var first, ..] && Models.Operators.All(model => model.Destroy.Kind != DestroyKind.Edges)
        ? [CreateLearned(first, $"{first.Name} on long edges", LongEdges)] : [];

    // The classic operator repairs strings as well as a policy does, and faster, so a set's other operators get the time.
    private IEnumerable<OperatorModel> BesideClassic() =>
        Models.Operators.Any(model => model.Destroy.Kind is not (DestroyKind.Strings or DestroyKind.Edges)) ? Models.Operators.Where(model => model.Destroy.Kind != DestroyKind.Strings) : Models.Operators;

    // The paper's search takes the attention policy's best action; the compact policy is trained to be sampled.
    private Operator CreateLearned(OperatorModel model) => CreateLearned(model, model.Name, model.Destroy);

    private Operator CreateLearned(OperatorModel model, string name, DestroySpec destroy)
    {
        IPolicy policy = Engine.Open(model);
        return new LearnedOperator(name, destroy, new Rollout(Kernels.Widest.Features(model.Kind), policy, samples: model.Kind == PolicyKind.Compact), policy.BatchSize);
    }
}

/// <summary>The workers of one run, or of several runs in a row.</summary>
internal sealed class Crew(Method method, int threads)
{
    public Method Method => method;
    public Worker[] Workers { get; } = [.. Enumerable.Range(0, threads).Select(_ => new Worker(method.CreateOperators(), new Rng(0)))];

    /// <summary>The stream for what happens between the workers' stints.</summary>
    public Rng Rng { get; } = new(0);

    public OperatorUse[] Uses => [.. Workers[0].Operators.Select((first, index) =>
        new OperatorUse(first.Name, first.Learned, Workers.Sum(worker => worker.Operators[index].Calls), Workers.Sum(worker => worker.Operators[index].Accepted)))];

    public void Reset(long seed)
    {
        Rng.State = (ulong)seed;
        foreach (Worker worker in Workers)
        {
            worker.Rng.State = Rng.Next();
            foreach (Operator used in worker.Operators) used.ResetCounts();
        }
    }

    /// <summary>Runs a job for each worker's index, and returns the results in that order.</summary>
    public T[] Run<T>(Func<int, T> job)
    {
        var results = new T[threads];
        SideBySide.Run(threads, index => results[index] = job(index));
        return results;
    }
}
