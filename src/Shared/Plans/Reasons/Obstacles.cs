using Nlns.Model;
using static Nlns.Plans.RouteSimulation;

namespace Nlns.Plans.Reasons;

/// <summary>Finds what keeps every vehicle from a customer, whatever else the vehicle does.</summary>
internal sealed class Obstacles(Instance instance)
{
    private readonly Fleet fleet = instance.Fleet;
    private readonly ShortestLegs shortest = new(instance);

    /// <summary>Tries the customer in each vehicle, and returns the mildest obstacle. It is null if some vehicle may serve the customer.</summary>
    public Obstacle? For(int customer)
    {
        Obstacle? mildest = null;
        foreach (int type in Enumerable.Range(0, fleet.Types.Length).Where(type => fleet.Types[type].Count != 0))
        {
            if (For(customer, type) is not { } obstacle)
                return null;
            if (mildest is null || obstacle.Reason > mildest.Reason)
                mildest = obstacle;
        }
        return mildest;
    }

    /// <summary>Returns null if a vehicle of this type may serve the customer.</summary>
    public Obstacle? For(int customer, int type)
    {
        Vehicle vehicle = fleet.Types[type];
        Stop stop = fleet.Stops[customer];
        if (!vehicle.HasSkillsFor(stop))
            return new Obstacle(LeftOutReason.NoSkill, $"no vehicle with the skill {MissingSkills(stop)}");
        for (int dimension = 0; dimension < fleet.Dimensions; dimension++)
        {
            decimal amount = Math.Max(stop.DeliveryIn(dimension), stop.PickupIn(dimension));
            if (!vehicle.Carries(amount, dimension))
                return new Obstacle(
                    LeftOutReason.TooHeavy,
                    $"too heavy: its {instance.NameOfLoad(dimension)} is {amount}"
                );
        }
        IEnumerable<RouteFault> faults = RouteChecker.Faults(new RouteSimulation(instance, type, [customer]));
        return faults.All(fault => fault.Reason == LeftOutReason.NoRoom) ? null : OnTheShortestWays(customer, vehicle);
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
        if (stop.Windows.Count > 0 && stop.Windows.All(window => Exceeds(arrival, window.Closes)))
            return new Obstacle(LeftOutReason.WindowMissed, "window cannot be met");

        // A stop needs no setup of its own after another one at its place.
        double work = stop.ServiceTime + (HasNeighbourAtItsPlace(customer, vehicle) ? 0 : stop.SetupTime);
        if (Exceeds(StartAt(stop, arrival) + work + back.Duration, hours.Closes))
            return TooFar("hours");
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
        fleet.Stops[customer].SetupTime > 0
        && Enumerable
            .Range(0, instance.NodeCount)
            .Any(other => other != customer && fleet.Leg(instance, vehicle, other, customer) == (0, 0));
}
