using Nlns.Model;

namespace Nlns.Solving;

/// <summary>
/// A plain instance in the terms of a fleet, since only the fleet engine looks for the fewest vehicles or for even
/// routes.
/// </summary>
internal sealed class FleetRestatement : IRestatement
{
    private readonly Instance original;

    public FleetRestatement(Instance instance, Plan? initial)
    {
        Solvability.Require(instance);
        if (instance.Split)
        {
            throw new InputException(
                "split delivery cannot be combined with a search for the fewest vehicles or for even routes"
            );
        }
        original = instance;
        Instance = PlainFleet.Restated(instance);
        Initial = initial;
    }

    public Instance Instance { get; }

    public Plan? Initial { get; }

    /// <summary>A fleet may leave stops out, but a plain instance has no plan then.</summary>
    public static void RequireComplete(Instance original, Plan plan)
    {
        if (original.IsPlain && plan.Check(original) is [var fault, ..])
        {
            throw new NoSolutionException(
                $"no feasible solution was found ({fault}); allow more vehicles or more time"
            );
        }
    }

    public Plan ToOriginal(Plan found)
    {
        Plan plan = Plan.FromRoutes(original, found.Routes);
        RequireComplete(original, plan);
        return new Plan(plan) { Warnings = found.Warnings };
    }
}
