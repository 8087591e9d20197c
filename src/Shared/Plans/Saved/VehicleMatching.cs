using Nlns.Model;

namespace Nlns.Plans.Saved;

/// <summary>Finds the vehicle of each saved route. A vehicle is known by its name, and not by its row.</summary>
internal static class VehicleMatching
{
    /// <summary>Returns null for a route whose vehicle the instance lacks.</summary>
    public static VehicleKey?[] Match(Instance instance, SavedRoute[] routes, bool isUnderWay)
    {
        Fleet fleet = instance.Fleet;
        var used = new int[fleet.Types.Length];
        return Array.ConvertAll(routes, VehicleOf);

        VehicleKey? VehicleOf(SavedRoute route)
        {
            VehicleKey[] candidates = route.Vehicle.FindIn(fleet);

            // A replanned day lists the vehicles that have broken down after the fleet's own.
            bool hadBrokenDown = isUnderWay && !fleet.NamesVehicles && route.Vehicle.Type > fleet.Types.Length;
            if (
                candidates.Length == 0
                || hadBrokenDown
                || (fleet.NamesVehicles && candidates.All(key => fleet.Types[key.Type].Count == 0))
            )
            {
                return null;
            }

            VehicleKey key =
                candidates.Length == 1
                    ? candidates[0]
                    : candidates
                        .OrderBy(key => used[key.Type] >= fleet.Types[key.Type].Count)
                        .ThenBy(key => FaultsOf(route, key))
                        .First();
            used[key.Type]++;
            return key;
        }

        // Several vehicles may have one id or name, and then the route itself has to tell.
        int FaultsOf(SavedRoute route, VehicleKey key) =>
            RouteChecker.Faults(new RouteSimulation(instance, key, route.Nodes.OfType<int>())).Count();
    }
}
