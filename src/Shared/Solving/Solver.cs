using Nlns.Model;
using Nlns.Plans.Saved;
using Nlns.Search;
using Nlns.Solving;

namespace Nlns;

/// <summary>Solves vehicle routing problems.</summary>
public static class Solver
{
    private const string UnusedProgress =
        "the day was planned from its beginning, with no account of what is done or where the vehicles are; "
        + "give the present time to replan it";

    /// <summary>Searches until a limit is reached and returns the best plan, checked against the instance.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="options">Limits, seed, threads and models.</param>
    /// <param name="progress">Told now and then, on the calling thread, where the search stands.</param>
    /// <param name="cancellation">Ends the search early; the best plan so far is returned.</param>
    /// <exception cref="InputException">The instance is impossible, or an option or a model cannot be used.</exception>
    /// <exception cref="NoSolutionException">No feasible plan was found within the limits.</exception>
    public static Plan Solve(
        Instance instance,
        SolveOptions? options = null,
        Action<SolveProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= new SolveOptions();
        options.Validate();

        var budget = new Budget(options.Criteria.OrDefaultFor(instance), cancellation);
        string[] unused =
            options.Now is null && !instance.IsPlain && SaysWhatHasHappened(instance.Fleet) ? [UnusedProgress] : [];
        options =
            options.Now is null && options.Initial?.Day is not null
                ? options with
                {
                    Initial = PlanMatching.ToPlan(instance, SavedPlan.Of(options.Initial) with { Now = null }),
                }
                : options;
        IRestatement? restated = Restated(instance, options);
        Instance searched = restated?.Instance ?? instance;
        WorkerPool workers = options.WorkersFor(searched, budget);
        workers.Reset(options.Seed);

        var search = new InstanceSearch(
            searched,
            workers,
            budget,
            restated is null ? options.Initial : restated.Initial,
            Report,
            options.OnAccepted
        );
        Plan found = search.Run();
        Plan plan = restated?.ToOriginal(found) ?? found;
        PlanStatistics statistics = workers.Statistics(budget, options.Seed) with
        {
            CheapestCost = plan.Cost - search.BalanceCost,
        };
        return new Plan(plan)
        {
            Warnings = [.. unused, .. plan.Warnings],
            Statistics = search.IsOptimal ? statistics with { Ending = SearchEnding.Optimal } : statistics,
        };

        void Report(double? bestCost) =>
            progress?.Invoke(new SolveProgress(budget.Seconds, budget.Iterations, bestCost));
    }

    /// <summary>
    /// Searches as <see cref="Solve"/> does, on threads of its own, so that it blocks none of the thread pool's.
    /// </summary>
    /// <param name="instance">The problem.</param>
    /// <param name="options">Limits, seed, threads and models.</param>
    /// <param name="progress">Is told now and then where the search stands.</param>
    /// <param name="cancellation">Ends the search early. The task then gives the best plan so far.</param>
    /// <exception cref="InputException">The instance is impossible, or an option or a model cannot be used.</exception>
    /// <exception cref="NoSolutionException">No feasible plan was found within the limits.</exception>
    public static Task<Plan> SolveAsync(
        Instance instance,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        return Task.Factory.StartNew(
            () => Solve(instance, options, now => progress?.Report(now), cancellation),
            CancellationToken.None,
            TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
            TaskScheduler.Default
        );
    }

    private static bool SaysWhatHasHappened(Fleet fleet) =>
        fleet.Stops.Any(stop => stop.IsDone == true || stop.DoneAt is not null)
        || fleet.Types.Any(vehicle => vehicle.NowAt is not null);

    /// <summary>Returns the instance in the form that is searched, or null if it is searched as it is.</summary>
    private static IRestatement? Restated(Instance instance, SolveOptions options)
    {
        if (options.Now is { } now)
            return new Dispatching(instance, options.Initial!, now, options.MoveCost ?? 0);
        CalledVehicles.Require(instance);
        if (options.MoveCost is not null || (!instance.IsPlain && VehicleSplit.CalledByNumber(instance.Fleet).Any()))
            return new Replanning(instance, options.Initial, options.MoveCost);
        if (instance.IsPlain && (instance.FewestVehiclesFirst || instance.Balance is not null))
            return new FleetRestatement(instance, options.Initial);
        return CurveOrder.Suits(instance) ? new CurveOrder(instance, options.Initial) : null;
    }
}
