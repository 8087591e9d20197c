using Nlns.Routing;

namespace Nlns.Search.Annealing;

/// <summary>What one worker made of its region in an epoch.</summary>
/// <param name="Best">The best feasible solution that it met, if any.</param>
/// <param name="Last">The routes that it ended with.</param>
/// <param name="LastCost">The cost of those routes, with penalties.</param>
/// <param name="Repairs">How many it made.</param>
internal sealed record EpochResult(SolutionSnapshot? Best, RouteSnapshot[] Last, double LastCost, long Repairs);
