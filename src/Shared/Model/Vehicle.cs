namespace Nlns;

/// <summary>A type of vehicle, of which there may be several. Each vehicle drives one route at most.</summary>
public sealed record Vehicle
{
    /// <summary>What plans and messages call it.</summary>
    public string? Name { get; init; }

    /// <summary>How many there are, or null for no limit.</summary>
    public int? Count { get; init; }

    /// <summary>What it carries in each dimension of the load. A dimension that it lacks has no limit.</summary>
    public IReadOnlyList<decimal> Capacities
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>What each vehicle of this type costs if it is used at all.</summary>
    public double FixedCost { get; init; }

    /// <summary>What a unit of distance costs. The default is 1.</summary>
    public double CostPerDistance { get; init; } = 1;

    /// <summary>What a unit of a route's duration costs, waiting and service included.</summary>
    public double CostPerTime { get; init; }

    /// <summary>The index of the depot that it starts from.</summary>
    public int Depot { get; init; }

    /// <summary>The index of the depot that it ends at, or null for the one that it starts from.</summary>
    public int? EndDepot { get; init; }

    /// <summary>Whether its route begins at its first customer.</summary>
    public bool OpenStart { get; init; }

    /// <summary>Whether its route ends at its last customer.</summary>
    public bool OpenEnd { get; init; }

    /// <summary>It leaves and returns within these. The default is any time from 0.</summary>
    public TimeWindow? Hours { get; init; }

    /// <summary>The longest that a route may take, leaving at the best moment.</summary>
    public double? MaxDuration { get; init; }

    /// <summary>The farthest that a route may go.</summary>
    public double? MaxDistance { get; init; }

    /// <summary>The most customers on a route.</summary>
    public int? MaxStops { get; init; }

    /// <summary>The skills that it has. It serves only the stops that need no others.</summary>
    public IReadOnlyList<string> Skills
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>Its own matrices or speed. What this leaves out is the instance's.</summary>
    public Travel? Travel { get; init; }

    /// <summary>The driver's breaks, in the order in which they are taken.</summary>
    public IReadOnlyList<Break> Breaks
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>
    /// Whether every route takes all breaks. Otherwise a route needs no break if it leaves after that break's window
    /// has opened, or is back before it closes.
    /// </summary>
    public bool AlwaysTakesBreaks { get; init; }

    /// <summary>
    /// Lets the vehicle return to a depot between trips, and says how long it takes to unload and load there.
    /// </summary>
    public double? ReloadTime { get; init; }

    /// <summary>The indices of the depots at which it may reload. The default is the one that it starts from.</summary>
    public IReadOnlyList<int> ReloadAt
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>The most trips that a vehicle with a <see cref="ReloadTime"/> may make, or null for no limit.</summary>
    public int? MaxTrips { get; init; }

    /// <summary>
    /// The duration that a route is paid for at <see cref="CostPerTime"/>, however little of it is used.
    /// </summary>
    public double? PaidTime { get; init; }

    /// <summary>
    /// What a unit of time beyond <see cref="PaidTime"/> costs. The default is <see cref="CostPerTime"/>.
    /// </summary>
    public double? OvertimeCost { get; init; }

    /// <summary>
    /// Under <see cref="SolveOptions.Now"/>, says where the vehicle is: at the stop or depot with this stop's id or
    /// name, or else at its coordinates.
    /// </summary>
    public Stop? NowAt { get; init; }

    /// <summary>If this is not null, it has all the names by which stops may call the vehicle.</summary>
    internal string[]? Aliases { get; init; }

    /// <summary>The planner's own cells for it, such as its driver and its plate.</summary>
    internal IReadOnlyList<(string Heading, string Text)> OwnCells { get; init; } = [];

    /// <summary>
    /// Whether its route begins with an anchor, and it has to reload before it can deliver anything new.
    /// </summary>
    internal bool IsUnderWay { get; init; }

    /// <summary>Whether what it has on board takes it past its hours or its other limits.</summary>
    internal bool IsOverrunning { get; init; }

    /// <summary>How long it has worked before its route begins.</summary>
    internal double Elapsed { get; init; }

    /// <summary>What a unit of time beyond the paid time costs, which is nothing if it has no paid time.</summary>
    internal double OvertimeRate => PaidTime is null ? 0 : OvertimeCost ?? CostPerTime;

    /// <summary>Whether a route's duration costs anything or has a limit.</summary>
    internal bool DurationMatters => (PaidTime is null ? CostPerTime : OvertimeRate) > 0 || MaxDuration is not null;

    /// <summary>The key under which stops have their own service and setup times for it.</summary>
    internal string? Kind { get; init; }

    /// <summary>What a unit of setup and service time costs.</summary>
    internal double CostPerWork { get; init; }

    /// <summary>The depots at which it may reload, which are none if it makes a single trip.</summary>
    internal IReadOnlyList<int> ReloadDepots
    {
        get
        {
            if (ReloadTime is null || MaxTrips == 1)
                return [];
            return ReloadAt.Count > 0 ? ReloadAt : [Depot];
        }
    }

    /// <summary>What its file identifies it by, if that is not its name.</summary>
    internal string? Id { get; init; }

    /// <summary>The longest that it may drive. Only a vehicle whose legs have costs of their own has one.</summary>
    internal double? MaxDrivingTime { get; init; }

    internal int LastDepot => EndDepot ?? Depot;

    internal double CostOfTime(double duration) =>
        PaidTime is { } paid
            ? CostPerTime * paid + OvertimeRate * Math.Max(0, duration - paid)
            : CostPerTime * duration;

    internal bool Carries(decimal load, int dimension) =>
        dimension >= Capacities.Count || load <= Capacities[dimension];

    internal (double Service, double Setup) WorkAt(Stop stop) =>
        Kind is not null && stop.WorkByKind?.TryGetValue(Kind, out var own) == true
            ? own
            : (stop.ServiceTime, stop.SetupTime);

    internal bool HasSkillsFor(Stop stop) => stop.Skills.All(HasSkill);

    internal bool HasSkill(string skill) => Skills.Contains(skill, StringComparer.OrdinalIgnoreCase);
}
