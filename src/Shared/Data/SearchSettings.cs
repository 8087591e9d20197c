using Nlns.Data.Settings;

namespace Nlns.Data;

/// <summary>
/// The tuned values of the annealing. The defaults are those for a plain instance, and those for fleets come from
/// <see cref="For"/> and the shipped file. Temperatures and margins are in mean edges, so that they fit any scale.
/// </summary>
internal sealed record SearchSettings
{
    /// <summary>The kind of instance that these are for.</summary>
    public DayKind Kind { get; init; }

    /// <summary>
    /// By the name of a learned operator, its share of the repairs. If this has none of a set's operators, they divide
    /// the <see cref="LearnedShare"/> equally.
    /// </summary>
    public IReadOnlyDictionary<string, double>? Shares { get; init; }

    /// <summary>Whether an instance of a few customers is solved exactly, with no annealing.</summary>
    public bool SolvesSmallExactly { get; init; } = true;

    /// <summary>A search with fewer repairs a customer has hardly improved its start, and says so.</summary>
    public double FewestUsefulRepairs { get; init; } = 2;

    /// <summary>The unit of all temperatures, as a share of the mean edge.</summary>
    public double TemperatureUnit { get; init; } = 1;

    /// <summary>The first temperature of a run that has time for it.</summary>
    public double FirstTemperature { get; init; } = 1;

    /// <summary>A round cools down to this temperature. Below it, time gains less than it does above.</summary>
    public double LastTemperature { get; init; } = 0.06;

    /// <summary>A round ends with a quench at this temperature, which takes it to the nearest local optimum.</summary>
    public double QuenchTemperature { get; init; } = 0.02;

    /// <summary>The share of a round that is spent on the quench.</summary>
    public double QuenchShare { get; init; } = 0.07;

    /// <summary>
    /// The first temperature of a long run's last round, which varies the best solution without losing its shape.
    /// </summary>
    public double MildTemperature { get; init; } = 0.2;

    /// <summary>
    /// Long edges change the cost in large steps, so they are judged hotter: by this times the unevenness of the edges.
    /// </summary>
    public double LongEdgeHeat { get; init; } = 1.5;

    /// <summary>
    /// The share of the time for which the solution keeps each limit. A lower share lets full routes trade more
    /// customers, and meets fewer feasible solutions.
    /// </summary>
    public double FeasibleShare { get; init; } = 0.2;

    /// <summary>
    /// The penalties respond within this many repairs a customer. Slower ones let the search settle, and lag behind it.
    /// </summary>
    public double PenaltyResponseTime { get; init; } = 20;

    /// <summary>At first, an excess of one mean demand costs this many mean edges.</summary>
    public double FirstLoadPenalty { get; init; } = 0.7;

    /// <summary>A route as long as a mean round trip adds this many times the load penalty.</summary>
    public double LoadPenaltyGrowth { get; init; } = 4;

    /// <summary>
    /// Whether the penalties may rise until it pays to leave a stop out. Otherwise they stay near their first values.
    /// </summary>
    public bool PenaltiesAreUnbounded { get; init; }

    /// <summary>
    /// The share of the repairs that the policies make. If this is null, the share grows with the length of the routes.
    /// </summary>
    public double? LearnedShare { get; init; }

    /// <summary>
    /// The mean number of customers that the classic operator removes. Larger destroys find rarer moves, and fewer of
    /// them fit in a second.
    /// </summary>
    public int RemovedCustomers { get; init; } = 9;

    /// <summary>
    /// The most customers in a removed string. Longer strings free more room in a route, and so fewer routes are cut.
    /// </summary>
    public double LongestString { get; init; } = 7;

    /// <summary>
    /// Of the tries that pass the threshold, one that moves a customer more may cost this many temperatures more.
    /// Without this bonus the cheapest would win, which is mostly the one that changes least.
    /// </summary>
    public double BonusPerMoved { get; init; } = 3;

    /// <summary>
    /// A try chooses as if each route cost up to this much more. That sends whole groups of customers to another route.
    /// Much more makes the tries too dear to be accepted.
    /// </summary>
    public float LargestSurcharge { get; init; } = 1.5f;

    /// <summary>
    /// The share of a fleet's classic repairs that make a single try. Only a single try opens routes and changes
    /// vehicles.
    /// </summary>
    public double SingleTryChance { get; init; } = 0.2;

    /// <summary>
    /// The chance that a fleet's destroy takes a whole route. Strings alone seldom take a route's last customers, so a
    /// vehicle too many would stay.
    /// </summary>
    public double EmptyRouteChance { get; init; } = 0.08;

    /// <summary>
    /// The chance that a fleet's repair tries an exchange of tails. Most tries end at a quick estimate, so they can be
    /// frequent.
    /// </summary>
    public double TailExchangeChance { get; init; } = 0.85;

    /// <summary>
    /// The most that an exchange of tails may cost. A dearer one is seldom paid back by the insertions.
    /// </summary>
    public double DearestTailExchange { get; init; } = 5;

