using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Nlns.Formats.Plans;
using Nlns.Generation;
using Nlns.Pictures;

namespace Nlns.Tests.Planning;

public partial class PageTests(Browser browser) : InFolder, IClassFixture<Browser>
{
    private const string Markup = "</script><img src=x onerror=alert(1)>";

    private const string Stops = $"""
        name,lat,lon,demand,window,service,{Markup}
        Depot,50,10,0,8:00-18:00,,
        {Markup},50.1,10,3,8:00-9:00,10,<b>bold</b>
        Cafe,50.1,10.1,1,12:00-13:00,10,
        Deli,49.9,10,4,,5,
        Farm,49.9,10.1,9,,5,
        """;

    /// <summary>Errors of the page's scripts, dialogs, and requests for anything but the file.</summary>
    private readonly List<string> incidents = [];

    [SkippableFact]
    public async Task A_picked_route_shows_its_figures_its_timeline_and_its_sheet()
    {
        IPage page = await OpenAsync(SmallDay());
        Assert.Equal("2 routes · 3 stops · 53.7 km · 4:48 h · cost 53.71", await page.InnerTextAsync("#totals"));
        Assert.Contains("Farm: too heavy", await page.InnerTextAsync("#left-out"));
        Assert.Equal(2, await page.Locator("#timeline .row:not(.axis)").CountAsync());

        await page.ClickAsync(".route >> nth=0");
        Assert.Matches(
            @"2 stops · 31\.5 km · 3:59 h\s+80% full",
            await page.InnerTextAsync(".route[aria-pressed=true]")
        );
        Assert.Equal(["window 08:00-09:00", "window 12:00-13:00"], await TitlesAsync(page, "#timeline .row .window"));
        Assert.Equal(["waiting 09:24-12:00"], await TitlesAsync(page, "#timeline .row .waiting"));
        Assert.Equal(
            "https://www.google.com/maps/dir/?api=1&destination=50.000000%2C10.000000&travelmode=driving"
                + "&waypoints=50.100000%2C10.000000%7C50.100000%2C10.100000",
            await page.GetAttributeAsync("#picked .links a", "href")
        );
        Assert.Empty(incidents);
    }

    [SkippableFact]
    public async Task A_planners_text_stays_text_also_on_the_map()
    {
        IPage page = await OpenAsync(SmallDay());
        float[] at = await page.EvaluateAsync<float[]>("Object.values(routeMap.pixelOf([50.1, 10]))");
        await page.ClickAsync(
            "#map",
            new()
            {
                Position = new() { X = at[0], Y = at[1] },
            }
        );
        Assert.StartsWith($"{Markup}\nRoute 1, stop 1", await page.InnerTextAsync(".leaflet-popup-content"));
        Assert.Contains($"{Markup}: <b>bold</b>", await page.InnerTextAsync("#picked"));
        Assert.Equal(0, await page.Locator("img, b").CountAsync());
        Assert.Empty(incidents);
    }

    [SkippableFact]
    public async Task The_map_fits_all_stops_and_pans_and_zooms()
    {
        const string AllInView = "routeMap.stops.every(stop => routeMap.map.getBounds().contains(stop.place.at))";
        IPage page = await OpenAsync(SmallDay());
        Assert.True(await page.EvaluateAsync<bool>(AllInView));
        string scale = await page.InnerHTMLAsync(".scale");
        await page.ClickAsync(".leaflet-control-zoom-in");
        Assert.NotEqual(scale, await page.InnerHTMLAsync(".scale"));
        Assert.EndsWith(" km", await page.InnerTextAsync(".scale"));

        double west = await page.EvaluateAsync<double>("routeMap.map.getCenter().lng");
        await page.Mouse.MoveAsync(900, 300);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(600, 300, new() { Steps = 5 });
        await page.Mouse.UpAsync();
        Assert.True(await page.EvaluateAsync<double>("routeMap.map.getCenter().lng") > west);
        Assert.Empty(incidents);
    }

