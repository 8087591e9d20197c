using Nlns.CommandLine;
using Nlns.Engines;
using Nlns.Policies;
using Nlns.Search;

namespace Nlns.Training.Comparing;

/// <summary>Runs sets on the same instances with the same seeds and effort, each run on one thread.</summary>
/// <param name="options">Its threads take an instance each. Its iterations, if any, replace the time.</param>
/// <param name="secondsPerCustomer">The time that each run gets.</param>
/// <param name="engines">Each set runs on the engine that the solver would give it.</param>
internal sealed class SetComparison(SolveOptions options, double secondsPerCustomer, EngineChoice engines)
{
    private const int WarmUpIterations = 200;

    /// <summary>Returns the gap in per cent, which is 0 where both cost nothing.</summary>
    public static double Gap(double cost, double reference) => reference > 0 ? 100 * (cost / reference - 1) : 0;

    /// <summary>The mean cost over the seeds, by instance and then by set.</summary>
    public double[][] Costs(Instance[] instances, ModelSet[] sets, int seeds)
    {
        SolveOptions[] bySet = Array.ConvertAll(sets, set =>
            options with
            {
                ModelSet = set,
                Engine = engines.For(set),
                Threads = 1,
            }
        );
        var costs = new double[instances.Length][];
        int taken = -1;
        ParallelJobs.Run(options.Threads, _ =>
        {
            var cache = new WorkerCache();
            SolveOptions[] own = Array.ConvertAll(bySet, shared => shared with { WorkerCache = cache });

            // Compilation would otherwise be charged to whichever set runs first.
            foreach (SolveOptions set in own)
                Solver.Solve(instances[0] with { Vehicles = null }, set with { Iterations = WarmUpIterations });
            for (
                int index = Interlocked.Increment(ref taken);
                index < instances.Length;
                index = Interlocked.Increment(ref taken)
            )
            {
                ProgressLine.Show($"instance {index + 1} of {instances.Length}");
                Instance instance = instances[index];
                costs[index] = Array.ConvertAll(own, set => MeanCost(instance, set, seeds));
            }
        });
        ProgressLine.Clear();
        foreach (string note in engines.Notes)
            ProgressLine.Say($"note: {note}");
        return costs;
    }

    private double MeanCost(Instance instance, SolveOptions set, int seeds)
    {
        TimeSpan? time = set.Iterations is null
            ? TimeSpan.FromSeconds(secondsPerCustomer * instance.CustomerCount)
            : null;
        return Enumerable
            .Range(0, seeds)
            .Average(run => Solver.Solve(instance, set with { TimeLimit = time, Seed = set.Seed + run }).Cost);
    }
}
