using Nlns.Model;
using Nlns.Plans.Scheduling;
using static Nlns.Plans.RouteSimulation;

namespace Nlns.Plans.Reasons;

/// <summary>Finds what keeps every vehicle from a customer, whatever else the vehicle does.</summary>
internal sealed class Obstacles(Instance instance)
{
    /// <summary>The shortest way from a pickup to its delivery takes a pass over the whole matrix.</summary>
    private const int MostNodesForPairs = 2000;

    // These say less than what stops a vehicle that could still fetch the goods.
    private static readonly Obstacle VehiclesAreDone = new(
        LeftOutReason.NoRoom,
        "the vehicles that could serve it have broken down or take no more stops"
    )
    {
        Mildness = LeftOutReason.TooHeavy,
    };
    private static readonly Obstacle GoodsAreBehind = new(
        LeftOutReason.NoRoom,
        "the vehicles have left without its goods, and cannot reload"
    )
    {
        Mildness = LeftOutReason.NoRoad,
    };

    private readonly Fleet fleet = instance.Fleet;
    private readonly ShortestLegs shortest = new(instance);

    /// <summary>
    /// Tries the customer in each vehicle, and returns the mildest obstacle. It is null if some vehicle may serve the
    /// customer.
    /// </summary>
    public Obstacle? For(int customer)
    {
        Obstacle? mildest = null;
        foreach (int type in Enumerable.Range(0, fleet.Types.Length).Where(type => fleet.Types[type].Count != 0))
        {
            if (For(customer, type) is not { } obstacle)
                return null;

            // What stops the customer's own vehicle says more than that the others are not its own.
            bool isItsOwn =
                fleet.Stops[customer].OwnVehicle is not null
                && fleet.MayGoTo(fleet.KeyFor(type, fleet.Stops[customer]), fleet.Stops[customer]);
            bool isAsMild = obstacle.Mildness == mildest?.Mildness;
            if (mildest is null || obstacle.Mildness > mildest.Mildness || (isItsOwn && isAsMild))
                mildest = obstacle;
        }
        return mildest ?? new Obstacle(LeftOutReason.NoRoom, "no vehicle is available");
    }

    /// <summary>Returns null if a vehicle of this type may serve the customer.</summary>
    public Obstacle? For(int customer, int type)
    {
        Vehicle vehicle = fleet.Types[type];
        Stop stop = fleet.Stops[customer];
        VehicleKey key = fleet.KeyFor(type, stop);
        if (!fleet.MayGoTo(key, stop))
        {
            return new Obstacle(
                LeftOutReason.NoSkill,
                $"its vehicle {Messages.Quote(stop.OwnVehicle)} is not available"
            );
        }
        if (!vehicle.HasSkillsFor(stop))
            return new Obstacle(LeftOutReason.NoSkill, $"no vehicle with the skill {MissingSkills(stop)}");
        for (int dimension = 0; dimension < fleet.Dimensions; dimension++)
        {
            decimal amount = Math.Max(stop.DeliveryIn(dimension), stop.PickupIn(dimension));
            if (!vehicle.Carries(amount, dimension))
            {
                return new Obstacle(
                    LeftOutReason.TooHeavy,
                    $"too heavy: its {instance.NameOfLoad(dimension)} is {amount}"
                );
            }
        }
        int[] job = fleet.JobOf(customer);
        if (stop.IsAnchor || stop.IsOnBoard)
            return null;
        if (vehicle.IsUnderWay)
            return FromWhereItIs(job, key);
        if (FirstFaultOf(new RouteSimulation(instance, key, job)) is null || MayGainFromAReload(vehicle))
            return null;
        Obstacle? ofAStop = job.Select(node => OnTheShortestWays(node, vehicle))
            .FirstOrDefault(obstacle => obstacle is not null);
        bool hasFurtherRules =
            job.Length > 1 || vehicle.Breaks.Count > 0 || stop.Release is not null || instance.Traffic.Count > 0;
        return ofAStop ?? (hasFurtherRules ? OfTheWholeJob(job, key) : null);
    }

    private static RouteFault? FirstFaultOf(RouteSimulation route) =>
        RouteChecker.Faults(route).Cast<RouteFault?>().FirstOrDefault(fault => fault?.Reason != LeftOutReason.NoRoom);