    [SkippableFact]
    public async Task Each_driver_gets_a_printed_page_or_only_the_picked_one()
    {
        IPage page = await OpenAsync(SmallDay());
        Assert.Equal(2, PdfPage().Count(Encoding.Latin1.GetString(await page.PdfAsync())));
        await page.ClickAsync(".route >> nth=1");
        Assert.Equal(1, PdfPage().Count(Encoding.Latin1.GetString(await page.PdfAsync())));
    }

    [SkippableTheory]
    [InlineData(5)]
    [InlineData(5000)]
    public async Task On_a_phone_nothing_is_wider_than_the_screen_and_routes_differ_without_colour(int stops)
    {
        const string InkedShare = """
            () => {
              const { width, height } = routeMap.canvas;
              const pixels = routeMap.canvas.getContext("2d").getImageData(0, 0, width, height).data;
              return pixels.filter((value, index) => index % 4 === 3 && value > 128).length / (width * height);
            }
            """;
        Instance day = FleetGenerator.Generate(stops, new Rng(1));
        Solver.Solve(day, new() { Iterations = 0 }).Plot(PathOf("plan.html"), day);
        IPage page = await OpenAsync(PathOf("plan.html"), width: 360);
        Assert.InRange(await page.EvaluateAsync<double>(InkedShare), 0.005, 0.6);
        Assert.Distinct(
            await page.EvaluateAsync<string[]>(
                "plan.routes.slice(0, 12).map(route => `${route.dashes} ${route.corners}`)"
            )
        );
        await page.ClickAsync(".route >> nth=0");
        Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(incidents);
    }

    [SkippableFact]
    public async Task Tiles_are_fetched_only_from_the_server_that_is_named()
    {
        using var server = new LocalServer(_ => new(404));
        await OpenAsync(SmallDay(TileServer.Parse(server.Url + "/{z}/{x}/{y}.png")));
        WaitUntil(() => server.Requests.Length > 0);
        Assert.Matches(@"^GET /\d+/\d+/\d+\.png", server.Requests[0]);
        Assert.All(incidents, incident => Assert.Matches($"^{server.Url}|404", incident));
    }

    [SkippableFact]
    public async Task A_plan_without_coordinates_has_all_but_the_map_and_says_what_it_breaks()
    {
        var instance = Instance.FromMatrix(
            new double[,]
            {
                { 0, 3 },
                { 4, 0 },
            },
            [2],
            capacity: 1
        );
        Plan.FromRoutes(
                instance,
                [
                    [1],
                ]
            )
            .Plot(PathOf("plan.html"), instance);
        IPage page = await OpenAsync(PathOf("plan.html"));
        await page.ClickAsync(".route");
        Assert.False(await page.IsVisibleAsync("#map"));
        Assert.Contains("Customer 1", await page.InnerTextAsync("#picked"));
        Assert.Contains("above the capacity", await page.InnerTextAsync("#faults"));
        Assert.Empty(incidents);
    }

    private static Task<string[]> TitlesAsync(IPage page, string selector) =>
        page.EvalOnSelectorAllAsync<string[]>(selector, "bars => bars.map(bar => bar.title)");

    [GeneratedRegex(@"/Type\s*/Page\b")]
    private static partial Regex PdfPage();

    private string SmallDay(TileServer? tiles = null)
    {
        Instance instance = Instance.Read(Write("stops.csv", Stops), new() { Capacity = 5 });
        PlanWriter.Save(
            PathOf("plan.html"),
            PlanFormat.Page,
            instance,
            Plan.FromRoutes(
                instance,
                [
                    [1, 2],
                    [3],
                ]
            ),
            tiles
        );
        return PathOf("plan.html");
    }

    private async Task<IPage> OpenAsync(string path, int width = 1200)
    {
        IPage page = await browser.NewPageAsync(width, height: 800);
        page.PageError += (_, error) => incidents.Add(error);
        page.Console += (_, message) => incidents.Add(message.Text);
        page.Dialog += (_, dialog) => incidents.Add(dialog.Message);
        page.Request += (_, request) => incidents.AddRange(request.IsNavigationRequest ? [] : [request.Url]);
        await page.GotoAsync(new Uri(path).AbsoluteUri);
        return page;
    }
}
