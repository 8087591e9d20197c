using Nlns.Repair;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>The paper's single instance search. The comments give the steps of its Algorithm 1.</summary>
internal sealed class PaperSearch(Run run)
{
    private const int BatchSize = 300;
    private const double ResetShare = 0.8;

    /// <summary>The final temperature in mean edges. The authors' is 10 on XE and 0.1 on the S instances.</summary>
    private const double Coldest = 0.1;

    public void Search(Tour[] start)
    {
        // The batch is 300 whole solutions for each worker.
        if (run.Geometry.NodeCount > 5000) throw new InputException("--search paper takes up to 5,000 nodes; the default search takes more");
        int rounds = run.Geometry.Instance.CustomerCount < 200 ? 6 : 11;
        double coldest = Coldest * AnnealSearch.MeanEdge(run.Geometry, start);
        Solution[][] batches = [.. run.Crew.Workers.Select(_ => Enumerable.Range(0, BatchSize).Select(_ => new Solution(run.Geometry, [])).ToArray())];

        // Each round reheats. Between rounds the workers exchange the incumbent.
        while (!run.Budget.IsSpent && !run.Budget.IsStalled)
        {
            Stint stint = run.Budget.Take(1.0 / rounds, batches.Length);
            foreach (var (incumbent, iterations) in run.Crew.Run(index => Round(run.Crew.Workers[index], batches[index], run.Best!, stint, coldest)))
            {
                run.Budget.Spend(iterations);
                run.Offer(incumbent);
            }
            run.Report();
        }
    }

    private (TourSet Incumbent, long Iterations) Round(Worker worker, Solution[] batch, TourSet incumbent, Stint stint, double coldest)
    {
        // The batch starts as copies of the incumbent.
        var current = new Solution(run.Geometry, incumbent.Tours);
        foreach (Solution solution in batch) solution.CopyFrom(current);
        Cooling? cooling = null;
        long done = 0;
        for (double progress; (progress = stint.Progress(done)) < 1;)
        {
            // Destroy and repair the whole batch with an operator drawn at random, and take its best solution.
            done += Repair(worker.Rng.Pick(worker.Operators), batch, double.PositiveInfinity, stint, done, worker.Rng);
            Solution best = batch.MinBy(solution => solution.Length)!;

            // The first batch sets the temperature; then the Metropolis test, and the incumbent.
            cooling ??= new Cooling(Math.Max(InterquartileRange(batch), coldest), coldest);
            if (best.Length < current.Length - cooling.Value.At(progress) * Math.Log(worker.Rng.Unit())) current.CopyFrom(best);
            if (best.Length < incumbent.Length) incumbent = best.ToTourSet();

            // The first Z of the batch restart from the current solution; the rest wander on.
            foreach (Solution solution in batch.AsSpan(0, (int)(ResetShare * BatchSize))) solution.CopyFrom(current);
        }
        return (incumbent, done);
    }

    /// <summary>Repairs each solution once, in the engine's own batches so that a slow model cannot overrun the stint. Returns how many it got to.</summary>
    public static long Repair(Operator chosen, Solution[] batch, double temperature, Stint stint, long done, Rng rng)
    {
        int repaired = 0;
        while (repaired < batch.Length && stint.Progress(done + repaired) < 1)
        {
            int count = (int)Math.Min(Math.Min(chosen.BatchSize, batch.Length - repaired), stint.Iterations - done - repaired);
            chosen.Apply(batch.AsSpan(repaired, count), temperature, rng);
            repaired += count;
        }
        return repaired;
    }

    private static double InterquartileRange(Solution[] batch)
    {
        double[] lengths = [.. batch.Select(solution => solution.Length).Order()];
        return lengths[3 * lengths.Length / 4] - lengths[lengths.Length / 4];
    }
}
