using Nlns.Model;
using Nlns.Plans.Reasons;
using Nlns.Plans.Saved;

namespace Nlns.Plans.Running;

/// <summary>
/// A day that is under way: what each vehicle has done, and the instance that is left. It joins a plan for that rest to
/// the past.
/// </summary>
internal sealed class RunningDay
{
    private readonly Progress[] progress;

    /// <summary>By vehicle of <see cref="progress"/>, the index of its route in the earlier plan.</summary>
    private readonly int[] earlierRoutes;

    /// <param name="earlier">The plan that the day has followed, read for the instance as it is now.</param>
    /// <param name="now">The present.</param>
    /// <exception cref="InputException">The plan and the stops contradict each other.</exception>
    public RunningDay(Plan earlier, double now)
    {
        Earlier = earlier;
        Given = earlier.Day?.Given ?? earlier.Origin;
        Now = now;
        SavedPlan saved = earlier.Saved!;
        if (now < saved.Now)
        {
            throw new InputException(
                $"the initial plan was made at {Moment(saved.Now.Value)}, which is later than {Moment(now)}"
            );
        }

        VehicleKey?[] found = VehicleMatching.Match(Given, saved.Routes, saved.Now is not null);
        var (whole, keys, isGone) = WithGoneVehicles(saved.Routes, found);
        Whole = whole;
        Progress[] all =
        [
            .. saved.Routes.Select(
                (route, index) =>
                    RouteReplay.Of(Whole, new EarlierRoute(Whole, keys[index], route, saved.Now), now, isGone[index])
            ),
        ];
        GoneNames =
        [
            .. Enumerable
                .Range(0, all.Length)
                .Where(index => isGone[index] && saved.Routes[index].Visits.Length > 0)
                .Select(index => saved.Routes[index].Vehicle.Label),
        ];
        earlierRoutes =
        [
            .. Enumerable
                .Range(0, all.Length)
                .Where(index => saved.Routes[index].Visits.Length > 0 && (all[index].HasLeft || !isGone[index])),
        ];
        progress = Array.ConvertAll(earlierRoutes, index => all[index]);
        RequireConsistency();

        // A vehicle that has broken down is no longer there to be used.
        Vehicle[] usable =
        [
            .. Whole.Fleet.Types.Select(
                (vehicle, type) =>
                    type >= Given.Fleet.Types.Length && progress.All(own => own.Vehicle.Type != type)
                        ? vehicle with
                        {
                            Count = 0,
                        }
                        : vehicle
            ),
        ];
        Rest = new RestOfDay(Whole.WithDerived(Whole.Fleet with { Types = usable }), progress, now);
    }

    public Plan Earlier { get; }

    /// <summary>The user's instance.</summary>
    public Instance Given { get; }

    /// <summary>The user's instance with a further type for each vehicle that has broken down.</summary>
    public Instance Whole { get; }

    public double Now { get; }

    public RestOfDay Rest { get; }

    /// <summary>The names of the earlier plan's vehicles that the instance no longer has.</summary>
    public string[] GoneNames { get; }

    /// <summary>
    /// The vehicles of the earlier plan that have left or could still leave, each with the index of its route there.
    /// They are the first types of the rest.
    /// </summary>
    public IEnumerable<(Progress Progress, int Route)> Vehicles => progress.Zip(earlierRoutes);

    /// <summary>Returns a plan that was saved during the day, with its past as it was saved.</summary>
    public static Plan Resume(Plan read, double now)
    {
        var day = new RunningDay(read, now);
        return new Plan(day.Join(day.EarlierRest()))
        {
            Saved = read.Saved,
            UnknownStops = read.UnknownStops,
            Warnings = [.. read.Warnings, .. day.Overruns()],
        };
    }

    /// <summary>Returns what is left of the earlier plan.</summary>
    public Plan EarlierRest()
    {
        Plan rest = Plan.FromVehicleRoutes(
            Rest.Instance,
            progress.Select((own, type) => (type, Rest.RouteOf(type, OpenNodesOf(own, earlierRoutes[type]))))
        );
        return new Plan(rest) { RouteNumbers = Array.ConvertAll(earlierRoutes, NumberOf) };
    }

    public long NumberOf(int earlierRoute) =>
        Earlier.Day is null ? Earlier.RouteNumbers[earlierRoute] : Earlier.Saved!.Routes[earlierRoute].Vehicle.Route;

    /// <summary>Returns the plan of the whole day for a plan of its rest, whose routes have their numbers.</summary>
    public Plan Join(Plan rest)
    {
        VehicleKey[] vehicles = Rest.Split.KeysOf(rest.Vehicles);
        Timetable[] timetables =
        [
            .. vehicles.Select(
                (vehicle, route) =>
                    DayTimetable.Of(
                        this,
                        progress.ElementAtOrDefault(rest.Vehicles[route]) ?? new Progress(vehicle),
                        rest.TimetableOf(route)
                    )
            ),
        ];
        return new Plan(this, rest, timetables, vehicles);
    }

