using System.Runtime.CompilerServices;
using Nlns.Distances;
using Nlns.Model;
using Nlns.Plans.Reasons;

namespace Nlns.Data;

/// <summary>An instance's fleet and stops in the form that the search reads. All threads share it.</summary>
internal sealed class FleetData
{
    /// <summary>What single precision may lose of a time, as a share of the latest one.</summary>
    private const double TimePrecision = 1e-6;

    /// <summary>
    /// Where all other times lie beyond this, a window that opens at 0 only stands for "from any time".
    /// </summary>
    private const double LatestPreciseTime = 1e5;

    public FleetData(Instance instance, Fleet fleet, DistanceData distances)
    {
        Stop[] stops = fleet.Stops;

        double origin = TimeOriginOf(fleet);
        Windows = Array.ConvertAll(stops, stop => Merged(stop.HardWindows, origin));
        for (int depot = 0; depot < fleet.DepotCount; depot++)
            Windows[depot] = Merged(stops[depot].Windows, origin);
        Times = [.. stops.Select((stop, node) => new StopTimes(Windows[node][0], stop.ServiceTime, stop.SetupTime))];
        Dimensions = LoadDimension.Of(fleet);
        DemandWeight =
            Dimensions[0].Weight * Dimensions[0].Deliveries.Sum() / Math.Max(1, instance.Loads.Demands.Sum());
        Types = new VehicleTypeBuilder(instance, distances, Dimensions, Times, origin).Build();
        Order = StopOrder.Of(fleet);
        Places = fleet.Places;
        Prizes =
        [
            .. stops.Select((stop, node) => stop.Prize is null ? 0 : stop.Prize.Value + CostOfDropping(fleet, node)),
        ];
        HasPrizes = Prizes.Any(prize => prize > 0);
        Ranks = new StopRanks(instance);
        PicksUp = Array.ConvertAll(stops, stop => stop.IsBackhaul);
        HasPickups = PicksUp.Contains(true);
        PickupOrder = HasPickups ? fleet.PickupOrder : PickupOrder.Anywhere;
        MixesPickups = HasPickups && (PickupOrder == PickupOrder.Anywhere || stops.Any(DeliversAndPicksUp));
        HasSeveralWindows = Windows.Any(windows => windows.Length > 1);
        HasSetup = stops.Any(stop => stop.SetupTime > 0 || stop.WorkByKind is not null);
        HasMixedCosts =
            Types
                .Where(type => type.Anchor is null)
                .DistinctBy(type => (type.FixedCost, type.CostPerDistance, type.CostPerTime))
                .Count() > 1;
        HasTimes = fleet.HasTimes || instance.Balance is not null;
        IsShortOfRoom = Dimensions
            .Index()
            .Any(load =>
                load.Item.Deliveries.Sum()
                > Types.Sum(type =>
                    type.Count == 0 ? 0 : type.Count * (1.0 + type.MaxReloads) * type.Capacities[load.Index]
                )
            );

        double horizon = Math.Max(
            Horizon(stops, origin),
            stops.Max(stop => Math.Max(stop.Release - origin ?? 0, stop.MaxRide ?? 0))
        );
        TimeTolerance = TimePrecision * horizon;
        LoadCount = fleet.Dimensions;
        DepotCount = fleet.DepotCount;
        if (RulesPresent.NeedingSlackIn(instance) != Rules.None)
        {
            Jobs = new JobData(fleet, Windows, origin, TimeTolerance);
            Breaks = Array.ConvertAll(Types, type => new BreakRules(
                fleet.Types[type.Members[0]],
                type.Shift,
                Dimensions[..LoadCount],
                TimeTolerance
            ));
        }
        var obstacles = new Obstacles(instance);
        Servable =
        [
            .. instance
                .Customers.Where(customer => JobOf(customer) == customer && obstacles.For(customer) is null)
                .SelectMany(fleet.JobOf),
        ];
        CheapestOwnRoute = new float[stops.Length];
        double dearestOwnRoute = 0;
        foreach (int customer in instance.Customers)
        {
            float[] costs = Array.ConvertAll(Types, type => OwnRouteBound(type, customer, distances));
            CheapestOwnRoute[customer] = costs.Min();
            dearestOwnRoute = Math.Max(dearestOwnRoute, costs.Max());
        }
        double dearestTime = Types.Max(type =>
            (type.CostPerTime + type.OvertimeCost) * (horizon + type.Times.Max(times => times.Work))
            + 2 * type.CostPerWork * type.Times.Max(times => times.Work)
        );
        double dearestLateness = Jobs?.LateCosts.Max() * (horizon + 1) ?? 0;
        DearestStop = dearestOwnRoute + dearestTime + dearestLateness + Types.Max(type => type.Surcharges?.Max() ?? 0);
        double rankPrice = 1 + Prizes.Sum() + 2 * instance.CustomerCount * DearestStop;
        ExactWorths = new StopWorths(
            Array.ConvertAll(Ranks.ByNode, rank => (double)rank),
            rankPrice,
            OutweighsAnyCost: true
        );

        TimePerDistance = Types.Average(type => type.TimePerDistance);
        double rate = Types.Average(type => type.CostPerDistance + type.CostPerTime * type.TimePerDistance);
        CostPerDistance = rate > 0 ? rate : 1;
    }

