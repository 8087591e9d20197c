using Nlns.Inference.Service.Core;
using Nlns.Model;

namespace Nlns.Inference.Service.App;

/// <summary>States a planner's locks and the vehicles taken out as rules that the solver knows.</summary>
internal static class EditedFleet
{
    /// <summary>A vehicle with a locked route lacks this skill, which all other stops need.</summary>
    private const string Unlocked = "an unlocked route";

    /// <summary>The app offers at most this many vehicles of a type.</summary>
    private const int MostOfAType = 500;

    /// <summary>Returns the instance without the vehicles that are out. Each of the others has a name.</summary>
    public static Instance WithoutVehicles(Instance instance, string[] names)
    {
        Fleet fleet = instance.Fleet with
        {
            Types = Array.ConvertAll(instance.Fleet.Types, vehicle =>
                vehicle with
                {
                    Name = vehicle.Name ?? "Vehicle",
                }
            ),
        };
        fleet = SinglingOut(fleet, names);
        Vehicle[] left = Array.FindAll(fleet.Types, vehicle => !names.Contains(vehicle.Name));
        if (left.Length == 0)
            throw RefusalException.BadField("vehicles", "that would leave no vehicle");

        // A stop that called for a vehicle which is out may go with any other.
        Stop[] stops = Array.ConvertAll(fleet.Stops, stop =>
            stop with
            {
                OwnVehicle = IfStillThere(stop.OwnVehicle),
                PreferredVehicle = IfStillThere(stop.PreferredVehicle),
            }
        );
        return instance.WithDerived(fleet with { Types = left, Stops = stops });

        string? IfStillThere(string? called) =>
            called is null || fleet.Called(called).All(key => names.Contains(fleet.Types[key.Type].Name))
                ? null
                : called;
    }

    public static Instance WithLocks(Instance instance, DayEdits edits)
    {
        Fleet fleet = SinglingOut(instance.Fleet, [.. edits.LockedRoutes.Keys]);
        Stop[] stops = [.. fleet.Stops];
        if (edits.LockedRoutes.Count > 0)
        {
            HashSet<int> onLockedRoutes = [.. edits.LockedRoutes.Values.SelectMany(customers => customers)];
            foreach (int node in instance.Customers.Where(node => !onLockedRoutes.Contains(instance.NumberOf(node))))
                stops[node] = stops[node] with { Skills = [.. stops[node].Skills, Unlocked] };
            fleet = fleet with
            {
                Types = Array.ConvertAll(fleet.Types, vehicle =>
                    edits.LockedRoutes.ContainsKey(vehicle.Name!)
                        ? vehicle
                        : vehicle with
                        {
                            Skills = [.. vehicle.Skills, Unlocked],
                        }
                ),
            };
        }

        var locks = edits.LockedStops.Concat(
            edits.LockedRoutes.SelectMany(route =>
                route.Value.Select(customer => KeyValuePair.Create(customer, route.Key))
            )
        );
        var validLocks = locks.Where(own => instance.IsCustomerNumber(own.Key) && fleet.Called(own.Value).Length > 0);
        foreach (var (customer, vehicle) in validLocks)
        {
            stops[instance.NodeOf(customer)] = stops[instance.NodeOf(customer)] with { OwnVehicle = vehicle };
        }
        return instance.WithDerived(fleet with { Stops = stops });
    }

    /// <summary>
    /// Returns the names of the vehicles. Of a type without a limit it has one more than the plan uses.
    /// </summary>
    public static IEnumerable<string> NamesIn(Fleet fleet, Plan plan) =>
        fleet.Types.SelectMany(
            (vehicle, type) =>
            {
                int lastUsed = plan
                    .Keys.Where(key => key.Type == type)
                    .Select(key => key.Number)
                    .DefaultIfEmpty()
                    .Max();
                return NamesOf(fleet, type, vehicle.Count ?? lastUsed + 1);
            }
        );

    private static IEnumerable<string> NamesOf(Fleet fleet, int type, int count) =>
        Enumerable.Range(1, Math.Min(count, MostOfAType)).Select(number => fleet.NameOf(new VehicleKey(type, number)));

    /// <summary>Gives a row of its own to each vehicle of the types that have one of these vehicles.</summary>
    private static Fleet SinglingOut(Fleet fleet, string[] names)
    {
        HashSet<int> types = [.. names.SelectMany(fleet.Called).Select(key => key.Type)];
        foreach (int type in types.Where(type => fleet.Types[type].Count is null or > MostOfAType))
        {
            throw RefusalException.BadField(
                "vehicles",
                $"give {Messages.Quote(fleet.NameOfVehicle(type))} a count of at most {MostOfAType} to single out "
                    + "one of them"
            );
        }

        // A stop that calls for any vehicle of such a type now needs a skill that only they have.
        string[] typeNames = [.. types.Where(type => fleet.Types[type].Count > 1).Select(fleet.NameOfVehicle)];
        Stop[] stops = Array.ConvertAll(fleet.Stops, stop =>
            typeNames.Contains(stop.OwnVehicle, StringComparer.OrdinalIgnoreCase)
                ? stop with
                {
                    OwnVehicle = null,
                    Skills = [.. stop.Skills, stop.OwnVehicle!.ToLowerInvariant()],
                }
                : stop
        );
        IEnumerable<Vehicle> vehicles = fleet.Types.SelectMany(
            (vehicle, type) =>
                types.Contains(type)
                    ? NamesOf(fleet, type, vehicle.Count!.Value)
                        .Select(name =>
                            vehicle with
                            {
                                Name = name,
                                Count = 1,
                                Skills = [.. vehicle.Skills, vehicle.Name!.ToLowerInvariant()],
                            }
                        )
                    : [vehicle]
        );
        return fleet with { Stops = stops, Types = [.. vehicles] };
    }
}