    /// <summary>
    /// Returns why a shipment on a vehicle that has broken down is left out, and null for any other stop.
    /// </summary>
    public Obstacle? ObstacleFor(int node) =>
        Array.Find(progress, own => own.HasBrokenDown && own.OnBoard.Contains(node)) is { } carrier
            ? new Obstacle(
                LeftOutReason.Stranded,
                $"it is on board of {Messages.Quote(Whole.Fleet.NameOf(carrier.Vehicle))}, which has broken down"
            )
            : null;

    public IEnumerable<string> Overruns() =>
        Vehicles
            .Where((_, type) => Rest.Instance.Fleet.Types[type].IsOverrunning)
            .Select(own =>
                $"{Title(own.Progress.Vehicle, NumberOf(own.Route))} cannot keep its hours or limits any more, "
                + "so it only delivers what it has on board"
            );

    public string Title(VehicleKey vehicle, long route) =>
        Whole.Fleet.NameOf(vehicle) is [_, ..] name ? $"{Messages.Printable(name)} (route {route})" : $"route {route}";

    private string Moment(double time) => Times.Format(time, Given.Fleet);

    private IEnumerable<int> OpenNodesOf(Progress own, int route)
    {
        if (own.HasBrokenDown)
            return [];
        int reloadsDone = own.FixedNodes.Count(node => node < Whole.DepotCount);
        List<int> nodes = [.. Earlier.Saved!.Routes[route].Nodes.OfType<int>()];
        for (int reload = 0; reload < reloadsDone; reload++)
            nodes.RemoveAt(nodes.FindIndex(node => node < Whole.DepotCount));
        return [.. nodes, .. own.OnBoard.Except(nodes)];
    }

    /// <summary>
    /// Gives each route its vehicle. One that the instance lacks, or has too few of, has broken down.
    /// </summary>
    private (Instance Whole, VehicleKey[] Keys, bool[] IsGone) WithGoneVehicles(
        SavedRoute[] routes,
        VehicleKey?[] found
    )
    {
        Fleet fleet = Given.Fleet;
        List<Vehicle> types = [.. fleet.Types];
        var numbered = new Queue<VehicleKey>(VehicleNames.Numbered(found.OfType<VehicleKey>()));
        var keys = new VehicleKey[routes.Length];
        var isGone = new bool[routes.Length];
        foreach (var (index, route) in routes.Index())
        {
            keys[index] = found[index] is null ? route.Vehicle.StandInFrom(fleet) : numbered.Dequeue();
            isGone[index] = found[index] is null || keys[index].Number > fleet.Types[keys[index].Type].Count;
            if (!isGone[index])
                continue;

            types.Add(
                fleet.Types[keys[index].Type] with
                {
                    Name = route.Vehicle.Label,
                    Id = route.Vehicle.Id,
                    Aliases = [],
                    Count = 1,
                    NowAt = null,
                }
            );
            keys[index] = new VehicleKey(types.Count - 1, 1);
        }

        string[] goneNames = [.. types.Skip(fleet.Types.Length).Select(vehicle => vehicle.Name!)];
        Instance released = CalledVehicles.Released(Given, goneNames);
        CalledVehicles.Require(released);
        if (goneNames.Length == 0)
            return (Given, keys, isGone);

        Instance whole = released.WithDerived(released.Fleet with { Types = [.. types] });
        return (whole with { Vehicles = Given.Vehicles + goneNames.Length }, keys, isGone);
    }

    private void RequireConsistency()
    {
        if (progress.CountBy(own => own.Vehicle).FirstOrDefault(vehicle => vehicle.Value > 1) is { Value: > 1 } twice)
        {
            throw new InputException(
                $"two routes of the plan have the vehicle {Messages.Quote(Whole.Fleet.NameOf(twice.Key))}"
            );
        }

        HashSet<int> passed = [.. progress.SelectMany(own => own.FixedNodes)];
        foreach (int node in Whole.Customers)
        {
            Stop stop = Whole.Fleet.Stops[node];
            if (stop.DoneAt > Now && Now != Earlier.Saved!.Now)
            {
                throw new InputException(
                    $"{Whole.Describe(node)} is said to be done at {Moment(stop.DoneAt.Value)}, "
                        + $"but it is only {Moment(Now)}"
                );
            }
            if ((stop.IsDone ?? stop.DoneAt is not null) && !passed.Contains(node))
            {
                throw new InputException(
                    $"{Whole.Describe(node)} is said to be done, but no route of the plan has it; "
                        + "add it to a route, or remove its row"
                );
            }
            if (
                stop is { Shipment: not null, IsPickup: false }
                && passed.Contains(node)
                && !passed.Contains(Whole.Fleet.Partners![node])
            )
            {
                throw new InputException(
                    $"the shipment {Messages.Quote(stop.Shipment)} has been delivered, but not picked up"
                );
            }
        }
    }
}
