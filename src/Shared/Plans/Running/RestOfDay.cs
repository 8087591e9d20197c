using Nlns.Model;

namespace Nlns.Plans.Running;

/// <summary>
/// What is left of a day that is under way, as an instance of its own. Each vehicle that has left begins its route at
/// an anchor, which is a stop at the place and the moment from which it is free.
/// </summary>
internal sealed class RestOfDay
{
    /// <summary>The name of no vehicle, for a stop that none can serve.</summary>
    private const string Nobody = "\0";

    private readonly Instance whole;
    private readonly Fleet fleet;
    private readonly double now;
    private readonly Progress[] progress;

    /// <summary>For each node, that of the whole day. An anchor has that of its place.</summary>
    private readonly int[] wholeNodes;
    private readonly Dictionary<int, int> nodesByWhole;

    /// <summary>By vehicle that has left, its anchor.</summary>
    private readonly Dictionary<int, int> anchors = [];
    private readonly Dictionary<double[], double[]> matrices = [];

    /// <param name="whole">The day.</param>
    /// <param name="progress">The vehicles of the earlier plan, which become the first types.</param>
    /// <param name="now">The present.</param>
    public RestOfDay(Instance whole, Progress[] progress, double now)
    {
        this.whole = whole;
        this.progress = progress;
        this.now = now;
        fleet = whole.Fleet;
        Split = new VehicleSplit(fleet, progress.Select(vehicle => vehicle.Vehicle));
        List<int> nodes =
        [
            .. Enumerable.Range(0, fleet.DepotCount),
            .. whole.Customers.Except(progress.SelectMany(vehicle => vehicle.FixedNodes)),
        ];
        nodesByWhole = nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        foreach (var (type, vehicle) in progress.Index().Where(vehicle => vehicle.Item.HasLeft))
        {
            anchors[type] = nodes.Count;
            nodes.Add(vehicle.Place);
        }

        wholeNodes = [.. nodes];
        Instance = Build();
        Instance = Concessions.Grant(
            Instance,
            anchors
                .Keys.Where(type => !progress[type].HasBrokenDown)
                .Select(type => (type, LeastRouteOf(type), progress[type].KnownLate.Select(NodeFor).OfType<int>()))
        );
    }

    public Instance Instance { get; }

    public VehicleSplit Split { get; }

    /// <summary>Returns the node for one of the whole day, or null if that is done or fixed.</summary>
    public int? NodeFor(int wholeNode) => nodesByWhole.TryGetValue(wholeNode, out int node) ? node : null;

    /// <summary>Returns the whole day's node for one that is no anchor, and else null.</summary>
    public int? WholeNodeOf(int node) => node < nodesByWhole.Count ? wholeNodes[node] : null;

    /// <summary>
    /// Returns a route of a type, from its anchor on through those nodes of the whole day that are still open.
    /// </summary>
    public IEnumerable<int> RouteOf(int type, IEnumerable<int> open)
    {
        int[] anchor = anchors.TryGetValue(type, out int node) ? [node] : [];
        return anchor.Concat(open.Select(NodeFor).OfType<int>()).Select(Instance.NumberOf);
    }

    private int[] LeastRouteOf(int type) => [anchors[type], .. progress[type].OnBoard.Select(NodeFor).OfType<int>()];

    private Instance Build()
    {
        Stop[] stops = [.. nodesByWhole.Keys.Select(node => fleet.Stops[node]), .. anchors.Keys.Select(AnchorFor)];
        foreach (var (type, vehicle) in progress.Index())
        {
            foreach (int node in vehicle.OnBoard.Where(nodesByWhole.ContainsKey))
                stops[nodesByWhole[node]] = OnBoardOf(type, node);
        }

        Point[]? points = whole.Points is null ? null : Array.ConvertAll(wholeNodes, node => whole.Points[node]);
        foreach (var (type, anchor) in anchors.Where(entry => progress[entry.Key].Coordinates is not null))
            points![anchor] = progress[type].Coordinates!.Value;

        var rest = new Fleet(stops, fleet.DepotCount, [.. Split.Types.Select(VehicleFor)], Cut(fleet.Travel)!)
        {
            PickupOrder = fleet.PickupOrder == PickupOrder.Anywhere ? PickupOrder.Anywhere : PickupOrder.Last,
            UsesClock = fleet.UsesClock,
            Places = fleet.Places is null ? null : Array.ConvertAll(wholeNodes, node => fleet.Places[node]),
            Partners = stops.All(stop => stop.Shipment is null)
                ? null
                :
                [
                    .. stops.Select(
                        (stop, node) => stop.Shipment is null ? node : nodesByWhole[fleet.Partners![wholeNodes[node]]]
                    ),
                ],
        };
        var instance = new Instance(Instance.LoadsOf(rest), whole.Metric, points, Cut(whole.Matrix))
        {
            NumberShift = fleet.DepotCount - 1,
            Vehicles = whole.Vehicles,
            Balance = whole.Balance,
            Traffic = whole.Traffic,
            LoadNames = whole.LoadNames,
            Units = whole.Units,
            Describer = node => whole.Describe(wholeNodes[node]),
        };
        return instance.WithDerived(rest);
    }

