using Nlns.Problem;
using Nlns.Repair;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>The best feasible solution that an annealing met, if any, and where it ended, at what priced cost.</summary>
internal sealed record Annealed(TourSet? Best, Tour[] Last, double LastCost, long Iterations);

/// <summary>One thread's simulated annealing. It may overload routes, at prices that it adjusts to stay near feasibility.</summary>
internal sealed class Annealer
{
    private const int BlockSize = 32;
    private readonly double longEdgeHeat;
    private readonly Worker worker;
    private readonly Solution solution;
    private readonly Incumbent incumbent;
    private readonly Solution[] block;
    private readonly OperatorMix mix;
    private readonly Tariff tariff;

    public Annealer(Worker worker, Geometry geometry, double meanEdge, double haste, double learnedShare, double longEdgeHeat)
    {
        this.worker = worker;
        this.longEdgeHeat = longEdgeHeat;
        solution = new Solution(geometry, []);
        incumbent = new Incumbent(solution);
        block = [.. Enumerable.Repeat(solution, Math.Max(BlockSize, worker.Operators.Max(used => used.BatchSize)))];
        mix = new OperatorMix(worker.Operators, learnedShare);
        tariff = new Tariff(geometry, meanEdge, haste);
        solution.Prices = tariff.First;
    }

    public Annealed Anneal(Tour[] tours, int maxRoutes, Stint stint, Cooling cooling)
    {
        solution.Load(tours);
        solution.MaxRoutes = maxRoutes;
        incumbent.Restart();
        long done = 0;
        for (double progress; (progress = stint.Progress(done)) < 1;)
        {
            Operator next = mix.Next();
            int count = (int)Math.Min(Math.Max(BlockSize, next.BatchSize), stint.Iterations - done);
            next.Apply(block.AsSpan(0, count), cooling.At(progress) * (next.CutsLongEdges ? longEdgeHeat : 1), worker.Rng);
            mix.Record(count);
            done += count;
            tariff.Adjust(solution, count);
        }
        return new(incumbent.ToTourSet(), solution.ToTours(), Enumerable.Range(0, solution.RouteCount).Sum(slot => solution.Prices.CostOf(solution[slot])), done);
    }
}
