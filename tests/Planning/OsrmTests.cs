using System.Text.Json;
using Nlns.Formats.RoadData;
using Nlns.Inference.Servers;
using Nlns.Model;

namespace Nlns.Tests.Planning;

public class OsrmTests : InFolder
{
    // Yard, Bakery, Cafe and back is 11 + 10 + 20 km on the stand-in's roads.
    private const string Stops = "name,lat,lon,demand,capacity\nYard,50,10,0,9\nBakery,50.1,10,1,\nCafe,50.1,10.1,1,\n";

    public OsrmTests() => Write("stops.csv", Stops);

    [Theory]
    [InlineData(100, 25_024, 9)]
    [InlineData(30, 25_024, 102)]
    [InlineData(100, 2_000, 26)]
    public void A_large_table_comes_in_tiles_within_the_servers_limits(int tableSize, int longestUrl, int requests)
    {
        using var server = new LocalServer(
            new OsrmStandIn { MaxTableSize = tableSize, LongestUrl = longestUrl }.Answer
        );
        using var connection = new OsrmConnection(server.Url, TimeSpan.FromMinutes(1), CancellationToken.None);
        Point[] places =
        [
            .. Enumerable.Range(0, 250).Select(index => new Point(10 + index * 37 % 250 / 1e3, 50 + index / 1e3)),
        ];
        RoadTable table = OsrmTable.Fetch(connection, places);
        Assert.Equal(
            places.SelectMany(from => places.Select(to => OsrmStandIn.Metres(from, to))),
            table.Metres,
            (one, other) => Math.Abs(one - other) < 0.11
        );
        Assert.Equal(table.Metres[1] / OsrmStandIn.MetresPerSecond, table.Seconds[1]);
        Assert.Equal(requests, server.Requests.Length);
    }

    [Fact]
    public void The_cost_is_kilometres_on_the_road_and_the_map_follows_it()
    {
        using var server = new LocalServer(new OsrmStandIn { MaxRouteSize = 3 }.Answer);
        Finished solved = Run($"nlns solve stops.csv --osrm {server.Url} -o plan.geojson").Succeeded();
        Assert.Matches(@"total +2 +41\.0 km +1:08 h", solved.Errors);
        JsonElement line = JsonDocument.Parse(Read("plan.geojson")).RootElement.GetProperty("features")[0];
        Assert.Matches(
            @"^\[\[10,50\],.*\[10\.1,50\.1\],.*\[10,50\]\]$",
            line.GetProperty("geometry").GetProperty("coordinates").GetRawText()
        );
        Assert.Contains(server.Requests, request => request.StartsWith("GET /route", StringComparison.Ordinal));
        Assert.True(line.GetProperty("geometry").GetProperty("coordinates").GetArrayLength() > 4);
    }

    [Fact]
    public void Windows_are_kept_by_the_times_on_the_road()
    {
        Write(
            "day.csv",
            "name,lat,lon,window\nBakery,50.1,10,8:00-8:18\nDepot,50,10,8:00-18:00\nCafe,49.9,10,8:00-8:18\n"
        );
        using var server = new LocalServer(new OsrmStandIn().Answer);
        Finished solved = Run($"nlns solve day.csv --osrm {server.Url} --speed 200");

        // The way north takes 18:20 minutes, and the way south 16:40.
        Assert.Equal(1, solved.Code);
        Assert.Contains("(Bakery): window cannot be met", solved.Errors);
        Assert.Contains("arrival 08:16:40", solved.Output);
        Assert.Contains("no account of them: '--speed'", solved.Errors);
    }

    [Fact]
    public void Saved_roads_serve_any_day_among_their_places_without_the_server()
    {
        using var server = new LocalServer(new OsrmStandIn().Answer);
        Assert.Equal(
            41,
            Run($"nlns solve stops.csv --osrm {server.Url} --save-roads roads.json -o plan.xlsx --json").Cost,
            6
        );
        Assert.Contains("cost 41 ", Run("nlns check stops.csv plan.xlsx --roads roads.json").Succeeded().Output);
        Write("fewer.csv", "name,lat,lon,demand,capacity\nCafe,50.1,10.1,1,\nDepot,50,10,0,9\nUpstairs,50.1,10.1,1,\n");
        Assert.Equal(41, Run("nlns solve fewer.csv --roads roads.json --json").Cost, 6);
        Write("more.csv", Stops + "Deli,50.2,10,1,\n");
        Run("nlns solve more.csv --roads roads.json").Refused(2, "'Deli'", "--osrm");
        Assert.Single(server.Requests);
    }

    [Fact]
    public void A_stop_far_from_a_road_is_named_and_so_is_one_that_no_road_reaches()
    {
        using var server = new LocalServer(new OsrmStandIn().Answer);
        Write("far.csv", Stops + "Farm,50.1,20.5,1,\n");
        Assert.Contains("'Farm' by 3,000 m", Run($"nlns solve far.csv --osrm {server.Url}").Succeeded().Errors);
        Write("island.csv", Stops + "Island,61,10,1,\n");
        Run($"nlns solve island.csv --osrm {server.Url}").Refused(2, "Island", "no road");
    }