    public VehicleType[] Types { get; }
    public LoadDimension[] Dimensions { get; }

    public int DepotCount { get; }

    /// <summary>How many of the dimensions are the user's own. One more may count the stops.</summary>
    public int LoadCount { get; }

    /// <summary>This is null unless the instance has some of <see cref="Rules.NeedingSlack"/>.</summary>
    public JobData? Jobs { get; }

    /// <summary>Where there are <see cref="Jobs"/>, the breaks of each type.</summary>
    public BreakRules[] Breaks { get; } = [];

    /// <summary>Turns the units of <see cref="Loads"/> into mean demands.</summary>
    public double DemandWeight { get; }

    /// <summary>The times of each node, with only its first window.</summary>
    public StopTimes[] Times { get; }

    /// <summary>By node: at least one, rising, and apart from each other.</summary>
    public TimeWindow[][] Windows { get; }

    public int[]? Places { get; }

    /// <summary>This is null unless the instance has <see cref="Rules.Positions"/>.</summary>
    public StopOrder? Order { get; }

    public double[] Prizes { get; }
    public bool HasPrizes { get; }

    /// <summary>A solution of a higher rank is better, whatever it costs.</summary>
    public StopRanks Ranks { get; }

    /// <summary>The ranks, at a price that is more than any plan costs.</summary>
    public StopWorths ExactWorths { get; }

    /// <summary>About the most that it can cost to serve one more stop.</summary>
    public double DearestStop { get; }

    public bool[] PicksUp { get; }
    public PickupOrder PickupOrder { get; }
    public bool HasPickups { get; }

    /// <summary>Whether a delivery may follow a pickup, so that the load may peak in the middle of a route.</summary>
    public bool MixesPickups { get; }

    public bool HasSeveralWindows { get; }
    public bool HasSetup { get; }

    /// <summary>Whether the types differ in what they cost.</summary>
    public bool HasMixedCosts { get; }

    /// <summary>Whether there is more to deliver than all vehicles together can carry.</summary>
    public bool IsShortOfRoom { get; }

    /// <summary>Whether time limits a route or costs anything.</summary>
    public bool HasTimes { get; }

    /// <summary>An estimate counts only the lateness above this, so that a window can be met to the moment.</summary>
    public double TimeTolerance { get; }

    /// <summary>The customers that the search tries to serve. No vehicle could serve the others.</summary>
    public int[] Servable { get; }

    /// <summary>By node, a lower bound on the cost of a route for it alone.</summary>
    public float[] CheapestOwnRoute { get; }

    /// <summary>The mean over the types, time included. It turns an edge into a cost.</summary>
    public double CostPerDistance { get; }

