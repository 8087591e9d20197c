using Nlns.Model;

namespace Nlns;

// The part of an instance that has time windows, several depots, mixed vehicles or optional stops.
public sealed partial record Instance
{
    /// <summary>
    /// Whether it has one depot and one capacity, and all customers are required at any time. The plain engine searches
    /// such an instance, and its saved plans have no timetables.
    /// </summary>
    internal bool IsPlain => OwnFleet is null;

    /// <summary>The stops and the vehicles, which a plain instance has too.</summary>
    internal Fleet Fleet => OwnFleet ?? PlainFleet.Of(this);

    /// <summary>The number of depots, which are the first nodes.</summary>
    internal int DepotCount => OwnFleet?.DepotCount ?? 1;

    /// <summary>
    /// The routes that the instance's own file suggests as a start, each with its type of vehicle and its nodes.
    /// </summary>
    internal IReadOnlyList<(int Type, int[] Nodes)> GivenRoutes { get; init; } = [];

    private Fleet? OwnFleet { get; init; }

    /// <summary>
    /// An instance with any of the features of <see cref="Stop"/> and <see cref="Vehicle"/>. Customers are numbered
    /// from 1 in the order given.
    /// </summary>
    /// <param name="depots">At least one.</param>
    /// <param name="customers">At least one.</param>
    /// <param name="vehicles">The types, at least one.</param>
    /// <param name="travel">The default is the distance between the stops' places, at a speed of 1.</param>
    /// <param name="backhauls">Whether stops with a pickup come after all others on a route.</param>
    /// <exception cref="InputException">Something is missing, or a value is out of range.</exception>
    public static Instance FromStops(
        IReadOnlyList<Stop> depots,
        IReadOnlyList<Stop> customers,
        IReadOnlyList<Vehicle> vehicles,
        Travel? travel = null,
        bool backhauls = false
    )
    {
        if (depots.Count == 0 || vehicles.Count == 0)
            throw new InputException("there has to be a depot and a vehicle");
        Stop[] stops = [.. depots, .. customers];
        var (points, metric) = PlacesOf(stops);
        double[]? matrix = travel?.Distances ?? (points is null ? travel?.Durations : null);
        if (points is null && matrix is null)
            throw new InputException("give every stop coordinates, or every stop a location, or give a matrix");

        var fleet = new Fleet(stops, depots.Count, [.. vehicles], new Travel(null, travel?.Durations, travel?.Speed))
        {
            PickupOrder = backhauls ? PickupOrder.Last : PickupOrder.Anywhere,
        };
        if (stops.Any(stop => stop.Delivery.Concat(stop.Pickup).Any(amount => amount > 0)))
            RequireCapacityFor(stops, vehicles);
        var places = new Instance(LoadsOf(fleet), matrix is null ? metric : Metric.Matrix, points, matrix)
        {
            Names = LabelsOf(stops, stop => stop.Name ?? stop.Id),
            Ids = LabelsOf(stops, stop => stop.Id),
            NumberShift = depots.Count - 1,
            IsOnEarth = metric == Metric.GreatCircle,
        };
        return places.With(fleet);
    }

    /// <summary>The first dimension's deliveries, which plans list as their quantities.</summary>
    internal static Loads LoadsOf(Fleet fleet)
    {
        decimal[] deliveries = [0, .. fleet.Stops.Skip(1).Select(stop => Math.Max(0, stop.DeliveryIn(0)))];
        decimal largest = fleet.Types.Max(vehicle => vehicle.Capacities.ElementAtOrDefault(0));
        return Loads.From(deliveries, Math.Max(1, largest));
    }

    /// <summary>Returns what the user calls a dimension of the load.</summary>
    internal string NameOfLoad(int dimension) =>
        LoadNames.ElementAtOrDefault(dimension) ?? (Fleet.Dimensions == 1 ? "load" : $"load {dimension + 1}");

    internal Instance With(Fleet fleet)
    {
        Limits.RequireCustomers(NodeCount - fleet.DepotCount);
        Instance instance = this with { OwnFleet = fleet };
        FleetValidation.Require(instance, fleet);
        Fleet paired = Shipments.Paired(instance, fleet);
        return paired.HasShipments ? instance with { OwnFleet = paired, Loads = LoadsOf(paired) } : instance;
    }

    /// <summary>
    /// Returns the instance with a fleet that was derived from a valid one, and so is not validated again.
    /// </summary>
    internal Instance WithDerived(Fleet fleet) => this with { OwnFleet = fleet };

    /// <summary>Returns each stop's label, or null if no stop has one.</summary>
    private static string[]? LabelsOf(Stop[] stops, Func<Stop, string?> labelOf) =>
        stops.Any(stop => labelOf(stop) is not null) ? Array.ConvertAll(stops, stop => labelOf(stop) ?? "") : null;

    private static void RequireCapacityFor(Stop[] stops, IReadOnlyList<Vehicle> vehicles)
    {
        int bounded = Math.Max(1, vehicles.Max(vehicle => vehicle.Capacities.Count));
        int given = stops.Max(stop => Math.Max(stop.Delivery.Count, stop.Pickup.Count));
        if (given > bounded)
            throw new InputException($"a stop has {given} amounts, but no vehicle has that many capacities");
    }

    private static (Point[]? Points, Metric Metric) PlacesOf(Stop[] stops)
    {
        if (stops.All(stop => stop.Location is not null))
        {
            IEnumerable<(double Latitude, double Longitude)> places = stops.Select(stop => stop.Location!.Value);
            return ([.. places.Select(place => OnEarth(place.Latitude, place.Longitude))], Metric.GreatCircle);
        }
        if (stops.Any(stop => stop.Coordinates is null))
            return (null, Metric.Matrix);
        IEnumerable<(double X, double Y)> coordinates = stops.Select(stop => stop.Coordinates!.Value);
        return ([.. coordinates.Select(place => new Point(place.X, place.Y))], Metric.Exact);
    }
}
