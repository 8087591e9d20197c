using Nlns.Formats.Input;
using Nlns.Model;
using static Nlns.Formats.Benchmarks.TsplibDocument;

namespace Nlns.Formats.Benchmarks;

/// <summary>
/// The sections that the benchmark files with windows, depots, mixed fleets and backhauls add to TSPLIB's.
/// </summary>
internal sealed class TsplibFleet(TsplibDocument document, TsplibNodes nodes)
{
    /// <summary>
    /// No key says how a family rounds its lengths and states its cost, but its type gives both away.
    /// </summary>
    private static readonly Dictionary<string, (Metric Metric, double[] CostFactors)> Families = new()
    {
        ["VRPTW"] = (Metric.Tenths, [1]),
        ["CVRPTW"] = (Metric.Tenths, [1]),
        ["PCVRPTW"] = (Metric.Tenths, [10]),
        ["MTVRPTWR"] = (Metric.Tenths, [10]),
        ["MDVRP"] = (Metric.Thousandths, [1000]),
        ["MDVRPTW"] = (Metric.Thousandths, [1000]),
        ["SDVRPTW"] = (Metric.Thousandths, [1000]),
        ["HFVRP"] = (Metric.Exact, [0.01, 1000]),
        ["VRPB"] = (Metric.Rounded, [1]),
    };

    private readonly string type = document.Value("TYPE")?.Text ?? "";

    /// <summary>The rule for EUC_2D, or null if the type has none of its own.</summary>
    public Metric? EuclideanMetric => Families.TryGetValue(type, out var family) ? family.Metric : null;

    /// <summary>How the family writes its solutions. It is known once the fleet has been read.</summary>
    public BenchmarkLayout Layout { get; private set; } = new();

    public static bool IsFamily(string type) => Families.ContainsKey(type);

    /// <summary>Null if the file has nothing that a plain instance lacks.</summary>
    public Fleet? Read(decimal[] demands, int[] depots, decimal? capacity)
    {
        bool hasMore =
            FleetSections.Any(name => document.Find(name) is not null)
            || document.Value("VEHICLES_MAX_DURATION") is not null;
        if (!hasMore && depots.Length == 1 && !IsFamily(type))
            return null;
        if (depots.Max() >= depots.Length)
            throw new InputException("in a file with a fleet or time windows, the depots must be the first nodes");

        var (vehicles, typeOfVehicle, skills) = ReadVehicles(depots.Length, capacity);
        double[] costFactors = Families.TryGetValue(type, out var family) ? family.CostFactors : [1];
        Layout = new BenchmarkLayout { TypeOfVehicle = typeOfVehicle, CostFactors = costFactors };
        return new Fleet(
            ReadStops(demands, depots.Length, skills),
            depots.Length,
            vehicles,
            new Travel(null, null, null)
        )
        {
            PickupOrder = type == "VRPB" ? PickupOrder.LastAfterADelivery : PickupOrder.Anywhere,
        };
    }

    private static TimeWindow ToWindow(Token[] words) =>
        new(words[1].NonNegative("the window's start"), words[2].NonNegative("the window's end"));

    private Stop[] ReadStops(decimal[] demands, int depotCount, string[]? skills)
    {
        double service = document.Value("SERVICE_TIME")?.NonNegative("SERVICE_TIME") ?? 0;
        double[]? services = ByNode("SERVICE_TIME_SECTION", 2, words => words[1].NonNegative("the service time"));
        TimeWindow[]? windows = ByNode("TIME_WINDOW_SECTION", 3, ToWindow);
        double[]? prizes = ByNode("PRIZE_SECTION", 2, words => words[1].NonNegative("the prize"));
        double[]? releases = ByNode("RELEASE_TIME_SECTION", 2, words => words[1].NonNegative("the release"));
        decimal[]? pickups = ByNode("BACKHAUL_SECTION", 2, words => words[1].Amount("the backhaul"));
        return
        [
            .. demands.Select(
                (demand, node) =>
                    new Stop
                    {
                        Delivery = [demand],
                        Pickup = pickups is null ? [] : [pickups[node]],
                        ServiceTime = node < depotCount ? 0 : services?[node] ?? service,
                        Windows = windows is null ? [] : [windows[node]],
                        Prize = prizes?[node] > 0 ? prizes[node] : null,
                        Release = releases?[node] > 0 ? releases[node] : null,
                        Skills = skills is null || node < depotCount ? [] : [skills[node]],
                    }
            ),
        ];
    }