    [Fact]
    public void A_passing_failure_is_tried_again()
    {
        var failures = new Queue<LocalServer.Reply?>([new(503), null, new(429, Headers: "Retry-After: 0\r\n")]);
        using var server = new LocalServer(url =>
            failures.Count > 0 ? failures.Dequeue() : new OsrmStandIn().Answer(url)
        );
        Assert.Equal(41, Run($"nlns solve stops.csv --osrm {server.Url} --osrm-timeout 3 --json").Cost, 6);
        Assert.Equal(4, server.Requests.Length);
    }

    [Theory]
    [InlineData(500, "", "HTTP 500, in 4 tries", 4)]
    [InlineData(200, "<html>a proxy's page</html>", "no reply of OSRM's table service", 1)]
    [InlineData(200, """{"code":"Ok","durations":[[0]],"distances":[[0]]}""", "wrong size", 1)]
    [InlineData(400, """{"code":"NoSegment","message":"Could not find a matching segment"}""", "NoSegment: Could", 1)]
    [InlineData(400, """{"code":"TooBig"}""", "refused even the smallest table", 2)]
    [InlineData(302, "", "HTTP 302", 1)]
    public void A_lasting_failure_is_named_without_the_password(int status, string body, string cause, int requests)
    {
        using var server = new LocalServer(_ => new(status, body, "Location: /elsewhere\r\n"));
        Finished failed = Run(
            $"nlns solve stops.csv --osrm {server.Url.Replace("//", "//me:secret@")}/maps?key=secret"
        );
        Assert.Equal((3, ""), (failed.Code, failed.Output));
        Assert.Contains(cause, failed.Errors);
        Assert.DoesNotContain("secret", failed.Errors);
        Assert.Equal(requests, server.Requests.Length);
        Assert.Matches(
            "(?s)^GET /maps/table/v1/driving/10,50;.*&key=secret .*Authorization: Basic bWU6c2VjcmV0",
            server.Requests[0]
        );
    }

    [Fact]
    public void Without_its_lines_the_plan_is_still_delivered()
    {
        using var server = new LocalServer(url =>
            url.StartsWith("/route", StringComparison.Ordinal)
                ? OsrmStandIn.Refusal("NoRoute")
                : new OsrmStandIn().Answer(url)
        );
        Assert.Contains(
            "straight lines",
            Run($"nlns solve stops.csv --osrm {server.Url} --plot plan.svg").Succeeded().Errors
        );
        Assert.Contains("Route 1", Read("plan.svg"));
    }

    [Fact]
    public void Waiting_for_the_server_can_be_interrupted()
    {
        using var server = new LocalServer(_ => null);
        var process = Start($"nlns solve stops.csv --osrm {server.Url}");
        WaitUntil(() => server.Requests.Length > 0);
        Signal(process, "INT").Refused(130, "interrupted");
    }

    [Theory]
    [InlineData("EXAMPLE --osrm URL", "latitudes")]
    [InlineData("stops.csv --osrm URL --matrix stops.csv", "drop --matrix")]
    [InlineData("stops.csv --osrm ftp://localhost", "URL")]
    [InlineData("stops.csv --save-roads roads.json", "need --osrm")]
    [InlineData("stops.csv --roads stops.csv", "--save-roads")]
    public void A_mistake_is_found_before_the_server_is_asked(string arguments, string cause)
    {
        using var server = new LocalServer(new OsrmStandIn().Answer);
        Run($"nlns solve {arguments.Replace("URL", server.Url)}").Refused(2, cause);
        Assert.Empty(server.Requests);
    }

    [Fact]
    public void A_problem_of_vroom_without_matrices_gets_them_and_its_geometry_from_the_server()
    {
        using var server = new LocalServer(new OsrmStandIn().Answer);
        Write(
            "problem.json",
            """{"vehicles":[{"id":1,"start":[10,50]}],"jobs":[{"id":2,"location":[10,50.1]}],"options":{"g":true}}"""
        );
        JsonElement route = Run($"nlns solve problem.json --format vroom --osrm {server.Url}")
            .Json.GetProperty("routes")[0];
        Assert.Equal(
            (1100, 11_000),
            (route.GetProperty("duration").GetInt32(), route.GetProperty("distance").GetInt32())
        );
        Assert.Equal(
            Polyline.Encode([new(10, 50), new(10, 50.1), new(10, 50.1)], 5),
            route.GetProperty("geometry").GetString()
        );
    }

    [Fact]
    public void A_polyline_is_encoded_as_in_its_specifications_example() =>
        Assert.Equal(
            "_p~iF~ps|U_ulLnnqC_mqNvxq`@",
            Polyline.Encode([new(-120.2, 38.5), new(-120.95, 40.7), new(-126.453, 43.252)], 5)
        );
}
