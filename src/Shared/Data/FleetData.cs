using Nlns.Distances;
using Nlns.Model;

namespace Nlns.Data;

/// <summary>An instance's fleet and stops in the form that the search reads. All threads share it.</summary>
internal sealed class FleetData
{
    /// <summary>What single precision may lose of a time, as a share of the latest one.</summary>
    private const double TimePrecision = 1e-6;

    public FleetData(Instance instance, Fleet fleet, DistanceData distances)
    {
        Stop[] stops = fleet.Stops;

        // Times count from the first shift, so that large ones such as Unix times cost no precision.
        double origin = fleet.Types.Min(vehicle => fleet.HoursOf(vehicle).Opens);
        Windows = Array.ConvertAll(stops, stop => Merged(stop.Windows, origin));
        Times = [.. stops.Select((stop, node) => new StopTimes(Windows[node][0], stop.ServiceTime, stop.SetupTime))];
        Dimensions = LoadDimension.Of(fleet);
        DemandWeight =
            Dimensions[0].Weight * Dimensions[0].Deliveries.Sum() / Math.Max(1, instance.Loads.Demands.Sum());
        Types = new VehicleTypeBuilder(instance, distances, Dimensions, origin).Build();
        EarlierVehicles = fleet.EarlierVehicles;
        Places = fleet.Places;
        Prizes = [.. stops.Select((stop, node) => stop.Prize is null ? 0 : stop.Prize.Value + CostOfDropping(node))];
        HasPrizes = Prizes.Any(prize => prize > 0);
        Ranks = RanksOf(fleet);
        PicksUp = Array.ConvertAll(stops, stop => stop.PicksUp);
        HasPickups = PicksUp.Contains(true);
        PickupOrder = HasPickups ? fleet.PickupOrder : PickupOrder.Anywhere;
        MixesPickups = HasPickups && (PickupOrder == PickupOrder.Anywhere || stops.Any(DeliversAndPicksUp));
        HasSeveralWindows = Windows.Any(windows => windows.Length > 1);
        HasSetup = stops.Any(stop => stop.SetupTime > 0);
        HasMixedCosts = Types.DistinctBy(type => (type.FixedCost, type.CostPerDistance, type.CostPerTime)).Count() > 1;
        HasTimes = fleet.HasTimes;

        double horizon = Horizon();
        TimeTolerance = TimePrecision * horizon;
        Servable = [.. instance.Customers.Where(customer => MayBeServed(instance, customer))];
        CheapestOwnRoute = new float[stops.Length];
        double dearestOwnRoute = 0;
        foreach (int customer in instance.Customers)
        {
            float[] costs = Array.ConvertAll(Types, type => OwnRouteBound(type, customer, distances));
            CheapestOwnRoute[customer] = costs.Min();
            dearestOwnRoute = Math.Max(dearestOwnRoute, costs.Max());
        }
        double dearestTime = Types.Max(type => type.CostPerTime) * (horizon + Times.Max(times => times.Work));
        RankPrice =
            1
            + Prizes.Sum()
            + 2 * instance.CustomerCount * (dearestOwnRoute + dearestTime + (EarlierVehicles?.MoveCost ?? 0));

        TimePerDistance = Types.Average(type => type.TimePerDistance);
        double rate = Types.Average(type => type.CostPerDistance + type.CostPerTime * type.TimePerDistance);
        CostPerDistance = rate > 0 ? rate : 1;
    }

    public VehicleType[] Types { get; }
    public LoadDimension[] Dimensions { get; }

    /// <summary>Turns the units of <see cref="Loads"/> into mean demands.</summary>
    public double DemandWeight { get; }

    /// <summary>The times of each node, with only its first window.</summary>
    public StopTimes[] Times { get; }

    /// <summary>By node: at least one, rising, and apart from each other.</summary>
    public TimeWindow[][] Windows { get; }