    private T[]? ByNode<T>(string name, int width, Func<Token[], T> parse) =>
        document.Find(name) is { } section ? nodes.Read(section, width, parse) : null;

    /// <summary>Equal vehicles become one type. Each node's skill names the types that may serve it.</summary>
    private (Vehicle[] Types, int[]? TypeOfVehicle, string[]? Skills) ReadVehicles(int depotCount, decimal? capacity)
    {
        int? count = document.Value("VEHICLES")?.Count("VEHICLES");
        double? routeLimit = document.Value("DISTANCE")?.NonNegative("DISTANCE");
        var usual = new Vehicle
        {
            Capacities = capacity is null ? [] : [capacity.Value],
            MaxDuration = document.Value("VEHICLES_MAX_DURATION")?.NonNegative("VEHICLES_MAX_DURATION")
                ?? (routeLimit > 0 ? routeLimit : null),
        };
        Token[][]?[] sections = Array.ConvertAll(VehicleSections, name => ByVehicle(name, count));
        if (capacity is null && sections[0] is null)
            throw new InputException($"no vehicle capacity is given; pass {OptionNames.Capacity}");
        if (sections.All(rows => rows is null))
            return ([.. Enumerable.Range(0, depotCount).Select(depot => usual with { Depot = depot })], null, null);

        List<IGrouping<string, int>> groups = [.. Enumerable.Range(0, count!.Value).GroupBy(RowsAsText)];
        var typeOfVehicle = new int[count.Value];
        foreach (var (index, group) in groups.Index())
        {
            foreach (int vehicle in group)
                typeOfVehicle[vehicle] = index;
        }
        Vehicle[] types = [.. groups.Select(group => ToType(group.First()) with { Count = group.Count() })];
        if (sections[^1] is not { } allowedRows)
            return (types, typeOfVehicle, null);

        HashSet<int>[] allowed =
        [
            .. groups.Select(group => allowedRows[group.First()].Select(nodes.NodeOf).ToHashSet()),
        ];
        string[] skills = [.. Enumerable.Range(0, nodes.Count).Select(SkillOf)];
        types = [.. types.Select((own, index) => own with { Skills = [.. allowed[index].Select(SkillOf).Distinct()] })];
        return (types, typeOfVehicle, skills);

        string RowsAsText(int vehicle) =>
            string.Join('|', sections.Select(rows => string.Join(' ', rows?[vehicle].Select(word => word.Text) ?? [])));

        string SkillOf(int node) => string.Concat(allowed.Select(set => set.Contains(node) ? '1' : '0'));

        Vehicle ToType(int vehicle) =>
            usual with
            {
                Capacities = Single(0, vehicle) is { } own ? [own.Amount("the capacity")] : usual.Capacities,
                FixedCost = Single(1, vehicle)?.NonNegative("the fixed cost") ?? 0,
                CostPerDistance = Single(2, vehicle)?.NonNegative("the cost of a unit of distance") ?? 1,
                Depot = Single(3, vehicle) is { } depot ? nodes.NodeOf(depot) : 0,
                ReloadTime = sections[4]?[vehicle] is [_, ..] ? 0 : null,
                ReloadAt = [.. sections[4]?[vehicle].Select(nodes.NodeOf) ?? []],
            };

        Token? Single(int section, int vehicle) =>
            sections[section]?[vehicle] switch
            {
                null => null,
                [var word] => word,
                _ => throw new InputException($"vehicle {vehicle + 1} needs one value in {VehicleSections[section]}"),
            };
    }

    /// <summary>For each vehicle, the words after its number.</summary>
    private Token[][]? ByVehicle(string name, int? count)
    {
        if (document.Find(name) is not { } section)
            return null;
        if (section.LineCount != count)
            throw section.Title.Error($"{name} has {section.LineCount} vehicles, so VEHICLES must be that");
        var rows = new Token[section.LineCount][];
        foreach (Token[] words in document.LinesOf(section).Select(line => line.Words()))
        {
            long number = words[0].Whole("the vehicle");
            if (number < 1 || number > count || rows[number - 1] is not null)
                throw words[0].Error($"the vehicle {number} is repeated, or not between 1 and {count}");
            rows[number - 1] = words[1..];
        }
        return rows;
    }
}