    /// <summary>Drives a vehicle that is under way straight to the job, past a depot if the job needs that.</summary>
    private Obstacle? FromWhereItIs(int[] job, VehicleKey key)
    {
        // The anchor is the one stop that such a vehicle may have.
        if (fleet.Types[key.Type].MaxStops == 1)
            return VehiclesAreDone;
        if (fleet.Types[key.Type].ReloadDepots.Count == 0 && fleet.Stops[job[0]].NeedsLoading)
            return GoodsAreBehind;

        IEnumerable<int[]> beginnings = fleet.Stops[job[0]].NeedsLoading
            ? fleet.Types[key.Type].ReloadDepots.Select(depot => (int[])[depot])
            :
            [
                [],
            ];
        int anchor = fleet.AnchorOf(key.Type);
        RouteFault?[] faults =
        [
            .. beginnings.Select(beginning =>
                FirstFaultOf(new RouteSimulation(instance, key, [anchor, .. beginning, .. job]))
            ),
        ];

        // Collected goods that leave no room may be unloaded on the way.
        if (faults.Any(fault => fault is null or { Reason: LeftOutReason.TooHeavy }))
            return null;
        return new Obstacle(faults[0]!.Value.Reason, faults[0]!.Value.Shortage);
    }

    /// <summary>
    /// A vehicle may wait for the goods at a nearer depot, or take its break before it has loaded them.
    /// </summary>
    private bool MayGainFromAReload(Vehicle vehicle)
    {
        bool waitsElsewhere =
            vehicle.ReloadDepots.Any(depot => depot != vehicle.Depot)
            && fleet.Stops.Any(stop => stop.Release is not null);
        return waitsElsewhere || (vehicle.ReloadDepots.Count > 0 && vehicle.Breaks.Any(rest => rest.MaxLoad.Count > 0));
    }

    /// <summary>Drives the job alone with all its rules, on legs as short as any way past other customers.</summary>
    private Obstacle? OfTheWholeJob(int[] job, VehicleKey key)
    {
        Vehicle vehicle = fleet.Types[key.Type];
        bool isTooSlowToProve = job.Length > 1 && instance.Matrix is not null && instance.NodeCount > MostNodesForPairs;
        if (isTooSlowToProve || job.Any(node => HasNeighbourAtItsPlace(node, vehicle)))
            return null;
        var route = new RouteSimulation(instance, key, job);
        route.Legs[0] = shortest.Of(vehicle, job[0], outward: true, countsService: false);
        route.Legs[^1] = shortest.Of(vehicle, job[^1], outward: false, countsService: false);
        if (job is [int pickup, int delivery])
            route.Legs[1] = shortest.Between(vehicle, pickup, delivery, outward: true, countsService: false);
        if (FirstFaultOf(route) is not { } fault)
            return null;
        return new Obstacle(fault.Reason, $"even alone, its route {fault.Text}");
    }

    private string MissingSkills(Stop stop)
    {
        string[] unknown =
        [
            .. stop.Skills.Where(skill => !fleet.Types.Any(vehicle => vehicle.Count != 0 && vehicle.HasSkill(skill))),
        ];
        return unknown.Length > 0
            ? Messages.QuoteAll(unknown)
            : string.Join(" and ", stop.Skills.Select(skill => Messages.Quote(skill)));
    }

    /// <summary>A customer that fails alone may still be served on the way past others.</summary>
    private Obstacle? OnTheShortestWays(int customer, Vehicle vehicle)
    {
        Stop stop = fleet.Stops[customer];
        var there = shortest.Of(vehicle, customer, outward: true);
        var back = shortest.Of(vehicle, customer, outward: false);
        if (there.Distance + there.Duration + back.Distance + back.Duration == Roads.Missing)
            return new Obstacle(LeftOutReason.NoRoad, "no road leads there and back");
        TimeWindow hours = fleet.HoursOf(vehicle);
        double arrival = hours.Opens + there.Duration;
        if (stop.Windows.Count > 0 && stop.HardWindows.All(window => Exceeds(arrival, window.Closes)))
            return new Obstacle(LeftOutReason.WindowMissed, "window cannot be met");

        // A stop needs no setup of its own after another one at its place.
        var (service, setup) = vehicle.WorkAt(stop);
        double work = service + (HasNeighbourAtItsPlace(customer, vehicle) ? 0 : setup);
        if (
            Exceeds(
                Windows.FirstStart(stop.HardWindows, arrival, ToleranceAt(arrival)) + work + back.Duration,
                hours.Closes
            )
        )
        {
            return TooFar("hours");
        }
        if (Exceeds(there.Duration + work + back.Duration, vehicle.MaxDuration))
            return TooFar("max duration");
        if (Exceeds(there.Distance + back.Distance, vehicle.MaxDistance))
            return TooFar("max distance");

        return
            vehicle.MaxDrivingTime is not null
            && Exceeds(shortest.DrivingTime(vehicle, customer), vehicle.MaxDrivingTime)
            ? TooFar("max travel time")
            : null;

        static Obstacle TooFar(string limit) => new(LeftOutReason.TooFar, $"too far for any vehicle's {limit}");
    }

    private bool HasNeighbourAtItsPlace(int customer, Vehicle vehicle) =>
        vehicle.WorkAt(fleet.Stops[customer]).Setup > 0
        && Enumerable
            .Range(0, instance.NodeCount)
            .Any(other => other != customer && fleet.Leg(instance, vehicle, other, customer) == (0, 0));
}