    /// <summary>The mean over the types.</summary>
    public double TimePerDistance { get; }

    /// <summary>
    /// Returns the node that stands for a customer's job: the pickup of its shipment, or else the customer.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int JobOf(int customer) => Jobs is null ? customer : Jobs.JobOf(customer);

    /// <summary>Returns the other half of a customer's shipment, or the customer itself if it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PartnerOf(int customer) => Jobs is null ? customer : Jobs.Partners[customer];

    /// <summary>Returns what a route for a customer's job alone costs at least.</summary>
    public float OwnRouteBound(VehicleType type, int customer, DistanceData distances)
    {
        int first = JobOf(customer);
        int last = PartnerOf(first);
        float length =
            type.DepotLegs(distances, first, last) + (first == last ? 0 : type.Distance(distances, first, last));
        return (float)(type.FixedCost + type.CostPerDistance * length);
    }

    private static bool DeliversAndPicksUp(Stop stop) => stop.PicksUp && stop.Delivery.Any(amount => amount > 0);

    /// <summary>
    /// Returns the moment from which the search counts, so that large times such as Unix times cost no precision. What
    /// opens earlier, such as a vehicle without hours, gets a negative time that binds nothing.
    /// </summary>
    private static double TimeOriginOf(Fleet fleet)
    {
        IEnumerable<TimeWindow> hours = fleet
            .Types.Select(vehicle => vehicle.Hours)
            .OfType<TimeWindow>()
            .Concat(fleet.Types.SelectMany(vehicle => vehicle.Breaks).SelectMany(rest => rest.Windows))
            .Concat(
                fleet
                    .Stops.Where(stop => stop.Release is not null)
                    .Select(stop => TimeWindow.Always with { Opens = stop.Release!.Value })
            );
        double[] openings =
        [
            .. fleet.Stops.SelectMany(stop => stop.Windows).Concat(hours).Select(window => window.Opens),
        ];
        double firstAfterZero = openings.Where(opens => opens > 0).DefaultIfEmpty().Min();
        return firstAfterZero > LatestPreciseTime ? firstAfterZero : openings.DefaultIfEmpty().Min();
    }

    private static TimeWindow[] Merged(IReadOnlyList<TimeWindow> windows, double origin)
    {
        List<TimeWindow> merged = [];
        foreach (TimeWindow window in windows.OrderBy(window => window.Opens))
        {
            var shifted = new TimeWindow(window.Opens - origin, window.Closes - origin);
            if (merged.Count > 0 && shifted.Opens <= merged[^1].Closes)
                merged[^1] = merged[^1] with { Closes = Math.Max(merged[^1].Closes, shifted.Closes) };
            else
                merged.Add(shifted);
        }
        return merged.Count == 0 ? [TimeWindow.Always with { Opens = -origin }] : [.. merged];
    }

    /// <summary>To leave a stop out takes it off its vehicle too.</summary>
    private static double CostOfDropping(Fleet fleet, int node) =>
        fleet.EarlierVehicles is { } earlier && earlier.VehicleOf[node] != EarlierVehicles.None ? earlier.MoveCost : 0;

    /// <summary>The latest time that the instance names, leaving out those that only stand for "never".</summary>
    private double Horizon(Stop[] stops, double origin)
    {
        double lastOpening = Windows
            .Concat(Types.SelectMany(type => type.Shift.BreakWindows))
            .Max(windows => windows.LastOrDefault().Opens);
        double lastShift = Types.Max(type =>
            Math.Min(type.Hours.Closes, Math.Max(0, type.Hours.Opens) + type.MaxDuration)
        );
        double[] closings =
        [
            .. stops
                .Select((stop, node) => stop.MayBeLate ? stop.Due - origin : Times[node].Window.Closes)
                .Where(double.IsFinite)
                .Order(),
        ];
        double usualClosing = closings.Length == 0 ? lastShift : closings[closings.Length / 2];
        return Math.Max(Math.Max(0, lastOpening), double.IsFinite(usualClosing) ? usualClosing : 0);
    }
}
