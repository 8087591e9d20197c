using Nlns.Model;
using Nlns.Plans.Running;
using Nlns.Plans.Saved;

namespace Nlns.Solving;

/// <summary>Poses the rest of a day that is under way, and says what its plan changes for each driver.</summary>
internal sealed class Dispatching : IRestatement
{
    private readonly RunningDay day;

    public Dispatching(Instance instance, Plan initial, double now, double moveCost)
    {
        Solvability.Require(instance);
        if (instance.IsPlain)
            throw new InputException($"{OptionNames.Now} needs a day with times, such as windows or working hours");

        day = new RunningDay(PlanMatching.Anew(instance, initial), now);
        Plan rest = day.EarlierRest();
        Instance = Replanning.WithMoveCost(day.Rest.Instance, rest, moveCost);
        Initial = rest.Routes.Any(route => route.Any(Instance.IsCustomerNumber)) ? rest : null;
    }

    public Instance Instance { get; }

    public Plan? Initial { get; }

    public Plan ToOriginal(Plan found)
    {
        SavedRoute[] earlier = day.Earlier.Saved!.Routes;
        long[] numbers = [.. Enumerable.Range(0, earlier.Length).Select(day.NumberOf)];
        Plan plan = day.Join(
            Replanning.Renumbered(
                WithAllAnchors(found),
                [.. day.Vehicles.Select(own => numbers[own.Route])],
                numbers.DefaultIfEmpty().Max()
            )
        );

        var before = numbers.Zip(earlier, (number, route) =>
            (
                number,
                route.Vehicle.Name is [_, ..] name ? $"route {number} ({Messages.Printable(name)})" : $"route {number}",
                route.Nodes.OfType<int>().Where(node => node >= day.Whole.DepotCount).Select(day.Whole.NumberOf)
            )
        );
        return new Plan(plan)
        {
            Moved = Replanning.Moves(before, plan),
            Changes = [.. DriverChanges.Of(day, plan, numbers.Zip(earlier))],
            Warnings =
            [
                .. found.Warnings.Where(warning => warning != InstanceSearch.RepairedStart),
                .. Breakdowns(),
                .. day.Overruns(),
            ],
        };
    }

    /// <summary>What a vehicle has done stays in the plan, even if no road takes it any further.</summary>
    private Plan WithAllAnchors(Plan found)
    {
        IEnumerable<int> missing = day
            .Vehicles.Index()
            .Where(own => own.Item.Progress.HasLeft)
            .Select(own => own.Index)
            .Except(found.Vehicles);
        return Plan.FromVehicleRoutes(
            day.Rest.Instance,
            found
                .Vehicles.Zip(found.Routes.Select(route => route.AsEnumerable()))
                .Concat(missing.Select(type => (type, day.Rest.RouteOf(type, []))))
        );
    }

    private IEnumerable<string> Breakdowns()
    {
        foreach (string name in day.GoneNames)
        {
            yield return $"the vehicle {Messages.Quote(name)} is no longer listed, "
                + "so it was taken to have broken down: what it has done stays, "
                + "and its other deliveries are planned anew from the depot";
        }
        foreach (var (own, _) in day.Vehicles.Where(own => own.Progress is { HasBrokenDown: true, OnBoard: [_, ..] }))
        {
            yield return $"{Messages.Quote(day.Whole.Fleet.NameOf(own.Vehicle))} was carrying the shipments "
                + $"{Messages.QuoteAll(own.OnBoard.Select(node => day.Whole.Fleet.Stops[node].Shipment!))}, "
                + "which someone has to fetch";
        }
    }
}
