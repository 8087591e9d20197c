using System.Net;
using System.Text;
using System.Text.Json;
using Nlns.Inference.Service.Api;

namespace Nlns.Tests.Service;

/// <summary>Our own API, and who may call it.</summary>
public class JobApiTests(RunningService service) : InFolder, IClassFixture<RunningService>
{
    private const string Stops = "name,x,y,demand\nDepot,0,0,0\nA,3,0,1\nB,3,4,1\n";

    [Fact]
    public async Task A_job_is_watched_stopped_fetched_in_every_format_checked_and_deleted()
    {
        var (status, job) = await SendAsync("/v1/jobs", [.. ExampleDay(), ("time-limit", "200")]);
        Assert.Equal(202, status);
        string path = $"/v1/jobs/{job.GetProperty("id")}";
        Assert.Equal(409, (await GetAsync($"{path}/plan")).Status);
        while ((await GetAsync($"{path}?wait=0.1")).Json.GetProperty("iterations").GetInt64() < 5000) { }

        JsonElement stopped = (await SendAsync($"{path}/stop")).Json;
        Assert.Equal("done", stopped.GetProperty("status").GetString());
        foreach (string format in Downloads.Names.Except(["vroom"]))
            Assert.NotEmpty(await service.Client.GetByteArrayAsync($"{path}/plan?format={format}"));
        Assert.Equal("format", (await GetAsync($"{path}/plan?format=vroom")).Json.GetProperty("field").GetString());

        byte[] workbook = await service.Client.GetByteArrayAsync($"{path}/plan?format=xlsx");
        JsonElement verdict = (await SendAsync("/v1/check", [.. ExampleDay(), ("plan", workbook)])).Json;
        Assert.True(verdict.GetProperty("feasible").GetBoolean());
        Assert.Equal(stopped.GetProperty("cost").GetDouble(), verdict.GetProperty("cost").GetDouble(), precision: 6);

        (await service.Client.DeleteAsync(path)).EnsureSuccessStatusCode();
        Assert.Equal(404, (await GetAsync(path)).Status);
    }

    [Fact]
    public async Task An_edited_plan_is_told_what_it_breaks()
    {
        JsonElement verdict = (
            await SendAsync(
                "/v1/check",
                ("instance", Encoding.UTF8.GetBytes(Stops)),
                ("capacity", "1"),
                ("plan", "Route #1: 1 2"u8.ToArray())
            )
        ).Json;
        Assert.Equal("route 1 carries 2, above the capacity of 1", verdict.GetProperty("faults")[0].GetString());
    }

    [Theory]
    [InlineData("", "capacity")]
    [InlineData("capacity=many", "capacity")]
    [InlineData("capacity=5&time-limit=9999", "time-limit")]
    [InlineData("capacity=5&move-cost=1", "initial")]
    [InlineData("capacity=5&models=.", "models")]
    [InlineData("capacity=5&osrm=http://127.0.0.1:9", "osrm")]
    [InlineData("capacity=5&profile=car", "profile")]
    [InlineData("fleet=VANS", "fleet")]
    [InlineData("capacity=5&initial=VANS", "initial")]
    public async Task A_bad_request_names_its_field_and_opens_no_file(string query, string field)
    {
        string vans = Uri.EscapeDataString(Write("vans.csv", "name,capacity\nVan,5\n"));
        using HttpResponseMessage reply = await service.Client.PostAsync(
            $"/v1/jobs?{query.Replace("VANS", vans)}",
            new StringContent(Stops)
        );
        var (status, problem) = await ReadAsync(reply);
        Assert.Equal(
            (400, field, "application/problem+json"),
            (status, problem.GetProperty("field").GetString(), reply.Content.Headers.ContentType?.MediaType)
        );
    }

    [Theory]
    [InlineData("Host", "rebound.example", 403)]
    [InlineData("Origin", "https://other.example", 403)]
    [InlineData("Origin", "null", 403)]
    [InlineData("Host", "localhost:1", 200)]
    public async Task On_loopback_it_refuses_other_names_and_other_sites(string header, string value, int status)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "/metrics") { Headers = { { header, value } } };
        Assert.Equal(status, (int)(await service.Client.SendAsync(request)).StatusCode);
    }

    [Fact]
    public async Task An_allowed_site_may_call_and_a_finished_job_expires()
    {
        using var own = new RunningService(
            "--allow-origin https://ours.example --allow-host routes.example --keep-seconds 0.1"
        );
        using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/jobs?capacity=5")
        {
            Content = new StringContent(Stops),
            Headers = { { "Origin", "https://ours.example" }, { "Host", "routes.example" } },
        };
        using HttpResponseMessage reply = await own.Client.SendAsync(request);
        Assert.Equal(["https://ours.example"], reply.Headers.GetValues("Access-Control-Allow-Origin"));
        WaitUntil(() =>
            own.Client.Send(new(HttpMethod.Get, reply.Headers.Location)).StatusCode == HttpStatusCode.NotFound
        );
    }

    [Fact]
    public void Another_address_needs_a_key() =>
        Run("nlns serve --listen 0.0.0.0:0", ("NLNS_KEY", "")).Refused(2, "--no-key");

    [Fact]
    public async Task The_description_has_the_options_and_only_routes_that_exist()
    {
        JsonElement description = (await GetAsync("/openapi.json")).Json;
        JsonElement fields = description
            .GetProperty("components")
            .GetProperty("schemas")
            .GetProperty("Submission")
            .GetProperty("properties");
        Assert.Equal("binary", fields.GetProperty("fleet").GetProperty("format").GetString());
        foreach (JsonProperty path in description.GetProperty("paths").EnumerateObject())
        {
            foreach (JsonProperty method in path.Value.EnumerateObject().Where(entry => entry.Name != "parameters"))
            {
                using HttpResponseMessage reply = await service.Client.SendAsync(
                    new(HttpMethod.Parse(method.Name), path.Name.Replace("{id}", "none"))
                );
                Assert.DoesNotContain("no such route", await reply.Content.ReadAsStringAsync());
            }
        }
        Assert.Contains("no such route", (await GetAsync("/v2")).Json.GetProperty("detail").GetString());
    }

    private static (string, object)[] ExampleDay() =>
        [
            ("instance", File.ReadAllBytes(Repository.File("tools/examples/orders.csv"))),
            ("fleet", File.ReadAllBytes(Repository.File("tools/examples/vans.csv"))),
        ];

    private static async Task<(int Status, JsonElement Json)> ReadAsync(HttpResponseMessage reply) =>
        ((int)reply.StatusCode, JsonDocument.Parse(await reply.Content.ReadAsStringAsync()).RootElement);

    private async Task<(int Status, JsonElement Json)> GetAsync(string path) =>
        await ReadAsync(await service.Client.GetAsync(path));

    /// <summary>A field of bytes is sent as a file.</summary>
    private async Task<(int Status, JsonElement Json)> SendAsync(
        string path,
        params (string Name, object Value)[] fields
    )
    {
        using var form = new MultipartFormDataContent();
        foreach (var (name, value) in fields)
        {
            if (value is byte[] bytes)
                form.Add(new ByteArrayContent(bytes), name, "upload");
            else
                form.Add(new StringContent($"{value}"), name);
        }
        return await ReadAsync(await service.Client.PostAsync(path, form));
    }
}
