using Nlns.Repair;
using Nlns.Routing;

namespace Nlns.Search.Paper;

/// <summary>
/// The single instance search of Hottung and Tierney (2020). The comments give the steps of their Algorithm 1.
/// </summary>
internal sealed class PaperSearch(SearchState state)
{
    // The paper's settings: the solutions in a batch, its Z, and the rounds for small and for large instances.
    private const int BatchSize = 300;
    private const double RestartedShare = 0.8;
    private const int SmallRounds = 6;
    private const int LargeRounds = 11;
    private const int FewestLargeCustomers = 200;

    /// <summary>The final temperature in mean edges. The authors' is 10 on XE and 0.1 on the S instances.</summary>
    private const double Coldest = 0.1;

    /// <summary>Each worker holds a batch of whole solutions, which takes memory.</summary>
    private const int MostNodes = 5000;

    /// <summary>
    /// Repairs each solution once, in the engine's own batches, so that a slow model cannot overrun the budget. Returns
    /// how many it got to.
    /// </summary>
    public static int RepairEach(
        Operator chosen,
        Solution[] batch,
        double temperature,
        EpochBudget budget,
        long spent,
        Rng rng
    )
    {
        int repaired = 0;
        while (repaired < batch.Length && budget.Progress(spent + repaired) < 1)
        {
            long allowed = budget.Iterations - spent - repaired;
            int count = (int)Math.Min(Math.Min(chosen.BatchSize, batch.Length - repaired), allowed);
            chosen.Apply(batch.AsSpan(repaired, count), temperature, rng);
            repaired += count;
        }
        return repaired;
    }

    public void Run(RouteSnapshot[] start)
    {
        if (state.Data.NodeCount > MostNodes)
        {
            throw new InputException(
                $"{OptionNames.PaperSearch} takes up to {MostNodes:N0} nodes; the default search takes more"
            );
        }
        int rounds = state.Data.CustomerCount < FewestLargeCustomers ? SmallRounds : LargeRounds;
        double coldest = Coldest * EdgeLengths.Of(state.Data, start).Mean;
        Worker[] workers = state.Pool.Workers;
        Solution[][] batches = Array.ConvertAll(workers, _ => NewBatch());

        // Each round reheats. Between rounds the workers exchange the incumbent.
        while (!state.Budget.IsSpent && !state.Budget.IsStalled)
        {
            EpochBudget budget = state.Budget.ShareOfRun(1.0 / rounds, workers.Length);
            var results = state.Pool.Run(index => Round(workers[index], batches[index], budget, coldest));
            foreach (var (incumbent, repairs) in results)
            {
                state.Budget.Spend(repairs);
                state.Offer(incumbent);
            }
            state.Report();
        }
    }

    private static double InterquartileRange(Solution[] batch)
    {
        double[] lengths = [.. batch.Select(solution => solution.Cost).Order()];
        return lengths[3 * lengths.Length / 4] - lengths[lengths.Length / 4];
    }

    private Solution[] NewBatch() => [.. Enumerable.Range(0, BatchSize).Select(_ => new Solution(state.Data, []))];

    private (SolutionSnapshot Incumbent, long Repairs) Round(
        Worker worker,
        Solution[] batch,
        EpochBudget budget,
        double coldest
    )
    {
        // The batch starts as copies of the incumbent.
        SolutionSnapshot incumbent = state.Best!;
        var current = new Solution(state.Data, incumbent.Routes);
        foreach (Solution solution in batch)
            solution.CopyFrom(current);

        Cooling? cooling = null;
        long repairs = 0;
        for (double progress = budget.Progress(0); progress < 1; progress = budget.Progress(repairs))
        {
            // Destroy and repair the whole batch with an operator drawn at random, and take its best solution.
            Operator chosen = worker.Rng.Pick(worker.Operators);
            repairs += RepairEach(chosen, batch, double.PositiveInfinity, budget, repairs, worker.Rng);
            Solution best = batch.MinBy(solution => solution.Cost)!;

            // The first batch sets the temperature. Then come the Metropolis test and the incumbent.
            cooling ??= new Cooling(Math.Max(InterquartileRange(batch), coldest), coldest);
            double threshold = -cooling.Value.At(progress) * Math.Log(worker.Rng.Unit());
            if (best.Cost < current.Cost + threshold)
                current.CopyFrom(best);
            if (best.Cost < incumbent.Cost)
                incumbent = best.ToSnapshot();

            // The first Z of the batch restart from the current solution, and the rest go on as they are.
            foreach (Solution solution in batch.AsSpan(0, (int)(RestartedShare * BatchSize)))
                solution.CopyFrom(current);
        }
        return (incumbent, repairs);
    }
}
