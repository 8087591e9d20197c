using Nlns.Inference.Service.Core;
using Nlns.Model;
using Nlns.Plans;
using Nlns.Plans.Saved;

namespace Nlns.Inference.Service.App;

/// <summary>Changes a plan as a planner asks, whatever rules that breaks. The checker then says which.</summary>
internal static class PlanEdits
{
    /// <param name="instance">The day.</param>
    /// <param name="plan">The plan, as it was read.</param>
    /// <param name="customer">The number of the stop to move.</param>
    /// <param name="vehicle">The name of the vehicle that gets it, or null to leave it out.</param>
    /// <param name="before">
    /// The customer that it comes before, 0 for the end of the route, or null for its best place.
    /// </param>
    public static Plan Move(Instance instance, Plan plan, int customer, string? vehicle, int? before)
    {
        if (!instance.IsCustomerNumber(customer))
            throw RefusalException.BadField("customer", $"there is no customer {customer}");
        int[] done =
        [
            .. plan
                .Timetables.SelectMany(timetable => timetable.Activities)
                .Where(activity => activity is { IsVisit: true, IsDone: true })
                .Select(activity => activity.Number!.Value),
        ];
        if (done.Contains(customer) || done.Contains(before ?? -1))
            throw RefusalException.BadField("customer", "what is done cannot be changed any more");

        SavedPlan saved = SavedPlan.Of(plan);
        int target = saved
            .Routes.Index()
            .FirstOrDefault(route => plan.VehicleNames[route.Index] == vehicle, (-1, null!))
            .Index;
        int node = instance.NodeOf(customer);
        bool changesRoute = target < 0 || !saved.Routes[target].Nodes.Contains(node);

        // Both halves of a shipment go with one vehicle.
        int[] nodes = changesRoute ? instance.Fleet.JobOf(node) : [node];
        SavedVisit[] moved = Array.ConvertAll(nodes, VisitAt);
        before ??= target < 0 ? 0 : BestPlace(instance, plan, target, nodes, done);
        List<SavedRoute> routes =
        [
            .. saved.Routes.Select(
                (route, index) => route with { Visits = [.. Edited(route, isTarget: index == target)] }
            ),
        ];
        if (target < 0 && vehicle is not null)
            routes.Add(NewRoute(instance, plan, vehicle, moved));
        return PlanMatching.ToPlan(
            instance,
            saved with
            {
                Routes =
                [
                    .. routes.Where(route => route.Visits.Any(visit => !instance.IsReloadNumber(visit.Number ?? -1))),
                ],
            }
        );

        SavedVisit VisitAt(int wanted) =>
            saved
                .Routes.SelectMany(route => route.Visits.Zip(route.Nodes))
                .Where(call => call.Second == wanted)
                .Select(call => call.First)
                .FirstOrDefault(new SavedVisit(instance.NumberOf(wanted)));

        IEnumerable<SavedVisit> Edited(SavedRoute route, bool isTarget)
        {
            var kept = route.Visits.Zip(route.Nodes).Where(call => !nodes.Contains(call.Second ?? -1)).ToList();
            int position =
                before is { } next && instance.IsCustomerNumber(next)
                    ? kept.FindIndex(call => call.Second == instance.NodeOf(next))
                    : -1;
            List<SavedVisit> visits = kept.ConvertAll(call => call.First);
            if (isTarget)
                visits.InsertRange(position < 0 ? visits.Count : position, moved);
            return visits;
        }
    }

    /// <summary>
    /// Puts the locked routes back as they were, since the search keeps their stops but not their order.
    /// </summary>
    public static Plan WithRoutesOf(Plan earlier, Plan found, ICollection<string> vehicles)
    {
        if (vehicles.Count == 0 || found.Now is not null)
            return found;

        SavedPlan saved = SavedPlan.Of(found);
        SavedRoute[] free = [.. saved.Routes.Where((_, route) => !vehicles.Contains(found.VehicleNames[route]))];
        IEnumerable<SavedRoute> locked = SavedPlan
            .Of(earlier)
            .Routes.Where((_, route) => vehicles.Contains(earlier.VehicleNames[route]));
        Plan plan = PlanMatching.ToPlan(
            found.Origin,
            saved with
            {
                Routes = [.. free.Concat(locked).OrderBy(route => route.Vehicle.Route)],
            }
        );
        return new Plan(plan)
        {
            Statistics = found.Statistics,
            Moved = found.Moved,
            Warnings = found.Warnings,
        };
    }

    /// <summary>
    /// Returns the customer before whom some stops break the fewest rules and then cost the least, or 0 for the end.
    /// </summary>
    private static int BestPlace(Instance instance, Plan plan, int route, int[] nodes, int[] done)
    {
        int[] others = [.. plan.Routes[route].Select(instance.NodeOf).Where(node => !nodes.Contains(node))];
        int firstOpen = Array.FindLastIndex(others, node => done.Contains(instance.NumberOf(node))) + 1;
        int best = Enumerable
            .Range(firstOpen, others.Length - firstOpen + 1)
            .Where(position => position == others.Length || others[position] >= instance.DepotCount)
            .MinBy(RankAt);
        return best == others.Length ? 0 : instance.NumberOf(others[best]);

        (int Faults, double Cost) RankAt(int position)
        {
            var tried = new RouteSimulation(
                instance,
                plan.KeyOf(route, instance),
                [.. others[..position], .. nodes, .. others[position..]],
                null
            );
            return (RouteChecker.Faults(tried).Count(), tried.Cost);
        }
    }

    private static SavedRoute NewRoute(Instance instance, Plan plan, string vehicle, SavedVisit[] visits) =>
        instance.Fleet.Called(vehicle).Length > 0
            ? new SavedRoute(new SavedVehicle(plan.RouteNumbers.DefaultIfEmpty().Max() + 1, Name: vehicle), visits)
            : throw RefusalException.BadField("vehicle", $"there is no vehicle {Messages.Quote(vehicle)}");
}