    /// <summary>Returns a name that only this vehicle answers to.</summary>
    private string AliasOf(int type)
    {
        string name = fleet.NameOf(progress[type].Vehicle);
        bool isItsOwn = name.Length > 0 && progress.Count(other => fleet.NameOf(other.Vehicle) == name) == 1;
        return isItsOwn ? name : $"vehicle {type + 1} of the earlier plan";
    }

    /// <summary>Returns what a vehicle has collected on its present trip.</summary>
    private decimal[] CollectedBy(Progress own)
    {
        IEnumerable<int> ofTheTrip = own.FixedNodes.Reverse().TakeWhile(node => node >= fleet.DepotCount);
        Stop[] collected =
        [
            .. ofTheTrip.Select(node => fleet.Stops[node]).Where(stop => stop.IsBackhaul && !own.HasBrokenDown),
        ];
        return
        [
            .. Enumerable
                .Range(0, fleet.Dimensions)
                .Select(dimension => collected.Sum(stop => stop.PickupIn(dimension))),
        ];
    }

    /// <summary>
    /// The anchor picks up what was collected, unless that would make it a backhaul which no delivery may follow. The
    /// vehicle then has that much less room.
    /// </summary>
    private bool PicksUpAtAnchor(Progress own) => fleet.PickupOrder == PickupOrder.Anywhere || own.OnBoard.Length == 0;

    private Stop AnchorFor(int type) =>
        new()
        {
            IsAnchor = true,
            OwnVehicle = AliasOf(type),
            Position = StopPosition.First,
            Windows = [new(progress[type].FreeAt, progress[type].FreeAt)],
            Pickup = PicksUpAtAnchor(progress[type]) ? CollectedBy(progress[type]) : [],
        };

    private Stop OnBoardOf(int type, int node)
    {
        Progress vehicle = progress[type];
        Stop stop = fleet.Stops[node];
        bool staysLast = stop.Position == StopPosition.Last && node == vehicle.OnBoard[^1];
        return stop with
        {
            IsOnBoard = !vehicle.HasBrokenDown,
            OwnVehicle = vehicle.HasBrokenDown ? Nobody : AliasOf(type),
            Position = staysLast ? StopPosition.Last : StopPosition.Any,
            Windows = stop.MaxRide is { } ride
                ? Until(stop, vehicle.Fixed.First(activity => activity.Node == fleet.Partners![node]).End + ride)
                : stop.Windows,
            Shipment = null,
            MaxRide = null,
            Release = null,
            Skills = [],
            Prize = null,
            Priority = null,
        };

        static TimeWindow[] Until(Stop stop, double latest)
        {
            TimeWindow[] all = [.. stop.Windows.DefaultIfEmpty(TimeWindow.Always)];
            latest = Math.Max(latest, all.Min(window => window.Opens));
            return
            [
                .. all.Where(window => window.Opens <= latest)
                    .Select(window => window with { Closes = Math.Min(window.Closes, latest) }),
            ];
        }
    }

    private Vehicle VehicleFor(Vehicle vehicle, int type)
    {
        vehicle = vehicle with { Travel = Cut(vehicle.Travel), NowAt = null };
        return anchors.ContainsKey(type) ? UnderWay(vehicle, type) : StillAtHome(vehicle);
    }

