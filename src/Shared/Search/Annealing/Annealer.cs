using Nlns.Data;
using Nlns.Repair;
using Nlns.Routing;
using Nlns.Search.Batching;

namespace Nlns.Search.Annealing;

/// <summary>
/// One thread's simulated annealing. It may break limits, under penalties that keep it near feasibility.
/// </summary>
internal sealed class Annealer
{
    /// <summary>Repairs between two looks at the clock, the temperature and the penalties.</summary>
    private const int BlockSize = 32;

    private readonly Rng rng;
    private readonly Solution solution;
    private readonly Incumbent incumbent;
    private readonly OperatorMix operators;
    private readonly RouteElimination elimination;
    private readonly double longEdgeFactor;

    /// <summary>The one solution, once for each repair of a block.</summary>
    private readonly Solution[] block;

    public Annealer(
        Worker worker,
        ProblemData data,
        EdgeLengths edges,
        RouteElimination elimination,
        double penaltyUpdateRate,
        double learnedShare
    )
    {
        this.elimination = elimination;
        rng = worker.Rng;
        operators = new OperatorMix(worker.OperatorsFor(data), learnedShare, data.Settings.Shares);
        Penalties = new PenaltyManager(data, edges.Mean, penaltyUpdateRate, elimination.Applies);
        longEdgeFactor = data.Settings.LongEdgeHeat * edges.Unevenness;
        solution = new Solution(data, []) { Evaluator = Penalties.Initial, MeanEdgeCost = edges.Mean };
        incumbent = new Incumbent(solution);
        int largestBlock = Math.Max(BlockSize, worker.Operators.Max(used => used.BatchSize));
        block = [.. Enumerable.Repeat(solution, largestBlock)];
    }

    public PenaltyManager Penalties { get; }

    /// <param name="region">The routes to change.</param>
    /// <param name="budget">When to stop.</param>
    /// <param name="cooling">The temperatures.</param>
    /// <param name="stopPrices">
    /// What a stop is worth as the epoch goes on. If this is null, no saving pays for leaving one out.
    /// </param>
    public EpochResult Anneal(Region region, EpochBudget budget, Cooling cooling, Cooling? stopPrices = null)
    {
        solution.Load(region.Routes, region.Unserved);
        region.MaxRoutesByType.CopyTo(solution.MaxRoutesByType);
        solution.MaxRoutes = region.MaxRoutes;
        incumbent.Restart();

        long repairs = 0;
        for (double progress = budget.Progress(0); progress < 1; progress = budget.Progress(repairs))
        {
            Operator chosen = operators.Next();
            double temperature = cooling.At(progress);
            solution.Evaluator = solution.Evaluator with
            {
                PartLoadPenalty = elimination.PenaltyAt(temperature),
                RouteCharge = stopPrices is null ? RouteChargeAt(temperature) : 0,
            };
            if (solution.Data.Fleet is { } fleet)
            {
                solution.Worths = stopPrices is { } prices
                    ? new StopWorths(fleet.Ranks.MildWeights, prices.At(progress))
                    : fleet.ExactWorths;
            }
            temperature *= chosen.CutsLongEdges ? longEdgeFactor : 1;
            int count = (int)Math.Min(BlockSizeOf(chosen), budget.Iterations - repairs);

            // The repairs of a large block are spread over the solution, so that few of them cut the same routes.
            solution.SeedStep = count > BlockSize ? Math.Max(1, solution.Customers.Length / count) : 1;

            // Destroy, repair, and accept by the Metropolis test. Each accepted move updates the incumbent.
            chosen.Apply(block.AsSpan(0, count), temperature, rng);

            operators.Record(count);
            Penalties.Update(solution, count);
            repairs += count;
        }
        return new EpochResult(incumbent.ToSnapshot(), solution.ToRoutes(), solution.PenalisedCost(), repairs);
    }

    /// <summary>
    /// The charge fades with the temperature, and is gone before the end, so that a round ends on the true cost.
    /// </summary>
    private float RouteChargeAt(double temperature)
    {
        SearchSettings settings = solution.Data.Settings;
        double last = settings.LastTemperature * settings.TemperatureUnit * solution.MeanEdgeCost;
        double fixedCost = solution.Data.SoleVehicleType.FixedCost / solution.MeanEdgeCost;
        double factor = Math.Min(settings.RouteChargePerFixedCost * fixedCost, settings.LargestRouteCharge);
        return (float)(factor * Math.Max(0, temperature - last));
    }

    private int BlockSizeOf(Operator chosen) =>
        Math.Clamp(chosen.BatchSize, BlockSize, BatchScheduler.RepairsAtOnce(solution.RouteCount));
}
