using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;

namespace Nlns;

/// <summary>A customer or a depot. Of a depot, only the name, the place and one window count.</summary>
[SuppressMessage("Naming", "CA1716", Justification = "It is the field's word, and a keyword only in Visual Basic.")]
public sealed record Stop
{
    /// <summary>What plans and messages call it.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// Your own key for the stop, which no other stop may have. Saved plans find their stops again by it.
    /// </summary>
    public string? Id { get; init; }

    /// <summary>Its place on the plane, for exact Euclidean distances.</summary>
    [JsonConverter(typeof(CoordinatesJsonConverter))]
    public (double X, double Y)? Coordinates { get; init; }

    /// <summary>Its place on Earth, for great-circle kilometres.</summary>
    [JsonConverter(typeof(LocationJsonConverter))]
    public (double Latitude, double Longitude)? Location { get; init; }

    /// <summary>What is brought from the depot, in the order of <see cref="Vehicle.Capacities"/>.</summary>
    public IReadOnlyList<decimal> Delivery
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>What is taken on board, and rides to the end of the route.</summary>
    public IReadOnlyList<decimal> Pickup
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>How long the visit takes.</summary>
    public double ServiceTime { get; init; }

    /// <summary>
    /// Time for parking and the like. It is spent once when several stops at one place are served in a row.
    /// </summary>
    public double SetupTime { get; init; }

    /// <summary>The visit starts within one of these, and may end later. With none it may start at any time.</summary>
    public IReadOnlyList<TimeWindow> Windows
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>The skills that a vehicle must have to serve the stop.</summary>
    public IReadOnlyList<string> Skills
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>Makes the stop optional. Leaving it out adds this to the cost.</summary>
    public double? Prize { get; init; }

    /// <summary>
    /// Makes the stop optional, but no saving justifies leaving it out. Plans rank by the sum of the priorities that
    /// they serve, then by the number of such stops, and then by cost.
    /// </summary>
    public int? Priority { get; init; }

    /// <summary>
    /// Two stops with the same text here are a shipment. One vehicle takes the amount on board at the pickup and brings
    /// it to the delivery, or neither is served. The amount, the skills, the prize and the priority may stand on either
    /// stop.
    /// </summary>
    public string? Shipment { get; init; }

    /// <summary>
    /// Marks the pickup of a shipment. Without the mark, the pickup is the stop that has a <see cref="Pickup"/>.
    /// </summary>
    public bool IsPickup { get; init; }

    /// <summary>The longest that a shipment may take from leaving its pickup to the start of its delivery.</summary>
    public double? MaxRide { get; init; }

    /// <summary>
    /// When its goods are ready. The trip that serves the stop leaves no sooner, and a shipment is picked up no sooner.
    /// </summary>
    public double? Release { get; init; }

    /// <summary>
    /// The name of the only vehicle that may serve it. The name of a type stands for any vehicle of that type.
    /// </summary>
    public string? OwnVehicle { get; init; }

    /// <summary>
    /// The name of the vehicle that should serve it. Any other costs <see cref="PreferenceCost"/> more.
    /// </summary>
    public string? PreferredVehicle { get; init; }

    /// <summary>What it costs more if another vehicle than the preferred one serves it.</summary>
    public double PreferenceCost { get; init; }

    /// <summary>Whether it has to come first or last in its route.</summary>
    public StopPosition Position { get; init; }

    /// <summary>
    /// Lets the visit start after its last window has closed, and says what each unit of that delay costs.
    /// </summary>
    public double? LateCost { get; init; }

    /// <summary>
    /// Lets the visit start this long after its last window has closed. With a late cost, the default is no limit.
    /// </summary>
    public double? MaxLate { get; init; }

    /// <summary>
    /// Under <see cref="SolveOptions.Now"/>, says whether the visit has been made, whatever the initial plan expects.
    /// </summary>
    public bool? IsDone { get; init; }

    /// <summary>Under <see cref="SolveOptions.Now"/>, says when the visit really started.</summary>
    public double? DoneAt { get; init; }

    /// <summary>Whether a plan is incomplete without it, though it ranks by a priority.</summary>
    internal bool IsExpected { get; init; }

    /// <summary>
    /// Whether it only stands for the place and the moment from which a vehicle that is under way is free.
    /// </summary>
    internal bool IsAnchor { get; init; }

    /// <summary>Whether its goods are on board at the start of its route, whichever trip delivers them.</summary>
    internal bool IsOnBoard { get; init; }

    /// <summary>Whether a vehicle has to fetch something from a depot for it.</summary>
    internal bool NeedsLoading =>
        Shipment is null && !IsOnBoard && (Release is not null || Delivery.Any(amount => amount > 0));

    /// <summary>The moment after which a visit is late. It is infinite if the stop has no window.</summary>
    internal double Due => Windows.Count == 0 ? double.PositiveInfinity : Windows.Max(window => window.Closes);

    internal bool MayBeLate => (LateCost ?? MaxLate) is not null && MaxLate != 0 && double.IsFinite(Due);

    /// <summary>The windows, with the last one as long as the visit may be late.</summary>
    internal TimeWindow[] HardWindows
    {
        get
        {
            if (!MayBeLate)
                return [.. Windows];
            double due = Due;
            double latest = due + (MaxLate ?? double.PositiveInfinity);
            return [.. Windows.Select(window => window.Closes == due ? window with { Closes = latest } : window)];
        }
    }

    /// <summary>The service and setup times for each <see cref="Vehicle.Kind"/> that has its own.</summary>
    internal IReadOnlyDictionary<string, (double Service, double Setup)>? WorkByKind { get; init; }

    /// <summary>Whether it collects goods that ride to a depot.</summary>
    internal bool IsBackhaul => PicksUp && Shipment is null;

    internal bool IsRequired => Prize is null && Priority is null;

    internal bool PicksUp => Pickup.Any(amount => amount > 0);

    internal decimal DeliveryIn(int dimension) => Delivery.ElementAtOrDefault(dimension);

    internal decimal PickupIn(int dimension) => Pickup.ElementAtOrDefault(dimension);
}
