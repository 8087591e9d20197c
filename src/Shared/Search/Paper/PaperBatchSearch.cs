using System.Diagnostics;
using Nlns.Routing;

namespace Nlns.Search.Paper;

/// <summary>
/// The batch search of Hottung and Tierney (2020, section 3.3.2): one solution for each of many instances, all repaired
/// by the operator that has gained most lately. Only improvements are kept.
/// </summary>
internal static class PaperBatchSearch
{
    /// <summary>Of an operator's last round in its moving average, as in the paper.</summary>
    private const double NewestWeight = 0.2;

    /// <summary>Improves the solutions in place, and returns the repairs made.</summary>
    public static long Run(Worker worker, Solution[] solutions, EpochBudget budget)
    {
        // Untried operators look best, so each is tried once.
        double[] averageGains = Array.ConvertAll(worker.Operators, _ => double.PositiveInfinity);
        long repairs = 0;
        while (budget.Progress(repairs) < 1)
        {
            int chosen = Array.IndexOf(averageGains, averageGains.Max());
            double before = solutions.Sum(solution => solution.Cost);
            long started = Stopwatch.GetTimestamp();
            repairs += PaperSearch.RepairEach(
                worker.Operators[chosen],
                solutions,
                temperature: 0,
                budget,
                repairs,
                worker.Rng
            );

            // Under an iteration limit the clock must not steer, or the run would not repeat.
            double time = budget.PacedByClock ? Stopwatch.GetElapsedTime(started).TotalSeconds : 1;
            double gain = (before - solutions.Sum(solution => solution.Cost)) / time;
            double average = averageGains[chosen];
            averageGains[chosen] = double.IsInfinity(average)
                ? gain
                : NewestWeight * gain + (1 - NewestWeight) * average;
        }
        return repairs;
    }
}
