using Nlns.Model;

namespace Nlns.Formats.Vroom;

/// <summary>The rules that the steps of a given route break, under VROOM's names for them.</summary>
internal sealed class VroomViolations(Fleet fleet, VroomRoute route)
{
    private readonly Vehicle vehicle = fleet.Types[route.VehicleIndex];

    /// <summary>
    /// Returns the seconds by which a step comes after its window, or the end after the vehicle's hours.
    /// </summary>
    public long DelayOf(VroomRoute.Step step)
    {
        double? closes =
            step.Activity.Kind == RouteActivityKind.End
                ? vehicle.Hours?.Closes
                : step.Activity.Break?.Windows.Max(window => (double?)window.Closes);
        return closes is { } last ? (long)Math.Max(0, step.Arrival + step.Waiting - last) : step.Delay;
    }

    /// <summary>Returns the causes other than a delay.</summary>
    public IEnumerable<string> CausesAt(VroomRoute.Step step)
    {
        RouteActivity activity = step.Activity;
        if (activity.Load.Index().Any(load => !vehicle.Carries(load.Item, load.Index)))
            yield return "load";
        if (activity.Break?.Allows([.. activity.Load]) == false)
            yield return "max_load";
        if (step.Duration > vehicle.MaxDrivingTime)
            yield return "max_travel_time";
        if (step.Distance > vehicle.MaxDistance)
            yield return "max_distance";
        if (!activity.IsVisit)
            yield break;

        int position = Array.IndexOf(route.Nodes, activity.VisitedNode);
        if (position >= vehicle.MaxStops)
            yield return "max_tasks";
        if (!vehicle.HasSkillsFor(route.Stops[position]))
            yield return "skills";
        if (route.Stops[position].Shipment is not null && !IsInOrder(position))
            yield return "precedence";
    }

    private bool IsInOrder(int position)
    {
        int partner = Array.IndexOf(route.Nodes, fleet.Partners![route.Nodes[position]]);
        return partner >= 0 && route.Stops[position].IsPickup == (position < partner);
    }
}
