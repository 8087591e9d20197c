using Nlns.Data;
using Nlns.Repair;
using Nlns.Routing;

namespace Nlns.Search.Annealing;

/// <summary>
/// Looks for a plan with a vehicle less, again and again, where the fewest vehicles come first. It takes a route away
/// and repairs until its customers are placed. A customer weighs more the longer it has been absent, so the hard ones
/// push the easy ones out (Christiaens and Vanden Berghe, 2020).
/// </summary>
internal sealed class FleetMinimisation(SearchState state)
{
    /// <summary>The share of the run after which the workers compare what they have found.</summary>
    private const double EpochShare = 0.005;

    /// <summary>The repairs between two counts of the absences.</summary>
    private const int BlockSize = 8;

    private readonly FleetData fleet = state.Data.Fleet!;
    private readonly SearchSettings settings = state.Data.Settings;

    public void Run()
    {
        Budget budget = state.Budget;
        Worker[] workers = state.Pool.Workers;
        if (state.Best is not { Routes.Length: > 1 } || !state.ServesAllRanked)
            return;
        Attempt[] attempts = Array.ConvertAll(workers, worker => new Attempt(state.Data, worker, state.Best.Routes));
        double lastSuccess = budget.Progress;
        while (!budget.IsSpent && budget.Progress < settings.MinimisationShare && MayDoWithFewer())
        {
            EpochBudget epoch = budget.ShareOfRun(EpochShare, workers.Length);
            budget.Spend(state.Pool.Run(worker => attempts[worker].Continue(epoch)).Sum());
            if (
                attempts.Select(attempt => attempt.Found).OfType<SolutionSnapshot>().MinBy(found => found.SortKey) is
                { } fewer
            )
            {
                state.Offer(fewer);
                lastSuccess = budget.Progress;
                foreach (Attempt attempt in attempts)
                    attempt.Begin(state.Best.Routes);
            }
            state.Report();

            // An attempt that has come near its goal gets more time than one that is far from it.
            double patience =
                settings.MinimisationPatience / Math.Max(1, attempts.Min(attempt => attempt.FewestAbsent));
            if (budget.Progress - lastSuccess > patience)
                return;
        }
    }

    /// <summary>Whether a route less could still carry all the deliveries.</summary>
    private bool MayDoWithFewer()
    {
        int routes = state.Best!.Routes.Length - 1;
        int[] served =
        [
            .. state
                .Best.Routes.SelectMany(route => route.Customers)
                .Where(customer => fleet.Ranks.ByNode[customer] > 0),
        ];
        if (fleet.Jobs is { HasReloads: true })
            return routes > 0;
        return routes > 0
            && fleet.Dimensions.All(load =>
                served.Sum(customer => load.Deliveries[customer]) <= routes * load.Capacities.Max()
            );
    }

    /// <summary>One worker's search for a place for the customers of a route that it has taken away.</summary>
    private sealed class Attempt
    {
        private readonly Solution solution;
        private readonly Operator repair;
        private readonly Rng rng;
        private readonly double[] absences;
        private readonly Solution[] block;
        private readonly long[] ranks;

        public Attempt(ProblemData data, Worker worker, RouteSnapshot[] routes)
        {
            FleetData fleet = data.Fleet!;
            rng = worker.Rng;
            ranks = fleet.Ranks.ByNode;

            repair = worker.FleetRepair;
            absences = Array.ConvertAll(ranks, rank => rank > 0 ? 1.0 : 0);
            solution = new Solution(data, [])
            {
                MeanEdgeCost = EdgeLengths.Of(data, routes).Mean,
                Worths = fleet.ExactWorths with { Weights = absences },
            };
            block = [.. Enumerable.Repeat(solution, BlockSize)];
            Begin(routes);
        }

        /// <summary>The best solution since the last beginning that serves everyone, if there is one.</summary>
        public SolutionSnapshot? Found { get; private set; }

        public int FewestAbsent { get; private set; }

        public void Begin(RouteSnapshot[] routes)
        {
            Found = null;
            TakeARouteFrom(routes);
        }

        /// <summary>Returns the number of repairs that it has made.</summary>
        public long Continue(EpochBudget budget)
        {
            long repairs = 0;
            while (budget.Progress(repairs) < 1)
            {
                int count = (int)Math.Min(BlockSize, budget.Iterations - repairs);
                repair.Apply(
                    block.AsSpan(0, count),
                    solution.Data.Settings.MinimisationTemperature * solution.MeanEdgeCost,
                    rng
                );
                repairs += count;
                CountAbsences();
                if (solution.Wanted.Count > 0)
                    continue;
                Found = solution.ToSnapshot();
                if (solution.RouteCount <= 1)
                    break;
                TakeARouteFrom(Found.Routes);
            }
            return repairs;
        }

        private void TakeARouteFrom(RouteSnapshot[] routes)
        {
            RouteSnapshot? easiest =
                routes.Length > 1 ? routes.MinBy(route => route.Customers.Sum(customer => absences[customer])) : null;
            solution.Load(
                routes.Where(route => route != easiest),
                easiest?.Customers.Where(node => node >= solution.Data.DepotCount) ?? []
            );
            solution.MaxRoutes = solution.RouteCount;
            FewestAbsent = int.MaxValue;
            CountAbsences();
        }

        private void CountAbsences()
        {
            solution.Wanted.Clear();
            foreach (int customer in solution.Customers)
            {
                if (!solution.IsUnserved(customer) || ranks[customer] == 0)
                    continue;
                solution.Wanted.Add(customer);
                absences[customer]++;
            }
            FewestAbsent = Math.Min(FewestAbsent, solution.Wanted.Count);
        }
    }
}
