using System.Text.Json;
using Nlns.Policies;

namespace Nlns.Tests.Service;

/// <summary>The service and the command line that stand in for VROOM.</summary>
public class VroomProtocolTests(RunningService plain) : InFolder, IClassFixture<RunningService>
{
    private const string OnEarth = """
        {"vehicles": [{"id": 1, "profile": "driving-car", "start": [10, 50], "end": [10, 50]}],
         "jobs": [{"id": 7, "location": [10.1, 50]}], "options": {"g": true}}
        """;

    [Theory]
    [InlineData("null.json", 40)]
    [InlineData("plan-mode.json", 27)]
    public async Task A_problem_is_answered_alike_by_the_service_and_by_both_commands(string name, int cost)
    {
        string path = Repository.File($"tests/Cases/vroom/{name}");
        var (status, answer) = await PostAsync(plain, File.ReadAllText(path), "/optimization");
        Assert.Equal((200, cost), (status, CostOf(answer)));
        Assert.Equal(cost, CostOf(Run($"nlns solve {path} --format vroom").Json));

        Finished finished = Run($"nlns vroom -r osrm -a car:0.0.0.0 -p car:5000 -t 4 -x 5 -i {path}");
        Assert.Equal((cost, ""), (CostOf(finished.Json), finished.Errors));
    }

    [Fact]
    public void The_bodys_limit_is_the_time_limit()
    {
        Write("problem.json", CaseWithLimit(0));
        Assert.Equal("timeLimit", Run("nlns solve problem.json --json").Json.GetProperty("ending").GetString());
    }

