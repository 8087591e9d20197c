using Nlns.Plans;
using Nlns.Routing;

namespace Nlns.Search.Annealing;

/// <summary>
/// Evens out the routes of the cheapest solution found, within <see cref="Instance.Balance"/>. It anneals with a charge
/// on long routes, and steers that charge so that the cost stays at its limit.
/// </summary>
internal sealed class Balancing(SearchState state)
{
    private const int Epochs = 50;

    /// <summary>The repairs between two looks at the durations.</summary>
    private const int BlockSize = 4;

    /// <summary>The first and the last temperature, in mean edges.</summary>
    private static readonly Cooling Temperatures = new(1, 0.03);

    /// <summary>Returns the most even routes, and the cheapest ones that they were measured against.</summary>
    public (RouteSnapshot[] Evenest, RouteSnapshot[] Cheapest) Run()
    {
        Budget budget = state.Budget;
        Chain[] chains = Array.ConvertAll(state.Pool.Workers, worker => new Chain(state, worker));
        double first = Math.Min(1, budget.Progress);
        while (!budget.IsSpent)
        {
            double temperature = Temperatures.At((budget.Progress - first) / (1 - first));
            EpochBudget epoch = budget.ShareOfRun((1 - first) / Epochs, chains.Length);
            budget.Spend(state.Pool.Run(worker => chains[worker].Continue(epoch, temperature)).Sum());
            state.Report();
        }

        Chain cheapest = chains.MinBy(chain => chain.Cheapest.SortKey)!;
        Chain evenest = chains
            .Where(chain => cheapest.Allows(chain.Evenest.Cost, chain.Evenest.Rank))
            .Aggregate((best, next) => Compare(next.Durations, best.Durations) < 0 ? next : best);
        return (evenest.Evenest.Routes, cheapest.Cheapest.Routes);
    }

    /// <summary>Compares durations that fall from the longest.</summary>
    private static int Compare(List<double> one, List<double> other)
    {
        for (int index = 0; index < Math.Max(one.Count, other.Count); index++)
        {
            double difference = one.ElementAtOrDefault(index) - other.ElementAtOrDefault(index);
            if (Math.Abs(difference) > RouteSimulation.ToleranceAt(0))
                return Math.Sign(difference);
        }
        return 0;
    }

    /// <summary>One worker's annealing.</summary>
    private sealed class Chain
    {
        /// <summary>The charge responds within this many repairs a customer.</summary>
        private const double ResponseTime = 2;
        private const double LargestStep = 0.05;

        /// <summary>
        /// The penalties move this many times faster than usual, since the charge keeps shifting their ground.
        /// </summary>
        private const double PenaltyUpdateRate = 4;

        private readonly Worker worker;
        private readonly Solution solution;
        private readonly Solution[] block;
        private readonly PenaltyManager penalties;
        private readonly double prizes;
        private readonly double factor;
        private readonly List<double> present = [];
        private double charge;

        public Chain(SearchState state, Worker worker)
        {
            this.worker = worker;
            Cheapest = state.Best!;
            Evenest = Cheapest;
            double meanEdge = EdgeLengths.Of(state.Data, Cheapest.Routes).Mean;
            penalties = new PenaltyManager(state.Data, meanEdge, PenaltyUpdateRate);
            solution = new Solution(state.Data, Cheapest.Routes)
            {
                MeanEdgeCost = meanEdge,
                Evaluator = penalties.Initial,
                MaxRoutes = state.MaxRoutes,
            };
            block = [.. Enumerable.Repeat(solution, BlockSize)];
            prizes = state.Data.Fleet!.Prizes.Sum();
            factor = 1 + state.Data.Instance.Balance!.Value / 100;
            charge = meanEdge;
            Measure(Durations);
        }

        public SolutionSnapshot Cheapest { get; private set; }

        public SolutionSnapshot Evenest { get; private set; }

        /// <summary>The durations of the evenest solution's routes, from the longest.</summary>
        public List<double> Durations { get; } = [];

        /// <summary>
        /// Whether a solution serves as much as the cheapest one, and costs no more than the balance allows.
        /// </summary>
        public bool Allows(double cost, long rank) =>
            rank == Cheapest.Rank && !RouteSimulation.Exceeds(cost + prizes, factor * (Cheapest.Cost + prizes));

        /// <summary>Returns the number of repairs that it has made.</summary>
        public long Continue(EpochBudget budget, double temperature)
        {
            double step = 1 + Math.Min(LargestStep, BlockSize / ResponseTime / solution.Customers.Length);
            long repairs = 0;
            while (budget.Progress(repairs) < 1)
            {
                int count = (int)Math.Min(BlockSize, budget.Iterations - repairs);
                solution.Evaluator = solution.Evaluator with
                {
                    LongestCharge = (float)charge,
                    LongestDuration = (float)Math.Max(Durations[0], solution.Data.Fleet!.TimeTolerance + 1e-6),
                };
                worker.FleetRepair.Apply(block.AsSpan(0, count), temperature * solution.MeanEdgeCost, worker.Rng);
                penalties.Update(solution, count);
                repairs += count;
                if (solution.IsFeasible)
                    Record();

                // A higher charge than the price of a stop would pay for leaving stops out.
                charge *= Allows(solution.Cost, solution.Rank) ? step : 1 / step;
                charge = Math.Clamp(
                    charge,
                    solution.MeanEdgeCost / 100,
                    Math.Max(solution.MeanEdgeCost, solution.Worths.Price / 2)
                );
            }
            return repairs;
        }

        private void Record()
        {
            if ((-solution.Rank, solution.Cost + RouteSimulation.ToleranceAt(0)).CompareTo(Cheapest.SortKey) < 0)
                Cheapest = solution.ToSnapshot();
            if (!Allows(solution.Cost, solution.Rank) || solution.RouteCount == 0)
                return;

            Measure(present);
            int order = Compare(present, Durations);
            bool isCheaper = solution.Cost < Evenest.Cost - RouteSimulation.ToleranceAt(0);
            if (order < 0 || (order == 0 && isCheaper) || !Allows(Evenest.Cost, Evenest.Rank))
            {
                Evenest = solution.ToSnapshot();
                Measure(Durations);
            }
        }

        private void Measure(List<double> durations)
        {
            durations.Clear();
            for (int index = 0; index < solution.RouteCount; index++)
                durations.Add(solution[index].Summary!.Totals.Duration + solution[index].Vehicle.Elapsed);
            durations.Sort();
            durations.Reverse();
        }
    }
}
