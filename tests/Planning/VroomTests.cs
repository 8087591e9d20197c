using System.Text.Json;
using System.Text.Json.Nodes;
using Nlns.Data;
using Nlns.Formats.Vroom;

namespace Nlns.Tests.Planning;

public class VroomTests : InFolder
{
    private const string Durations = "[[0,100,200],[100,0,150],[200,150,0]]";

    [SkippableTheory]
    [InlineData("couriers")]
    [InlineData("example_2")]
    [InlineData("open-routes")]
    [InlineData("overbooked")]
    [InlineData("van-and-bike")]
    public void The_answer_ranks_as_high_as_vrooms_and_has_its_keys(string name)
    {
        string problem = Repository.PublicData($"vroom/{name}.json");
        JsonNode theirs = JsonNode.Parse(File.ReadAllText(problem.Replace(".json", "_sol.json")))!;
        JsonNode ours = JsonNode.Parse(Run($"nlns solve {problem} --format vroom").Succeeded().Output)!;
        Assert.True(RankOf(ours).CompareTo(RankOf(theirs)) <= 0, ours.ToJsonString());
        Assert.Equal(
            KeysOf(theirs).Where(key => !key.Contains("computing")),
            KeysOf(ours).Where(key => !key.Contains("computing"))
        );
        Run($"nlns check {problem} {problem.Replace(".json", "_sol.json")}").Succeeded();
    }

    [Fact]
    public void Random_problems_get_answers_that_keep_every_rule_and_add_up()
    {
        for (ulong seed = 0; seed < 60; seed++)
        {
            JsonObject problem = VroomProblems.Draw(seed, jobs: seed % 2 == 0 ? 5 : 25);
            Instance instance = Instance.Read(Write("problem.json", problem.ToJsonString()));
            Plan plan = Solver.Solve(instance, new() { Iterations = 2000, Threads = 1 });
            VroomProblems.Audit(problem, JsonNode.Parse(VroomAnswer.Write(instance, plan))!);
        }
    }

    [Fact]
    public void Standard_input_is_read_and_an_open_route_still_has_both_ends()
    {
        string problem = Problem(
            """{"id":18446744073709551615,"end_index":0,"speed_factor":2}""",
            """{"id":0,"location_index":2,"description":"<b>","servce":5}"""
        );
        Finished answered = RunWithInput("nlns solve --format vroom", problem);
        JsonElement route = answered.Json.GetProperty("routes")[0];
        Assert.Equal(ulong.MaxValue, route.GetProperty("vehicle").GetUInt64());
        Assert.Equal(
            [("start", 2, 0), ("job", 2, 0), ("end", 0, 100)],
            route
                .GetProperty("steps")
                .EnumerateArray()
                .Select(step =>
                    (
                        step.GetProperty("type").GetString(),
                        step.GetProperty("location_index").GetInt32(),
                        step.GetProperty("arrival").GetInt32()
                    )
                )
        );
        Assert.Contains("'servce of the jobs'", answered.Errors);
        Assert.Equal(100, RunWithInput("nlns solve - --json", problem).Cost);
    }

    [Fact]
    public void One_job_with_a_priority_outweighs_any_number_without_and_the_exit_code_stays_0()
    {
        string jobs =
            """{"id":1,"location_index":1,"delivery":[1]},{"id":2,"location_index":1,"delivery":[1]},"""
            + """{"id":3,"location_index":2,"delivery":[2],"priority":1}""";
        JsonElement answer = RunWithInput(
            "nlns solve --format vroom",
            Problem("""{"id":1,"start_index":0,"capacity":[2]}""", jobs)
        ).Json;
        Assert.Equal(
            [1, 2],
            answer.GetProperty("unassigned").EnumerateArray().Select(job => job.GetProperty("id").GetInt32())
        );
    }

    [Fact]
    public void A_limit_on_driving_is_foreseen_so_that_every_vehicle_is_filled()
    {
        // Any two places are 100 s apart, so each of the 10 vehicles has time for exactly 3 of the 30 jobs.
        int[][] matrix =
        [
            .. Enumerable
                .Range(0, 31)
                .Select(from => Enumerable.Range(0, 31).Select(to => from == to ? 0 : 100).ToArray()),
        ];
        var vehicles = Enumerable
            .Range(0, 10)
            .Select(id => new
            {
                id,
                start_index = 0,
                end_index = 0,
                max_travel_time = 400,
            });
        var jobs = Enumerable
            .Range(1, 30)
            .Select(id => new
            {
                id,
                location_index = id,
                service = 500,
            });
        Instance instance = Instance.Read(
            Write(
                "problem.json",
                JsonSerializer.Serialize(
                    new
                    {
                        vehicles,
                        jobs,
                        matrix,
                    }
                )
            )
        );
        Plan start = Solver.Solve(instance, new() { Iterations = 0 });
        Assert.Empty(start.LeftOut);
        Assert.Equal(Enumerable.Range(0, 10), start.Vehicles);

        // Vehicles that differ only in their ids are one type to the search.
        Assert.Equal(10, Assert.Single(new ProblemData(instance).VehicleTypes).Count);
    }

