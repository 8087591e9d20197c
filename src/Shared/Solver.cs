using Nlns.Models;
using Nlns.Problem;
using Nlns.Search;

namespace Nlns;

/// <summary>Solves vehicle routing problems.</summary>
public static class Solver
{
    /// <summary>Searches until a limit is reached and returns the best plan, checked against the instance.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="options">Limits, seed, threads and models.</param>
    /// <param name="progress">Told now and then, on the calling thread, where the search stands.</param>
    /// <param name="cancellation">Ends the search early; the best plan so far is returned.</param>
    /// <exception cref="InputException">The instance is impossible, or an option or a model cannot be used.</exception>
    /// <exception cref="NoSolutionException">No feasible plan was found within the limits.</exception>
    public static Plan Solve(Instance instance, SolveOptions? options = null, Action<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= new SolveOptions();
        if (options.Threads is < 1 or > Limits.Threads) throw new InputException($"the threads must be between 1 and {Limits.Threads}");
        if (options.TimeLimit < TimeSpan.Zero || options.Iterations < 0) throw new InputException("a limit is negative");

        var budget = new Budget(new StopRule(options.TimeLimit?.TotalSeconds, options.Iterations).For(instance), cancellation);
        var method = new Method(options.Models is null ? ModelSet.Shipped(instance.Split) : ModelSet.Read(options.Models), SimdEngine.Widest);
        return Solving.Solve(instance, new Crew(method, options.Threads), budget, options.Seed, options.Initial, progress).Plan;
    }
}