    /// <summary>
    /// The chance that a fleet's repair tries to divide a route. Exchanges of tails merge routes, so without divisions
    /// a plan would end with too few.
    /// </summary>
    public double DivisionChance { get; init; } = 0.5;

    /// <summary>
    /// The chance that a cut route gets another type of vehicle first. No single insertion pays for a larger one.
    /// </summary>
    public double TypeChangeChance { get; init; } = 0.2;

    /// <summary>The chance that a repair's first customer opens a route of a random type.</summary>
    public double NewRouteChance { get; init; } = 0.15;

    /// <summary>The chance that a repair changes whole trips first, where vehicles reload.</summary>
    public double TripMoveChance { get; init; } = 0.4;

    /// <summary>The chance that a repair offers more of the stops left out than the tries in lanes can take.</summary>
    public double WideRefillChance { get; init; } = 0.1;

    /// <summary>The chance that a repair also offers the stops left out near another place of a cut route.</summary>
    public double RefillElsewhereChance { get; init; } = 0.5;

    /// <summary>
    /// A route is charged some temperatures times the square root of its stops. This is how many for each mean edge in
    /// the vehicle's fixed cost, which no single repair could save.
    /// </summary>
    public double RouteChargePerFixedCost { get; init; }

    /// <summary>A higher charge than this bends the routes out of shape.</summary>
    public double LargestRouteCharge { get; init; } = 6;

    /// <summary>
    /// Where stops are left out, a round begins by giving this much for each that it serves. At a low price the search
    /// can trade a far cluster for a near one.
    /// </summary>
    public double FirstStopPrice { get; init; } = 8;

    /// <summary>A set's factor on that price, which differs between the days of one kind.</summary>
    public double StopPriceFactor { get; init; } = 1;

    /// <summary>
    /// The price of a stop rises with the round's progress to this power. A higher one keeps the price low for longer.
    /// </summary>
    public double StopPriceDelay { get; init; } = 1.5;

    /// <summary>The share of a run that may be spent on doing with fewer vehicles, where that comes first.</summary>
    public double MinimisationShare { get; init; } = 0.5;

    /// <summary>
    /// The search for a vehicle less gives up after this share of the run, divided by the fewest customers that it has
    /// had absent.
    /// </summary>
    public double MinimisationPatience { get; init; } = 0.6;

    /// <summary>The temperature while it looks for a vehicle less.</summary>
    public double MinimisationTemperature { get; init; } = 2;

    /// <summary>The chance that a repair then inserts the customers in the order of their absences.</summary>
    public double LongestAbsentFirstChance { get; init; } = 0.7;

    /// <summary>How many absent customers from anywhere a repair then tries beside those nearby.</summary>
    public int WantedPerRepair { get; init; } = 4;

    /// <summary>The chance that a destroy then takes place around an absent customer.</summary>
    public double WantedSeedChance { get; init; } = 0.5;

    /// <summary>
    /// With fewer repairs a customer a run starts cooler, since it could not mend what heat would break.
    /// </summary>
    public double AmpleRepairs { get; init; } = 250;

    public static SearchSettings For(FleetData? fleet)
    {
        if (fleet is null)
            return new SearchSettings();
        var settings = new SearchSettings
        {
            Kind = KindOf(fleet),
            AmpleRepairs = 100,
            PenaltiesAreUnbounded = true,
            FewestUsefulRepairs = 25,
            LearnedShare = 0.1,
        };

        // Where the room runs out, the number of stops is soon reached, and the time goes into choosing them.
        if (fleet.IsShortOfRoom)
            settings = settings with { FirstStopPrice = 2, StopPriceDelay = 3 };

        // Among several types, the charge would favour the large vehicles.
        if (fleet.Types.Length == 1)
            settings = settings with { RouteChargePerFixedCost = 0.04 };

        // A shipment's repair is slow, so a run has few of them and must not cool down for that.
        if (fleet.Jobs is { HasShipments: true })
            settings = settings with { AmpleRepairs = 40, MinimisationPatience = 1.5 };

        // A timed route is long for its timing, which says little of what its room is worth. With prizes it does.
        if (fleet is { HasTimes: true, HasPrizes: false })
            settings = settings with { LoadPenaltyGrowth = 0.3 };

        // Without a fixed cost that a step could save, the run can end cooler.
        if (settings.Kind == DayKind.Depots && fleet.Types[0].FixedCost == 0)
            settings = settings with { TemperatureUnit = 0.67 };
        return SettingsFile.Shipped.ApplyTo(settings);
    }

    private static DayKind KindOf(FleetData fleet) =>
        fleet switch
        {
            { Jobs.HasShipments: true } => DayKind.Shipments,
            { Jobs.HasReloads: true } => DayKind.Trips,
            { HasMixedCosts: true } or { HasPrizes: true } => DayKind.Mixed,
            { Types.Length: > 1 } => DayKind.Depots,
            _ => DayKind.Fleet,
        };
}