    public int[]? Places { get; }
    public EarlierVehicles? EarlierVehicles { get; }

    public double[] Prizes { get; }
    public bool HasPrizes { get; }

    /// <summary>By node. A solution that serves a higher sum of these is better, whatever it costs.</summary>
    public long[] Ranks { get; }

    /// <summary>What a unit of rank is worth to the search: more than any plan costs.</summary>
    public double RankPrice { get; }

    public bool[] PicksUp { get; }
    public PickupOrder PickupOrder { get; }
    public bool HasPickups { get; }

    /// <summary>Whether a delivery may follow a pickup, so that the load may peak in the middle of a route.</summary>
    public bool MixesPickups { get; }

    public bool HasSeveralWindows { get; }
    public bool HasSetup { get; }

    /// <summary>Whether the types differ in what they cost.</summary>
    public bool HasMixedCosts { get; }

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

    /// <summary>What a route for the customer alone costs at least.</summary>
    public static float OwnRouteBound(VehicleType type, int customer, DistanceData distances) =>
        (float)(type.FixedCost + type.CostPerDistance * type.DepotLegs(distances, customer, customer));

    private static bool DeliversAndPicksUp(Stop stop) => stop.PicksUp && stop.Delivery.Any(amount => amount > 0);

    private static bool MayBeServed(Instance instance, int customer)
    {
        Fleet fleet = instance.Fleet;
        LeftOutReason reason = LeftOutStop.ReasonAlone(instance, customer);
        if (reason != LeftOutReason.NoRoad)
            return reason == LeftOutReason.NoRoom;

        // Where the direct road is missing, there may be one past other customers.
        IEnumerable<int> others = Enumerable.Range(0, instance.NodeCount).Where(node => node != customer);
        return fleet.Types.Any(vehicle =>
            (vehicle.OpenStart || others.Any(other => HasRoad(vehicle, other, customer)))
            && (vehicle.OpenEnd || others.Any(other => HasRoad(vehicle, customer, other)))
        );

        bool HasRoad(Vehicle vehicle, int from, int to) =>
            fleet.Leg(instance, vehicle, from, to).Distance != Roads.Missing;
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
        return merged.Count == 0 ? [TimeWindow.Always] : [.. merged];
    }

    /// <summary>A required stop outweighs all optional ones, and a unit of priority any number of stops.</summary>
    private static long[] RanksOf(Fleet fleet)
    {
        long perPriority = fleet.Stops.Count(stop => stop.Priority is not null) + 1;
        long[] optional = Array.ConvertAll(fleet.Stops, stop =>
            stop.Priority is null ? 0 : 1 + stop.Priority.Value * perPriority
        );
        long required = optional.Sum() + 1;
        if ((double)required * (fleet.Stops.Count(stop => stop.IsRequired) + 1) > long.MaxValue)
            throw new InputException("there are too many stops for such high priorities; use lower ones");
        return [.. fleet.Stops.Select((stop, node) => stop.IsRequired ? required : optional[node])];
    }

    /// <summary>To leave a stop out takes it off its vehicle too.</summary>
    private double CostOfDropping(int node) =>
        EarlierVehicles is null || EarlierVehicles.VehicleOf[node] == EarlierVehicles.None
            ? 0
            : EarlierVehicles.MoveCost;

    /// <summary>The latest time that the instance names, leaving out those that only stand for "never".</summary>
    private double Horizon()
    {
        double lastOpening = Windows.Max(windows => windows[^1].Opens);
        double lastShift = Types.Max(type => Math.Min(type.Hours.Closes, type.Hours.Opens + type.MaxDuration));
        double[] closings = [.. Times.Select(times => times.Window.Closes).Where(double.IsFinite).Order()];
        double usualClosing = closings.Length == 0 ? lastShift : closings[closings.Length / 2];
        return Math.Max(Math.Max(0, lastOpening), double.IsFinite(usualClosing) ? usualClosing : 0);
    }
}
