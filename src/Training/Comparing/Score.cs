namespace Nlns.Training.Comparing;

/// <summary>How good one run's plan is. What it leaves out counts before its cost.</summary>
/// <param name="Required">The required stops that it leaves out.</param>
/// <param name="Priority">The sum of the priorities that it leaves out.</param>
/// <param name="Optional">The stops with a priority that it leaves out.</param>
/// <param name="Routes">Its routes if the fewest vehicles come first, and else zero.</param>
/// <param name="Cost">Its cost.</param>
internal readonly record struct Score(int Required, int Priority, int Optional, int Routes, double Cost)
{
    /// <summary>Each further stop or unit of priority that is left out counts as so many percent.</summary>
    private const double PercentPerStop = 2;

    /// <summary>A run that found no plan at all.</summary>
    public static Score Failed { get; } = new(Required: 1, 0, 0, 0, Cost: 0);

    public static Score Of(Instance instance, Plan plan)
    {
        Stop[] leftOut = [.. plan.LeftOut.Select(stop => instance.Fleet.Stops[instance.NodeOf(stop.Customer)])];
        return new Score(
            leftOut.Count(stop => stop.IsRequired),
            leftOut.Sum(stop => stop.Priority ?? 0),
            leftOut.Count(stop => stop.Priority is not null),
            instance.FewestVehiclesFirst ? plan.Routes.Count : 0,
            plan.Cost
        );
    }

    /// <summary>
    /// Returns by how many percent this is worse than the other. A plan that leaves more out is worse, however little
    /// it costs.
    /// </summary>
    public double ChangeFrom(Score other)
    {
        int[] differences =
        [
            Required - other.Required,
            Priority - other.Priority,
            Optional - other.Optional,
            Routes - other.Routes,
        ];
        if (Array.Find(differences, difference => difference != 0) is not 0 and var first)
            return PercentPerStop * first;
        return other.Cost > 0 ? 100 * (Cost / other.Cost - 1) : 0;
    }
}
