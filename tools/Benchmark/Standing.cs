namespace Nlns.Benchmark;

/// <summary>
/// How good a plan is, in the order in which plans are judged. A partial plan ranks behind one that serves more.
/// </summary>
/// <param name="PriorityLost">The sum of the priorities of the stops that it leaves out.</param>
/// <param name="LeftOut">The number of stops that it leaves out. Those with only a prize are in the cost.</param>
/// <param name="Cost">Its cost, which is infinite if the run failed and NaN if it is not known.</param>
internal sealed record Standing(double PriorityLost, double LeftOut, double Cost)
{
    /// <summary>Each further stop or unit of priority that is left out counts as this gap, in per cent.</summary>
    private const double GapPerLoss = 2;

    public int Routes { get; init; }

    public static Standing Of(Instance instance, Plan plan)
    {
        IEnumerable<Stop> all = plan.LeftOut.Select(stop => instance.Fleet.Stops[instance.NodeOf(stop.Customer)]);
        Stop[] lost = [.. all.Where(stop => stop.IsRequired || stop.Priority is not null)];
        return new Standing(lost.Sum(stop => stop.Priority ?? 0), lost.Length, plan.Cost)
        {
            Routes = plan.UsedRoutes.Count(),
        };
    }

    /// <summary>Returns the gap in per cent.</summary>
    public double GapTo(Standing best) =>
        100 * (Cost / best.Cost - 1) + GapPerLoss * (PriorityLost - best.PriorityLost + LeftOut - best.LeftOut);
}
