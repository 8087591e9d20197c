using Nlns.CommandLine;
using Nlns.Models;
using Nlns.Search;

namespace Nlns.Training.Comparing;

/// <summary>Runs sets on the same instances with the same seeds and effort, each run on one thread.</summary>
internal sealed record Contest(double SecondsPerCustomer, long? Iterations, OperatorChoice Choice, long Seed, int Threads)
{
    private const int WarmUpIterations = 200;

    /// <summary>The mean cost over the seeds, by instance and then by set.</summary>
    public double[][] Costs(Instance[] instances, ModelSet[] sets, int seeds)
    {
        var costs = new double[instances.Length][];
        int taken = -1;
        SideBySide.Run(Threads, _ =>
        {
            Crew[] crews = [.. sets.Select(set => new Crew(new Method(set, SimdEngine.Widest, Choice: Choice), 1))];

            // Compilation would otherwise be charged to whichever set runs first.
            foreach (Crew crew in crews) Solving.Solve(instances[0] with { Vehicles = null }, crew, new Budget(new StopRule(Iterations: WarmUpIterations), default), Seed);
            for (int index; (index = Interlocked.Increment(ref taken)) < instances.Length;)
            {
                ProgressLine.Show($"instance {index + 1} of {instances.Length}");
                Instance instance = instances[index];
                var limits = new StopRule(Iterations is null ? SecondsPerCustomer * instance.CustomerCount : null, Iterations);
                costs[index] = Array.ConvertAll(crews, crew => Enumerable.Range(0, seeds).Average(run => Solving.Solve(instance, crew, new Budget(limits, default), Seed + run).Plan.Cost));
            }
        });
        ProgressLine.Clear();
        return costs;
    }

    /// <summary>In per cent; 0 where both cost nothing.</summary>
    public static double Gap(double cost, double reference) => reference > 0 ? 100 * (cost / reference - 1) : 0;
}
