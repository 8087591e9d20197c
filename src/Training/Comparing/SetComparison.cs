using Nlns.CommandLine;
using Nlns.Engines;
using Nlns.Policies;
using Nlns.Search;

namespace Nlns.Training.Comparing;

/// <summary>Runs sets on the same instances with the same seeds and effort, each run on one thread.</summary>
/// <param name="Options">Its threads take a run each. Its iterations, if any, replace the time.</param>
/// <param name="SecondsPerCustomer">The time that each run gets.</param>
/// <param name="Engines">Each set runs on the engine that the solver would give it.</param>
internal sealed record SetComparison(SolveOptions Options, double SecondsPerCustomer, EngineChoice Engines)
{
    private const int WarmUpIterations = 200;

    /// <summary>Returns the scores by instance, then by seed, and then by entrant.</summary>
    public Score[][][] Run(
        Instance[] instances,
        Entrant[] entrants,
        int seeds,
        CancellationToken cancellation = default
    )
    {
        Score[][][] scores = Array.ConvertAll(instances, _ => new Score[seeds][]);

        // Compilation would otherwise be charged to whichever set runs first.
        foreach (Entrant entrant in entrants)
            WarmUp(instances[0], entrant);

        int taken = -1;
        ParallelJobs.Run(Options.Threads, _ =>
        {
            var cache = new WorkerCache();
            for (
                int next = Interlocked.Increment(ref taken);
                next < instances.Length * seeds;
                next = Interlocked.Increment(ref taken)
            )
            {
                var (index, seed) = Math.DivRem(next, seeds);
                ProgressLine.Show($"instance {index + 1} of {instances.Length}");
                scores[index][seed] = Array.ConvertAll(entrants, entrant =>
                    Solve(
                        instances[index],
                        OptionsFor(instances[index], entrant) with
                        {
                            WorkerCache = cache,
                            Seed = Options.Seed + seed,
                        },
                        cancellation
                    )
                );
            }
        });
        ProgressLine.Clear();
        foreach (string note in Engines.Notes)
            ProgressLine.Say($"note: {note}");
        return scores;
    }

    public void WarmUp(Instance instance, Entrant entrant) =>
        Solve(
            instance,
            OptionsFor(instance, entrant) with
            {
                Iterations = WarmUpIterations,
                TimeLimit = null,
            },
            CancellationToken.None
        );

    public SolveOptions OptionsFor(Instance instance, Entrant entrant)
    {
        ModelSet set = entrant.Set.For(instance);
        IEngine engine;
        lock (Engines)
            engine = Engines.For(set);
        return Options with
        {
            ModelSet = set,
            Engine = engine,
            Operators = entrant.Operators ?? Options.Operators,
            Threads = 1,
            TimeLimit = Options.Iterations is null
                ? TimeSpan.FromSeconds(SecondsPerCustomer * instance.CustomerCount)
                : null,
        };
    }

    public static Score Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        try
        {
            return Score.Of(instance, Solver.Solve(instance, options, cancellation: cancellation));
        }
        catch (NoSolutionException)
        {
            return Score.Failed;
        }
    }
}