    private Vehicle StillAtHome(Vehicle vehicle)
    {
        TimeWindow hours = fleet.HoursOf(vehicle);
        if (hours.Opens >= now)
            return vehicle;
        if (hours.Closes < now)
            return vehicle with { Count = 0 };

        // A route that leaves after a break's window has opened needs no such break.
        IEnumerable<Break> breaks = vehicle.Breaks.Where(rest =>
            vehicle.AlwaysTakesBreaks ? !IsOverdue(rest, now) : rest.Windows.All(window => window.Opens > now)
        );
        return vehicle with { Hours = hours with { Opens = now }, Breaks = [.. breaks] };
    }

    private static bool IsOverdue(Break rest, double time) =>
        rest.Windows.Count > 0 && rest.Windows.All(window => window.Closes < time);

    private Vehicle UnderWay(Vehicle vehicle, int type)
    {
        Progress own = progress[type];
        int[] done = [.. own.FixedNodes];
        int visits = done.Count(node => node >= fleet.DepotCount);
        double elapsed = own.FreeAt - own.Fixed[0].End;
        bool isFinished =
            own.HasBrokenDown
            || (own.OnBoard.Length == 0 && done.Any(node => fleet.Stops[node].Position == StopPosition.Last));
        return vehicle with
        {
            IsUnderWay = true,
            Aliases = [.. vehicle.Aliases!, AliasOf(type)],
            Capacities = PicksUpAtAnchor(own)
                ? vehicle.Capacities
                :
                [
                    .. vehicle.Capacities.Zip(CollectedBy(own), (capacity, collected) =>
                        Math.Max(0, capacity - collected)
                    ),
                ],
            OpenStart = true,
            OpenEnd = vehicle.OpenEnd || own.HasBrokenDown,
            FixedCost = 0,
            Hours = new TimeWindow(own.FreeAt, Math.Max(own.FreeAt, fleet.HoursOf(vehicle).Closes)),
            Elapsed = elapsed,
            PaidTime = Left(vehicle.PaidTime, elapsed),
            MaxDuration = Left(vehicle.MaxDuration, elapsed),
            MaxDistance = Left(vehicle.MaxDistance, own.Fixed.Sum(activity => activity.Distance) + own.Approach),
            MaxDrivingTime = Left(
                vehicle.MaxDrivingTime,
                own.Fixed.Zip(own.Fixed.Skip(1), (before, after) => after.Arrival - before.End).Sum()
            ),
            MaxStops = isFinished ? 1 : (int?)Left(vehicle.MaxStops, visits) + 1,
            MaxTrips = (int?)Left(vehicle.MaxTrips - 1, done.Length - visits) + 1,
            Breaks = [.. BreaksLeft(own)],
        };

        static double? Left(double? limit, double used) => limit is { } whole ? Math.Max(0, whole - used) : null;
    }

    /// <summary>A break that a delay has made overdue is taken at once, unless the route has ended.</summary>
    private static IEnumerable<Break> BreaksLeft(Progress own)
    {
        double time = own.FreeAt;
        foreach (Break rest in own.Breaks.Where(rest => own.End is null || !IsOverdue(rest, own.FreeAt)))
        {
            TimeWindow[] open =
            [
                .. rest
                    .Windows.Where(window => window.Closes >= time)
                    .Select(window => window with { Opens = Math.Max(window.Opens, time) }),
            ];
            yield return rest with
            {
                Windows = IsOverdue(rest, time) ? [new(time, time)] : open,
            };
            time += IsOverdue(rest, time) ? rest.Duration : 0;
        }
    }

    private Travel? Cut(Travel? travel) =>
        travel is null
            ? null
            : new Travel(Cut(travel.Distances), Cut(travel.Durations), travel.Speed) { Costs = Cut(travel.Costs) };

    /// <summary>Matrices that were one stay one, since the search tells them apart by identity.</summary>
    private double[]? Cut(double[]? cells)
    {
        if (cells is null)
            return null;
        if (matrices.TryGetValue(cells, out double[]? known))
            return known;

        int count = wholeNodes.Length;
        var cut = new double[count * count];
        for (int from = 0; from < count; from++)
        {
            for (int to = 0; to < count; to++)
            {
                cut[from * count + to] =
                    wholeNodes[from] == wholeNodes[to] ? 0 : cells[wholeNodes[from] * whole.NodeCount + wholeNodes[to]];
            }
        }
        matrices[cells] = cut;
        return cut;
    }
}
