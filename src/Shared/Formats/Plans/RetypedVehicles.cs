using System.Globalization;
using Nlns.Plans.Saved;

namespace Nlns.Formats.Plans;

/// <summary>
/// Finds the stops of an edited table on whose rows a planner has typed another vehicle, and moves them to that
/// vehicle's route.
/// </summary>
internal static class RetypedVehicles
{
    /// <param name="routes">The visits of each route, which this changes.</param>
    /// <param name="vehicles">The vehicle of each route number, to which this may add.</param>
    /// <param name="others">By route number, the rows of its start, its end and its breaks.</param>
    /// <param name="warnings">Takes a line for each such stop.</param>
    public static void Apply(
        List<(long Number, List<PlanRow> Visits)> routes,
        Dictionary<long, SavedVehicle> vehicles,
        ILookup<long, PlanRow> others,
        List<string> warnings
    )
    {
        var visits = routes.SelectMany(route => route.Visits.Select(row => (route.Number, row))).ToArray();
        foreach (var (number, row) in visits)
        {
            if (
                row.VehicleName is not [_, ..] typed
                || IsSame(typed, vehicles[number].Name)
                || IsSame(typed, AsSaved(row))
            )
            {
                continue;
            }

            string stop = Messages.Quote(row.Cell("name")?.Text ?? row.Cell("id")?.Text ?? row.Cell("customer")?.Text);
            if (row.Saved is null && !others[number].Any(other => other.IsStart))
            {
                warnings.Add(
                    $"the row of {stop} names the vehicle {Messages.Quote(typed)}, "
                        + $"but stays in route {number} with {Messages.Quote(vehicles[number].Name)}; "
                        + "change its route to move it"
                );
                continue;
            }

            routes.Find(route => route.Number == number).Visits.Remove(row);
            RouteOf(typed).Add(row);
            warnings.Add(
                $"the row of {stop} names the vehicle {Messages.Quote(typed)}, "
                    + "so it was moved to the end of that vehicle's route"
            );
        }

        // The row of a route's end still has the vehicle that it was saved with, if only the start was retyped.
        string? AsSaved(PlanRow row) =>
            long.TryParse(row.Saved?.Route, CultureInfo.InvariantCulture, out long saved)
                ? others[saved].FirstOrDefault(other => other.IsEnd)?.VehicleName
                : null;

        List<PlanRow> RouteOf(string name)
        {
            long number = vehicles
                .FirstOrDefault(vehicle => IsSame(name, vehicle.Value.Name), new(vehicles.Keys.Max() + 1, default))
                .Key;
            vehicles.TryAdd(number, new SavedVehicle(number, Type: null, name));
            if (!routes.Exists(route => route.Number == number))
                routes.Add((number, []));
            return routes.Find(route => route.Number == number).Visits;
        }
    }

    private static bool IsSame(string name, string? other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);
}
