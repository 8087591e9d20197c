using Nlns.Data;
using Nlns.Model;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>
/// What the stages of one search share: the instance, the workers, the budget and the best solution so far.
/// </summary>
internal sealed class SearchState(ProblemData data, WorkerPool pool, Budget budget, Action<SolutionSnapshot?> report)
{
    public ProblemData Data => data;
    public WorkerPool Pool => pool;
    public Budget Budget => budget;

    /// <summary>The best solution so far, or null until there is a feasible one.</summary>
    public SolutionSnapshot? Best { get; private set; }

    /// <summary>Whether the best solution of a fleet leaves out no stop that has a rank and could be served.</summary>
    public bool ServesAllRanked
    {
        get
        {
            long[] ranks = data.Fleet!.Ranks.ByNode;
            return Best?.Routes.Sum(route => route.Customers.Count(customer => ranks[customer] > 0))
                == data.Fleet.Servable.Count(customer => ranks[customer] > 0);
        }
    }

    /// <summary>The most routes that a better solution than the best can have.</summary>
    public int MaxRoutes => data.Instance.FewestVehiclesFirst && ServesAllRanked ? Best!.Routes.Length : data.MaxRoutes;

    /// <summary>Keeps the candidate if it is the best so far.</summary>
    public void Offer(SolutionSnapshot candidate)
    {
        bool isCheaper = Best is null || candidate.SortKey.CompareTo(Best.SortKey) < 0;

        // At equal cost, fewer visits spare a customer a split delivery, and fewer routes spare a fleet a vehicle.
        bool isSimpler =
            candidate.SortKey == Best?.SortKey
            && (
                data.Fleet is null
                    ? candidate.VisitCount < Best!.VisitCount
                    : candidate.Routes.Length < Best!.Routes.Length
            );
        if (!(isCheaper || isSimpler) || UsesMissingRoad(candidate.Routes))
            return;
        Best = candidate;
        if (isCheaper)
            budget.NoteImprovement();
    }

    /// <summary>Takes from these routes, feasible or not, the groups that improve the best solution.</summary>
    public void RecombineBestWith(RouteSnapshot[] routes)
    {
        if (Best is not null)
            Offer(RouteRecombination.BestOfBoth(data, Best, routes));
    }

    /// <summary>The search may pass over a missing road at a price, but no plan may.</summary>
    public bool UsesMissingRoad(RouteSnapshot[] routes)
    {
        // A fleet never commits one.
        if (!data.Distances.HasMissingRoads || data.Fleet is not null)
            return false;
        IEnumerable<int[]> paths = routes.Select(route => route.Nodes());
        return paths.Any(nodes => nodes.Zip(nodes.Skip(1), data.Instance.Distance).Contains(Roads.Missing));
    }

    public void Report() => report(Best);
}
