using System.Diagnostics;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>The paper's batch search (section 3.3.2): one solution for each of many instances, and only improvements are kept.</summary>
internal static class PaperBatchSearch
{
    private const double NewestWeight = 0.2;

    /// <summary>Improves the solutions in place, and returns the iterations made.</summary>
    public static long Search(Worker worker, Solution[] solutions, Stint stint)
    {
        // Untried operators look best, so each is tried once.
        double[] averages = [.. worker.Operators.Select(_ => double.PositiveInfinity)];
        long done = 0;
        while (stint.Progress(done) < 1)
        {
            int chosen = Array.IndexOf(averages, averages.Max());
            double before = solutions.Sum(solution => solution.Length);
            long started = Stopwatch.GetTimestamp();
            done += PaperSearch.Repair(worker.Operators[chosen], solutions, 0, stint, done, worker.Rng);

            // Under an iteration limit the clock must not steer, or the run would not repeat.
            double effort = stint.PacedByClock ? Stopwatch.GetElapsedTime(started).TotalSeconds : 1;
            double gain = (before - solutions.Sum(solution => solution.Length)) / effort;
            averages[chosen] = double.IsInfinity(averages[chosen]) ? gain : NewestWeight * gain + (1 - NewestWeight) * averages[chosen];
        }
        return done;
    }
}
