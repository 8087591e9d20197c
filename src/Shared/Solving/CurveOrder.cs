using Nlns.Distances;
using Nlns.Model;
using Nlns.Plans.Saved;

namespace Nlns.Solving;

/// <summary>
/// A large instance with its customers numbered along a space-filling curve. Neighbours then share cache lines, and
/// routes that follow each other in a solution lie near each other.
/// </summary>
internal sealed class CurveOrder : IRestatement
{
    /// <summary>A smaller instance fits the cache in any order.</summary>
    private const int FewestCustomers = 10_000;

    private readonly Instance original;

    /// <summary>By node of <see cref="Instance"/>, that of the original.</summary>
    private readonly int[] originalNodes;

    public CurveOrder(Instance instance, Plan? initial)
    {
        // Messages about a customer have to give the user's number for it.
        Solvability.Require(instance);
        original = instance;
        Point[] points = instance.Points!;
        int[] customers = [.. instance.Customers];
        Array.Sort(PositionsOnCurve(points[1..]), customers);
        originalNodes = [Instance.Depot, .. customers];

        Loads loads = instance.Loads with
        {
            Demands = Array.ConvertAll(originalNodes, node => instance.Loads.Demands[node]),
        };
        Instance = new Instance(loads, instance.Metric, Array.ConvertAll(originalNodes, node => points[node]))
        {
            Vehicles = instance.Vehicles,
            MaxRouteLength = instance.MaxRouteLength,
            ServiceTime = instance.ServiceTime,
            Split = instance.Split,
        };
        Initial = initial is null ? null : FromOriginal(initial);
    }

    public Instance Instance { get; }
    public Plan? Initial { get; }

    public static bool Suits(Instance instance) =>
        instance is { IsPlain: true, Matrix: null, CustomerCount: >= FewestCustomers };

    /// <summary>A plan for the original instance, in the new numbers.</summary>
    private Plan FromOriginal(Plan plan)
    {
        var nodes = new int[originalNodes.Length];
        foreach (var (node, originalNode) in originalNodes.Index())
            nodes[originalNode] = node;

        // The depot's number is no customer's, so a number that the instance lacks stays one.
        Plan matched = PlanMatching.For(original, plan);
        Plan renumbered = Renumbered(matched, Instance, number =>
            original.IsCustomerNumber(number) ? nodes[original.NodeOf(number)] : Instance.Depot
        );
        return new Plan(renumbered) { UnknownStops = matched.UnknownStops, Source = matched.Source };
    }

    public Plan ToOriginal(Plan found)
    {
        Plan plan = Renumbered(found, original, node => original.NumberOf(originalNodes[node]));
        if (plan.Check(original) is [var fault, ..])
            throw new InvalidOperationException($"renumbering produced an infeasible plan: {fault}");
        return new Plan(plan) { Warnings = found.Warnings };
    }

    private static Plan Renumbered(Plan plan, Instance instance, Func<int, int> numberFor) =>
        Plan.FromRoutes(instance, plan.Routes.Select(route => route.Select(numberFor)), plan.Quantities);

    private static long[] PositionsOnCurve(Point[] points)
    {
        double left = points.Min(point => point.X);
        double bottom = points.Min(point => point.Y);
        double side = Math.Max(points.Max(point => Math.Max(point.X - left, point.Y - bottom)), double.Epsilon);
        return Array.ConvertAll(points, point =>
            HilbertCurve.PositionOf((float)((point.X - left) / side), (float)((point.Y - bottom) / side))
        );
    }
}
