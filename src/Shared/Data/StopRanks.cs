namespace Nlns.Data;

/// <summary>
/// Turns the order in which plans are judged into one number, the rank. Serving a required stop outweighs all optional
/// ones, a unit of priority outweighs any number of stops, and a stop outweighs any number of vehicles.
/// </summary>
internal sealed class StopRanks
{
    /// <summary>
    /// While the annealing chooses among the stops, a unit of priority weighs as much as this many stops. The true
    /// weight would freeze the choice.
    /// </summary>
    private const double StopsPerPriority = 4;

    /// <summary>For the same reason, a stop then weighs at most this many of the lightest ones.</summary>
    private const double HeaviestStop = 64;

    public StopRanks(Instance instance)
    {
        Stop[] stops = instance.Fleet.Stops;
        OfRoute = instance.FewestVehiclesFirst ? -1 : 0;
        long perStop = instance.FewestVehiclesFirst ? stops.Length : 1;
        long perPriority = stops.Count(stop => stop.Priority is not null) + 1;
        long[] optional = Array.ConvertAll(stops, stop =>
            stop.Priority is null ? 0 : 1 + stop.Priority.Value * perPriority
        );
        long required = optional.Sum() + 1;
        int promisedCount = stops.Count(IsPromised);
        double promised = (double)required * (stops.Count(stop => stop.IsRequired) - promisedCount + 1);
        if (perStop * promised * (promisedCount + 1) > long.MaxValue)
            throw new InputException("there are too many stops for such high priorities; use lower ones");
        ByNode = [.. stops.Select((stop, node) => StopsCountedAt(node) * perStop * RankOf(stop, node))];
        MildWeights =
        [
            .. MildWeightsOf(stops, instance.DepotCount)
                .Select((weight, node) => StopsCountedAt(node) * weight * (IsPromised(stops[node]) ? HeaviestStop : 1)),
        ];

        long RankOf(Stop stop, int node) =>
            stop switch
            {
                _ when IsPromised(stop) => (long)promised,
                { IsRequired: true } => required,
                _ => optional[node],
            };

        // A pickup counts for both halves of its shipment.
        int StopsCountedAt(int node) =>
            stops[node] switch
            {
                _ when node < instance.DepotCount => 0,
                { Shipment: null } => 1,
                { IsPickup: true } => 2,
                _ => 0,
            };
    }

    /// <summary>What serving each node adds to the rank.</summary>
    public long[] ByNode { get; }

    /// <summary>What using a vehicle adds to the rank.</summary>
    public long OfRoute { get; }

    /// <summary>
    /// Weights in the order of the ranks, but near enough to each other for an annealing to trade one stop for others.
    /// </summary>
    public double[] MildWeights { get; }

    public long Of(IEnumerable<int> route) => OfRoute + route.Sum(customer => ByNode[customer]);

    /// <summary>What a vehicle has on board outweighs even the required stops.</summary>
    private static bool IsPromised(Stop stop) => stop.IsOnBoard || stop.IsAnchor;

    private static double[] MildWeightsOf(Stop[] stops, int depotCount)
    {
        int[] priorities = [.. stops.Skip(depotCount).Select(stop => stop.Priority).OfType<int>().Distinct().Order()];

        // Priorities of 0, 10 and 20 say no more than 0, 1 and 2 do.
        double unit = priorities.FirstOrDefault(priority => priority > 0, 1);
        double lightest = priorities is [0, ..] ? 1 : StopsPerPriority;
        double highest = priorities.LastOrDefault() / unit;
        double perUnit = Math.Min(StopsPerPriority, HeaviestStop * lightest / Math.Max(1, highest)) / lightest;
        double required = priorities.Length == 0 ? 1 : StopsPerPriority * WeightOf(priorities[^1]);
        return Array.ConvertAll(stops, stop => stop.IsRequired ? required : WeightOf(stop.Priority));

        double WeightOf(int? priority) =>
            priority is null ? 0 : Math.Ceiling(1 / lightest + perUnit * priority.Value / unit);
    }
}