    [SkippableFact]
    public void A_link_named_vroom_takes_its_command_line()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "only Linux names a process after its link");
        File.CreateSymbolicLink(PathOf("vroom"), Programs.PathOf("nlns"));
        Write("run.sh", $"./vroom -x 1 < {Repository.File("tests/Cases/vroom/null.json")}");
        Assert.Equal(40, CostOf(Run("bash run.sh").Json));
    }

    [Fact]
    public async Task Plan_mode_keeps_the_given_order_and_lists_what_it_breaks()
    {
        var (_, answer) = await PostAsync(
            plain,
            """
            {"options": {"c": true}, "matrices": {"car": {"durations": [[0, 10], [10, 0]]}},
             "vehicles": [{"id": 1, "start_index": 0, "end_index": 0, "capacity": [1], "time_window": [0, 15],
                           "max_tasks": 1, "steps": [{"type": "job", "id": 1}, {"type": "delivery", "id": 3}]}],
             "jobs": [{"id": 1, "location_index": 1, "delivery": [2], "skills": [4], "time_windows": [[0, 6]]}],
             "shipments": [{"amount": [0], "pickup": {"id": 2, "location_index": 1},
                            "delivery": {"id": 3, "location_index": 1}}]}
            """
        );
        IEnumerable<string> causes = answer
            .GetProperty("routes")[0]
            .GetProperty("steps")
            .EnumerateArray()
            .Select(step =>
                string.Join(
                    ' ',
                    step.GetProperty("violations").EnumerateArray().Select(violation => violation.GetProperty("cause"))
                )
            );
        Assert.Equal(["load", "delay skills", "max_tasks precedence", "delay"], causes);
        Assert.Equal(
            4 + 5,
            answer.GetProperty("summary").GetProperty("violations")[0].GetProperty("duration").GetInt32()
        );
    }

    [Fact]
    public async Task Each_profile_has_its_router_and_each_failure_its_code()
    {
        using var cars = new LocalServer(new OsrmStandIn().Answer);
        using var broken = new LocalServer(_ => OsrmStandIn.Refusal("NoSegment"));
        using var service = new RunningService(
            $"--osrm driving-car={cars.Url} --osrm bike={broken.Url} --max-stops 5 --max-megabytes 1"
        );

        var (_, answer) = await PostAsync(service, OnEarth);
        JsonElement route = answer.GetProperty("routes")[0];
        Assert.Equal(20_000, route.GetProperty("distance").GetInt32());
        Assert.NotEmpty(route.GetProperty("geometry").GetString()!);

        // The durations are given, and only the distances that the cost needs are fetched.
        const string PerKilometre = """
            {"vehicles": [{"id": 1, "profile": "driving-car", "start": [10, 50], "start_index": 0,
                           "costs": {"per_hour": 0, "per_km": 3}}],
             "jobs": [{"id": 7, "location": [10.1, 50], "location_index": 1}],
             "matrices": {"driving-car": {"durations": [[0, 5], [5, 0]]}}}
            """;
        Assert.Equal(30, CostOf((await PostAsync(service, PerKilometre)).Answer));
        Assert.Equal((500, 3), await FailureAsync(service, OnEarth.Replace("driving-car", "bike")));
        Assert.Equal((400, 2), await FailureAsync(service, OnEarth.Replace("driving-car", "boat")));
        Assert.Equal((400, 2), await FailureAsync(service, "{"));
        Assert.Equal((413, 4), await FailureAsync(service, CaseWithLimit(1)));
    }

    [SkippableFact]
    public void The_client_of_openrouteservice_gets_its_plan_with_the_key()
    {
        Skip.IfNot(Directory.Exists(Repository.File("node_modules/openrouteservice-js")), "run npm ci for the client");
        using var roads = new LocalServer(new OsrmStandIn().Answer);
        using var service = new RunningService($"--osrm {roads.Url} --key-file {Write("key", "secret\n")}");
        Write("run.sh", $"node {Repository.File("tests/Service/ors-client.mjs")} {service.Url} $1 '{OnEarth}'");
        Assert.Equal(2000, CostOf(Run("bash run.sh secret").Json));
        Assert.NotEqual(0, Run("bash run.sh wrong").Code);
    }

    [SkippableFact]
    public async Task A_full_queue_refuses_a_client_that_leaves_frees_its_thread_and_the_end_answers_all()
    {
        Skip.If(OperatingSystem.IsWindows(), "there is no SIGTERM");
        using var service = new RunningService("--threads 1 --queue 0");
        using var leaving = new CancellationTokenSource();
        Task left = service.Client.PostAsync("/", new StringContent(CaseWithLimit(200)), leaving.Token);
        await service.WaitForMetricAsync("nlns_busy_threads 1");
        using HttpResponseMessage refused = await service.Client.PostAsync("/", new StringContent(CaseWithLimit(1)));
        Assert.Equal((503, TimeSpan.FromSeconds(1)), ((int)refused.StatusCode, refused.Headers.RetryAfter?.Delta));
        Assert.Equal("", await service.Client.GetStringAsync("/health"));

        await leaving.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => left);
        await service.WaitForMetricAsync("nlns_busy_threads 0");

        var running = PostAsync(
            service,
            CaseWithLimit(200).Replace("\"id\":12,", "\"id\":12,\"description\":\"Mrs Private\",")
        );
        await service.WaitForMetricAsync("nlns_busy_threads 1");
        var (code, log) = await service.TerminateAsync();
        Assert.Equal((0, 200), (code, (await running).Status));
        Assert.DoesNotContain("Private", log);
        Assert.All(log.Split('\n', StringSplitOptions.RemoveEmptyEntries), line =>
            JsonDocument.Parse(line).RootElement.GetProperty("Timestamp")
        );
    }

    [SkippableFact]
    public async Task A_new_set_is_taken_up_a_bad_one_is_not_and_a_running_request_keeps_its_own()
    {
        Skip.If(OperatingSystem.IsWindows(), "links need a privilege");
        Write("first/settings.json", """{"format": 1, "fleet": {"firstTemperature": 3}}""");
        Write("second/settings.json", """{"format": 1, "fleet": {"firstTemperature": 4}}""");
        Write("bad/broken.onnx", "no model");
        PointAt("first");
        using var service = new RunningService($"--models {PathOf("current")} --threads 2");
        using HttpResponseMessage submitted = await service.Client.PostAsync(
            "/v1/jobs",
            new StringContent(CaseWithLimit(200))
        );
        string job = $"{submitted.Headers.Location}";

        PointAt("second");
        await service.WaitForMetricAsync("nlns_model_loads_total{outcome=\"used\"} 2");
        PointAt("bad");
        await service.WaitForMetricAsync("nlns_model_loads_total{outcome=\"refused\"} 1");
        using HttpResponseMessage later = await service.Client.PostAsync("/", new StringContent(CaseWithLimit(0)));
        Assert.Equal([ModelSet.Read(PathOf("second")).Hash], later.Headers.GetValues("Nlns-Models"));

        using HttpResponseMessage stopped = await service.Client.PostAsync($"{job}/stop", null);
        Assert.Contains(ModelSet.Read(PathOf("first")).Hash, await stopped.Content.ReadAsStringAsync());

        void PointAt(string set)
        {
            File.Delete(PathOf("current"));
            Directory.CreateSymbolicLink(PathOf("current"), PathOf(set));
        }
    }

    private static string CaseWithLimit(int seconds) =>
        File.ReadAllText(Repository.File("tests/Cases/vroom/options.json")).Replace("\"l\":0.1", $"\"l\":{seconds}");

    private static int CostOf(JsonElement answer) => answer.GetProperty("summary").GetProperty("cost").GetInt32();

    private static async Task<(int Status, JsonElement Answer)> PostAsync(
        RunningService service,
        string problem,
        string path = "/"
    )
    {
        using HttpResponseMessage reply = await service.Client.PostAsync(path, new StringContent(problem));
        return ((int)reply.StatusCode, JsonDocument.Parse(await reply.Content.ReadAsStringAsync()).RootElement);
    }

    private static async Task<(int Status, int Code)> FailureAsync(RunningService service, string problem)
    {
        var (status, answer) = await PostAsync(service, problem);
        return (status, answer.GetProperty("code").GetInt32());
    }
}
