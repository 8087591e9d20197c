namespace Nlns.Data.Settings;

/// <summary>A search setting that a set's file may hold, and that can be fitted to a firm's days.</summary>
/// <param name="Name">Its name in the file.</param>
/// <param name="Least">The lowest value that is allowed.</param>
/// <param name="Most">The highest.</param>
/// <param name="Spread">By how much a fit varies its logarithm.</param>
/// <param name="Read">Returns its value.</param>
/// <param name="Write">Returns the settings with another value for it.</param>
internal sealed record Tunable(
    string Name,
    double Least,
    double Most,
    double Spread,
    Func<SearchSettings, double> Read,
    Func<SearchSettings, double, SearchSettings> Write
)
{
    /// <summary>The settings that every search reads.</summary>
    public static readonly Tunable[] General =
    [
        new(
            "firstTemperature",
            0.05,
            200,
            0.9,
            all => all.FirstTemperature,
            (all, value) => all with { FirstTemperature = value }
        ),
        new(
            "lastTemperature",
            0.005,
            2,
            0.6,
            all => all.LastTemperature,
            (all, value) => all with { LastTemperature = value }
        ),
        new(
            "feasibleShare",
            0.02,
            0.9,
            0.45,
            all => all.FeasibleShare,
            (all, value) => all with { FeasibleShare = value }
        ),
        new(
            "penaltyResponseTime",
            0.2,
            500,
            0.8,
            all => all.PenaltyResponseTime,
            (all, value) => all with { PenaltyResponseTime = value }
        ),
        new(
            "loadPenaltyGrowth",
            0,
            100,
            0.8,
            all => all.LoadPenaltyGrowth,
            (all, value) => all with { LoadPenaltyGrowth = value }
        ),
        new(
            "removedCustomers",
            2,
            30,
            0.3,
            all => all.RemovedCustomers,
            (all, value) => all with { RemovedCustomers = (int)Math.Round(value) }
        ),
        new("longestString", 1, 60, 0.4, all => all.LongestString, (all, value) => all with { LongestString = value }),
        new("bonusPerMoved", 0, 50, 0.6, all => all.BonusPerMoved, (all, value) => all with { BonusPerMoved = value }),
        new(
            "largestSurcharge",
            0.01,
            20,
            0.6,
            all => all.LargestSurcharge,
            (all, value) => all with { LargestSurcharge = (float)value }
        ),
    ];

    /// <summary>The settings that only the search of a fleet reads.</summary>
    public static readonly Tunable[] OfFleets =
    [
        new(
            "singleTryChance",
            0.01,
            1,
            0.6,
            all => all.SingleTryChance,
            (all, value) => all with { SingleTryChance = value }
        ),
        new(
            "emptyRouteChance",
            0,
            0.6,
            0.8,
            all => all.EmptyRouteChance,
            (all, value) => all with { EmptyRouteChance = value }
        ),
        new(
            "dearestTailExchange",
            0.1,
            200,
            0.7,
            all => all.DearestTailExchange,
            (all, value) => all with { DearestTailExchange = value }
        ),
        new(
            "routeChargePerFixedCost",
            0,
            2,
            0.7,
            all => all.RouteChargePerFixedCost,
            (all, value) => all with { RouteChargePerFixedCost = value }
        ),
        new(
            "stopPriceFactor",
            0.02,
            50,
            0.7,
            all => all.StopPriceFactor,
            (all, value) => all with { StopPriceFactor = value }
        ),
        new(
            "typeChangeChance",
            0,
            1,
            0.7,
            all => all.TypeChangeChance,
            (all, value) => all with { TypeChangeChance = value }
        ),
        new(
            "newRouteChance",
            0,
            0.9,
            0.7,
            all => all.NewRouteChance,
            (all, value) => all with { NewRouteChance = value }
        ),
        new(
            "tripMoveChance",
            0,
            1,
            0.5,
            all => all.TripMoveChance,
            (all, value) => all with { TripMoveChance = value }
        ),
    ];

    public static Tunable[] For(DayKind kind) => kind == DayKind.Plain ? General : [.. General, .. OfFleets];
}
