using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>Between the search's tours (nodes, units) and the user's plans (customer numbers, amounts).</summary>
internal static class Plans
{
    /// <summary>Nothing leaves the search without passing the checker.</summary>
    public static Plan Checked(Instance instance, Tour[] tours)
    {
        IReadOnlyList<int>[] routes = [.. tours.Select(tour => Array.ConvertAll(tour.Customers, instance.NumberOf))];
        IReadOnlyList<decimal>[] quantities = [.. tours.Select(tour =>
            Array.ConvertAll(tour.Quantities ?? Array.ConvertAll(tour.Customers, customer => instance.Cargo.Demands[customer]), instance.Cargo.Amount))];
        var (cost, faults) = Checker.Check(instance, new Plan(routes, quantities, double.NaN));
        return faults.Count == 0 ? new Plan(routes, quantities, cost) : throw new InvalidOperationException($"the search produced an infeasible plan: {faults[0]}");
    }

    public static Tour[] ToTours(Instance instance, Plan plan)
    {
        if (Checker.Check(instance, plan).Faults is [var fault, ..]) throw new InputException($"the initial plan is not feasible: {fault}");
        if (plan.Quantities.SelectMany(route => route).Any(quantity => quantity % instance.Cargo.Unit != 0))
            throw new InputException($"the initial plan has quantities finer than the demands' unit of {instance.Cargo.Unit}");
        return [.. plan.Routes.Zip(plan.Quantities).Where(route => route.First.Count > 0).Select(route =>
            new Tour([.. route.First.Select(instance.NodeOf)], instance.Split ? [.. route.Second.Select(quantity => (long)(quantity / instance.Cargo.Unit))] : null))];
    }
}
