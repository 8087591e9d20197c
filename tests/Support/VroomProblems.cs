using System.Text.Json;
using System.Text.Json.Nodes;

namespace Nlns.Tests.Support;

/// <summary>Random problems in VROOM's JSON, and a check of answers that reads only the two JSON texts.</summary>
internal static class VroomProblems
{
    private const int Places = 9;

    public static JsonObject Draw(ulong seed, int jobs)
    {
        var rng = new Rng(seed);
        var problem = new
        {
            vehicles = Enumerable.Range(0, 4).Select(id => Vehicle(id, rng)).ToArray(),
            jobs = Enumerable.Range(0, jobs).Select(id => Job(id, rng)).ToArray(),
            matrices = new
            {
                car = new { durations = Matrix(600, rng), distances = Matrix(5000, rng) },
                bike = new { durations = Matrix(900, rng), distances = Matrix(4000, rng) },
            },
        };
        return JsonSerializer.SerializeToNode(problem)!.AsObject();
    }

    public static void Audit(JsonNode problem, JsonNode answer)
    {
        JsonNode[] routes = Items(answer["routes"]);
        foreach (JsonNode route in routes)
            AuditRoute(problem, route);
        IEnumerable<JsonNode> served = routes.SelectMany(route => Items(route["steps"])[1..^1]);
        Assert.Equal(
            Items(problem["jobs"]).Select(job => (long)job["id"]!),
            served.Concat(Items(answer["unassigned"])).Select(job => (long)job["id"]!).Order()
        );
        Assert.Distinct(routes.Select(route => (long)route["vehicle"]!));
        foreach (
            string total in (string[])["cost", "duration", "distance", "setup", "service", "waiting_time", "priority"]
        )
        {
            Assert.Equal(routes.Sum(route => (long)route[total]!), (long)answer["summary"]![total]!);
        }
    }

    private static JsonNode[] Items(JsonNode? array) => [.. array?.AsArray().Select(item => item!) ?? []];

    private static int[][] Matrix(int most, Rng rng) =>
        [
            .. Enumerable
                .Range(0, Places)
                .Select(from =>
                    Enumerable
                        .Range(0, Places)
                        .Select(to => from == to || rng.Chance(0.05) ? 0 : rng.Between(1, most))
                        .ToArray()
                ),
        ];

    private static object Vehicle(int id, Rng rng)
    {
        int ends = rng.Below(4);
        return new
        {
            id,
            profile = rng.Chance(0.5) ? "car" : "bike",
            start_index = ends == 0 ? (int?)null : rng.Below(2),
            end_index = ends == 1 ? (int?)null : rng.Below(2),
            capacity = new[] { rng.Between(5, 20) },
            time_window = new[] { rng.Below(500), 6000 },
            speed_factor = rng.Chance(0.5) ? 1 : 0.7,
            max_travel_time = rng.Chance(0.5) ? (int?)null : rng.Between(500, 2000),
            max_distance = rng.Chance(0.5) ? (int?)null : rng.Between(4000, 12_000),
            costs = new
            {
                @fixed = rng.Below(500),
                per_hour = 1800 * rng.Below(3),
                per_km = 50 * rng.Below(2),
            },
        };
    }

    private static object Job(int id, Rng rng)
    {
        int opens = rng.Below(3000);
        return new
        {
            id,
            location_index = rng.Below(Places),
            delivery = new[] { rng.Below(4) },
            pickup = new[] { rng.Below(3) },
            setup = rng.Below(100),
            service = rng.Below(200),
            priority = rng.Below(3),
            time_windows = new[] { new[] { opens, opens + rng.Below(900) }, [opens + 1500, opens + 2000] },
        };
    }

    private static void AuditRoute(JsonNode problem, JsonNode route)
    {
        JsonNode vehicle = problem["vehicles"]![(int)route["vehicle"]!]!;
        JsonNode matrices = problem["matrices"]![(string)vehicle["profile"]!]!;
        JsonNode[] steps = Items(route["steps"]);
        double driven = 0;
        long metres = 0;
        foreach (var (last, step) in steps.Zip(steps.Skip(1)))
        {
            var (from, to) = ((int)last["location_index"]!, (int)step["location_index"]!);
            driven += (double)matrices["durations"]![from]![to]! / (double)vehicle["speed_factor"]!;
            metres += (long)matrices["distances"]![from]![to]!;
            Assert.InRange((long)step["duration"]!, driven - 1.5, driven + 0.51);
            Assert.Equal(metres, (long)step["distance"]!);
            long left =
                (long)last["arrival"]! + (long)last["waiting_time"]! + (long)last["setup"]! + (long)last["service"]!;
            Assert.Equal(left + (long)step["duration"]! - (long)last["duration"]!, (long)step["arrival"]!);
            bool isThereAlready = from == to && (last != steps[0] || vehicle["start_index"] is not null);
            if (step != steps[^1])
                AuditJob(problem["jobs"]![(int)step["id"]!]!, last, step, isThereAlready);
        }

        Assert.All(steps, step => Assert.InRange((long)step["load"]![0]!, 0, (long)vehicle["capacity"]![0]!));
        Assert.All(steps, step =>
            Assert.InRange((long)step["arrival"]!, (long)vehicle["time_window"]![0]!, (long)vehicle["time_window"]![1]!)
        );
        Assert.InRange(driven, 0, (double?)vehicle["max_travel_time"] + 1e-6 ?? double.MaxValue);
        Assert.InRange(metres, 0, (long?)vehicle["max_distance"] ?? long.MaxValue);
        JsonNode costs = vehicle["costs"]!;
        double cost =
            (double)costs["fixed"]!
            + driven * (double)costs["per_hour"]! / 3600
            + metres * (double)costs["per_km"]! / 1000;
        Assert.InRange((long)route["cost"]!, cost - 0.51, cost + 0.51);
    }

    private static void AuditJob(JsonNode job, JsonNode last, JsonNode step, bool isThereAlready)
    {
        long begin = (long)step["arrival"]! + (long)step["waiting_time"]!;
        Assert.Contains(Items(job["time_windows"]), window => (long)window[0]! <= begin && begin <= (long)window[1]!);
        Assert.Equal(isThereAlready ? 0 : (long)job["setup"]!, (long)step["setup"]!);
        Assert.Equal(
            (long)last["load"]![0]! - (long)job["delivery"]![0]! + (long)job["pickup"]![0]!,
            (long)step["load"]![0]!
        );
    }
}
