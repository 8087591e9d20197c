using System.Text;
using System.Text.Json;
using Nlns.CommandLine;
using Nlns.Destroy;
using Nlns.Formats;
using Nlns.Formats.Input;
using Nlns.Formats.Plans;
using Nlns.Generation;
using Nlns.Model;
using Nlns.Policies;
using Nlns.Training.Networks;

namespace Nlns.Tests.Support;

/// <summary>Small instances and models for the tests.</summary>
internal static class Samples
{
    /// <summary>
    /// Three customers on the corners of a 3 by 4 rectangle. Its best plan is [1], [2, 3] and costs 18.
    /// </summary>
    public const string Tsplib = """
        NAME : tiny
        TYPE : CVRP
        DIMENSION : 4
        EDGE_WEIGHT_TYPE : EUC_2D
        CAPACITY : 10
        NODE_COORD_SECTION
        1 0 0
        2 3 0
        3 3 4
        4 0 4
        DEMAND_SECTION
        1 0
        2 6
        3 5
        4 4
        DEPOT_SECTION
        1
        -1
        EOF

        """;

    public const string Csv = "name,x,y,demand\nYard,0,0,0\nCafé,3,0,0.6\n\"Mill, old\",3.5,4,0.5\nDock,0,4,0.4\n";

    public const string Json = """
        {"capacity": 1, "depot": {"name": "Yard", "x": 0, "y": 0},
         "customers": [{"name": "Café", "x": 3, "y": 0, "demand": 0.6},
                       {"name": "Mill, old", "x": 3.5, "y": 4, "demand": 0.5},
                       {"name": "Dock", "x": 0, "y": 4, "demand": 0.4}]}
        """;

    public const string Dimacs = "3 10\n6 5 14\n0 0\n3 -0\n3 4\n0 4\n";

    /// <summary>[([0, 0], [[3, 0], [0, 0.5]], [6, 5], 10.0)] in protocol 4.</summary>
    public static byte[] Pickle =>
        [
            0x80,
            4,
            .. "]"u8,
            0x94,
            .. "(](K\0K\0e](](K\u0003K\0e](K\0G?"u8,
            0xE0,
            .. "\0\0\0\0\0\0ee](K\u0006K\u0005eG@$\0\0\0\0\0\0ta."u8,
        ];

    public static TheoryData<string> Kinds =>
        ["plain", "exact", "split", "heavy split", "length limit", "fleet", "asymmetric", "great circle"];

    /// <summary>
    /// Returns a problem in VROOM's JSON whose vehicles pay for time and distance, and have a limit on both.
    /// </summary>
    public static string VroomDay(int jobs)
    {
        var rng = new Rng(1);
        int[][] places = [.. Enumerable.Range(0, jobs + 1).Select(_ => new[] { rng.Below(100), rng.Below(100) })];
        var vehicles = Enumerable
            .Range(1, jobs / 4)
            .Select(id => new
            {
                id,
                start_index = 0,
                end_index = 0,
                capacity = new[] { 8 },
                max_distance = 30_000,
                max_travel_time = 3000,
                costs = new { per_km = 50 },
            });
        var tasks = Enumerable
            .Range(1, jobs)
            .Select(id => new
            {
                id,
                location_index = id,
                delivery = new[] { 1 },
                service = 60,
            });
        return JsonSerializer.Serialize(
            new
            {
                vehicles,
                jobs = tasks,
                matrices = new { car = new { durations = Matrix(7, 11), distances = Matrix(90, 70) } },
            }
        );

        IEnumerable<IEnumerable<int>> Matrix(int east, int north) =>
            places.Select(from =>
                places.Select(to => east * Math.Abs(from[0] - to[0]) + north * Math.Abs(from[1] - to[1]))
            );
    }

    public static Instance Parse(string text, ReadOptions? options = null) =>
        ParseAll(Encoding.UTF8.GetBytes(text), "sample", options ?? new()).Single();

    public static Instance[] ParseAll(byte[] bytes, string name, ReadOptions options)
    {
        using InputFile file = InputFile.Of(bytes);
        return InstanceReader.Read(
            file,
            name,
            options with
            {
                NamesOfOptions = FlagNames.ByMark,
                OpenFile = path => Files.Open(path),
            }
        );
    }

    public static Plan ParsePlan(string text, Instance instance) => ParsePlan(Encoding.UTF8.GetBytes(text), instance);

    public static Plan ParsePlan(byte[] bytes, Instance instance)
    {
        using InputFile file = InputFile.Of(bytes);
        return PlanReader.Read(file, instance);
    }

    public static string ErrorOf(string text, ReadOptions? options = null) =>
        FlagNames.MessageOf(Assert.Throws<InputException>(() => Parse(text, options)));

    public static Instance Random(string kind, ulong seed, int customers = 40)
    {
        var rng = new Rng(seed);
        Instance plain = Generator.Generate(
            new Family(customers, RouteSize: rng.Between(3.0, 12), Grid: kind == "exact" ? 0 : 1000),
            rng
        );
        return kind switch
        {
            "split" => plain with { Split = true },
            "heavy split" => plain with { Split = true, Loads = plain.Loads with { Capacity = 60 } },
            "length limit" => plain with { MaxRouteLength = 3000, ServiceTime = 100 },
            "fleet" => plain with { Vehicles = (int)plain.Loads.FewestRoutes + 1 },
            "asymmetric" => new(
                plain.Loads,
                Metric.Matrix,
                null,
                [
                    .. Enumerable
                        .Range(0, plain.NodeCount * plain.NodeCount)
                        .Select(cell =>
                            plain.Distance(cell / plain.NodeCount, cell % plain.NodeCount) * rng.Between(1, 1.5)
                        ),
                ]
            ),
            "great circle" => new(
                plain.Loads,
                Metric.GreatCircle,
                [.. plain.Points!.Select(point => new Point(10 + point.X / 1000, 50 + point.Y / 1000))]
            ),
            _ => plain,
        };
    }

    public static Weights RandomWeights(PolicyKind kind) =>
        kind != PolicyKind.Attention ? CompactPolicy.Random("24,16", new Rng(5)) : AttentionPolicy.Random(new Rng(5));

    public static OperatorModel Untrained(PolicyKind kind, string destroy = "mixed:6") =>
        OperatorModel.Create("untrained", kind, RandomWeights(kind), DestroySpec.Parse(destroy), false, "");

    /// <summary>Everything that a reader decides, in a form that compares by value.</summary>
    public static string Summary(this Instance instance) =>
        string.Join(
            '|',
            string.Join(' ', instance.Points ?? []),
            string.Join(' ', instance.Loads.Demands.Append(instance.Loads.Capacity).Select(instance.Loads.Amount)),
            instance.Metric,
            string.Join(';', instance.Names ?? [])
        );
}
