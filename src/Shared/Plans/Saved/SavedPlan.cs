using Nlns.Model;

namespace Nlns.Plans.Saved;

/// <summary>A plan as its file has it, before its stops and vehicles are matched to an instance's.</summary>
internal sealed record SavedPlan(SavedRoute[] Routes)
{
    /// <summary>The moment at which the day was replanned, if it was.</summary>
    public double? Now { get; init; }

    /// <summary>Returns what the plan's file had, or else what a file would have of it.</summary>
    public static SavedPlan Of(Plan plan) =>
        plan.Saved
        ?? new([.. Enumerable.Range(0, plan.Routes.Count).Select(route => RouteOf(plan, route))]) { Now = plan.Now };

    private static SavedRoute RouteOf(Plan plan, int route)
    {
        Instance origin = plan.Origin;
        long number = plan.RouteNumbers[route];
        var vehicle = new SavedVehicle(
            number,
            plan.Vehicles[route] + 1,
            origin.Fleet.NamesVehicles ? plan.VehicleNames[route] : ""
        );
        SavedVisit[] visits = [.. plan.Routes[route].Zip(plan.Quantities[route], VisitOf)];
        if (origin.IsPlain || !double.IsFinite(plan.Cost))
            return new SavedRoute(vehicle, visits);

        IReadOnlyList<RouteActivity> activities = plan.TimetableOf(route).Activities;
        IEnumerable<RouteActivity> calls = activities.Where(activity =>
            activity is { IsStartOrEnd: false, Break: null }
        );
        return new SavedRoute(
            vehicle,
            [
                .. visits.Zip(calls, (visit, call) =>
                    visit with
                    {
                        Times = SavedTimes.Of(call),
                        LoadedOn = call.Status.Length > 0 ? number : null,
                    }
                ),
            ]
        )
        {
            Departure = activities[0].End,
            Return = SavedTimes.Of(activities[^1]),
            Breaks = [.. activities.Where(activity => activity.Break is not null).Select(SavedTimes.Of)],
        };

        SavedVisit VisitOf(int customer, decimal quantity)
        {
            if (!origin.IsRouteNumber(customer))
                return new SavedVisit(customer, quantity);
            int node = origin.NodeOf(customer);
            return new SavedVisit(customer, quantity, origin.Ids?[node] ?? "", origin.Names?[node] ?? "");
        }
    }
}