    [Theory]
    [InlineData("""{"id":1,"start_index":0,"time_window":[0,5],"breaks":[{"id":1,"service":9}]}""", "", "do not fit")]
    [InlineData("""{"id":1,"start_index":0,"steps":[{"type":"job","id":8}]}""", "", "names the task '8'")]
    [InlineData("""{"id":1}""", "", "'start' of vehicle 1 is missing")]
    [InlineData("""{"id":1,"start_index":0,"profile":"bike"}""", "", "no durations for the profile 'bike'")]
    [InlineData("""{"id":1,"start_index":0,"max_distance":5}""", "", "no distances")]
    [InlineData("""{"id":1,"start_index":3}""", "", "location index 3")]
    [InlineData("""{"id":1,"start":[4,51]}""", "", "no location index")]
    [InlineData("""{"id":-1,"start_index":0}""", "", "id must be")]
    [InlineData("""{"id":1,"start_index":0}""", ""","delivery":[1]""", "first vehicle's capacity has 0")]
    [InlineData("""{"id":1,"start_index":0}""", ""","service":1.5""", "whole numbers")]
    [InlineData("""{"id":1,"start_index":0}""", ""","priority":101""", "above 100")]
    [InlineData("""{"id":1,"start_index":0}""", ""","time_windows":[[0,5],[5,9]]""", "overlap")]
    [InlineData("""{"id":1,"start_index":0}""", """},{"id":7,"location_index":2""", "earlier job")]
    [InlineData("", "", "no 'vehicles'")]
    [InlineData("{", "", "not valid JSON")]
    public void Bad_input_gives_vrooms_error_object(string vehicle, string jobFields, string cause)
    {
        Write("problem.json", Problem(vehicle, """{"id":7,"location_index":1""" + jobFields + "}"));
        AssertFailure(Run("nlns solve problem.json --format vroom"), 2, cause);
    }

    [Fact]
    public void Shipments_mistaken_options_and_a_failing_server_give_it_too()
    {
        Write("paired.json", """{"vehicles":[{"id":1,"start_index":0}],"shipments":[{}]}""");
        AssertFailure(Run("nlns solve paired.json --format vroom"), 2, "'pickup' of the shipment is missing");
        Write("places.json", """{"vehicles":[{"id":1,"start":[10,50]}],"jobs":[{"id":2,"location":[10,50.1]}]}""");
        AssertFailure(Run("nlns solve places.json --format vroom"), 2, "--osrm");
        AssertFailure(Run("nlns solve places.json --format=vroom --seed x"), 2, "--seed");
        using var server = new LocalServer(_ => OsrmStandIn.Refusal("NoSegment"));
        AssertFailure(Run($"nlns solve places.json --format vroom --osrm {server.Url}"), 3, "NoSegment");
    }

    private static string Problem(string vehicles, string jobs) =>
        $$"""{"vehicles":[{{vehicles}}],"jobs":[{{jobs}}],"matrices":{"car":{"durations":{{Durations}} } } }""";

    private static void AssertFailure(Finished failed, int code, string cause)
    {
        JsonNode error = JsonNode.Parse(failed.Output)!;
        Assert.Equal((code, code), (failed.Code, (int)error["code"]!));
        Assert.Contains(cause, (string)error["error"]!);
        Assert.Contains(cause, failed.Errors);
    }

    /// <summary>The lower, the better.</summary>
    private static (long, long, long, long) RankOf(JsonNode answer)
    {
        JsonNode summary = answer["summary"]!;
        return (
            -(long)summary["priority"]!,
            (long)summary["unassigned"]!,
            (long)summary["cost"]!,
            (long)summary["routes"]!
        );
    }

    private static IEnumerable<string> KeysOf(JsonNode? node) =>
        node switch
        {
            JsonObject fields => fields
                .SelectMany(field => KeysOf(field.Value).Select(inner => $"{field.Key}.{inner}").Append(field.Key))
                .Order(),
            JsonArray items => items.SelectMany(KeysOf).Distinct().Order(),
            _ => [],
        };
}
