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
        Assert.Equal(
            "2 routes · 3 stops · 1 left out · 53.7 km · 4:48 h · cost 53.71",
            await page.InnerTextAsync("#totals")
        );
        Assert.Contains("Farm: too heavy", await page.InnerTextAsync("#left-out"));
        Assert.Equal(2, await page.Locator("#timeline .row:not(.axis)").CountAsync());

        await page.ClickAsync(".route >> nth=0");
        Assert.Matches(
            @"80% full\s+2 stops · 31\.5 km · 3:59 h",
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
        Assert.Matches(
            $@"^{Regex.Escape(Markup)}\nVisit 09:00 to 09:10\nRoute 1, stop 1",
            await page.InnerTextAsync(".leaflet-popup-content")
        );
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
        // The stop that is left out has a page too.
        Assert.Equal(3, PdfPage().Count(Encoding.Latin1.GetString(await page.PdfAsync())));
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

    [SkippableFact]
    public async Task A_caller_is_found_by_their_number_and_selected_everywhere()
    {
        IPage page = await OpenAsync(PhoneDay("plan.html"));
        await page.FillAsync("#search", "030 555 0020");
        Assert.Equal(1, await page.Locator("#table tbody tr").CountAsync());

        await page.PressAsync("#search", "Enter");
        Assert.Contains("Café", await page.InnerTextAsync("#picked .selected"));
        Assert.Contains("Café", await page.InnerTextAsync("#table .selected"));
        Assert.Contains("Visit 01:00 +1", await page.InnerTextAsync(".leaflet-popup-content"));
        Assert.Contains("not in this plan", await page.InnerTextAsync("#left-out"));

        await page.FillAsync("#search", "");
        await page.ClickAsync("#table th >> text=Name");
        await page.ClickAsync("#table th >> text=Name");
        Assert.Equal(
            ["Farm", "Deli", "Café", "Bakery"],
            await page.Locator("#table tbody .label").AllInnerTextsAsync()
        );
        Assert.Empty(incidents);
    }

    [SkippableFact]
    public async Task A_driver_on_a_phone_sees_the_stops_at_once_and_keeps_the_route_over_a_reload()
    {
        IPage page = await OpenAsync(PhoneDay("plan.html"), width: 390);
        await page.ClickAsync(".route >> nth=0");
        await page.ReloadAsync();
        ILocator call = page.Locator("#picked a:text-is('Call')").First;
        Assert.Equal("tel:+49305550010", await call.GetAttributeAsync("href"));
        var box = (await call.BoundingBoxAsync())!;
        Assert.InRange(box.Y + box.Height, 0, 800);
        Assert.InRange(box.Height, 44, 100);
        Assert.Contains("B-AN 1", await page.InnerTextAsync("#picked"));

        await page.GoBackAsync();
        await page.WaitForSelectorAsync(".route");
        Assert.Empty(incidents);
    }

    [SkippableFact]
    public async Task A_drivers_own_page_holds_no_other_customer()
    {
        PhoneDay("plan.sol");
        Run("nlns plot stops.csv plan.sol --fleet vans.csv -o all.html --driver-pages drivers").Succeeded();
        Assert.DoesNotMatch("Bakery|Café|Farm|B-AN 1", Read("drivers/route-2-Bob.html"));

        IPage page = await OpenAsync(PathOf("drivers/route-2-Bob.html"), width: 390);
        Assert.Contains("Deli", await page.InnerTextAsync("#picked"));
        Assert.Empty(incidents);
    }

    [SkippableFact]
    public async Task A_day_that_is_under_way_opens_at_the_next_stop_and_marks_the_present()
    {
        IEnumerable<string> rows = Enumerable.Range(1, 20).Select(number => $"Stop {number},{number},0,1,10");
        Write("stops.csv", $"name,x,y,demand,service\nDepot,0,0,0,\n{string.Join('\n', rows)}");
        Write("vans.csv", "name,capacity,hours,end\nAnn,20,08:00-18:00,open\n");
        const string Solve = "nlns solve stops.csv --fleet vans.csv --iterations 200";
        Run($"{Solve} -o morning.json").Succeeded();
        Run($"{Solve} --initial morning.json --now 11:00 --plot plan.html").Succeeded();

        IPage phone = await OpenAsync(PathOf("plan.html"), width: 390);
        await phone.ClickAsync(".route");
        await Assertions.Expect(phone.Locator("#picked [data-customer='18']")).ToBeInViewportAsync();
        await Assertions.Expect(phone.Locator("#picked [data-customer='1']")).Not.ToBeInViewportAsync();
        Assert.NotEqual(0, await phone.Locator("#timeline .now").CountAsync());
        Assert.Empty(incidents);
    }

    private static Task<string[]> TitlesAsync(IPage page, string selector) =>
        page.EvalOnSelectorAllAsync<string[]>(selector, "bars => bars.map(bar => bar.title)");

    [GeneratedRegex(@"/Type\s*/Page\b")]
    private static partial Regex PdfPage();

    private string PhoneDay(string name)
    {
        Write("vans.csv", "name,capacity,hours,Registration note\nAnn,9,22:00-06:00,B-AN 1\nBob,9,22:00-06:00,\n");
        Write(
            "stops.csv",
            "name,lat,lon,demand,window,phone\nDepot,50,10,0,,\nBakery,50.1,10,1,,+49 30 5550010\n"
                + "Café,50.1,10.1,1,01:00-02:00,+49 30 5550020\nDeli,49.9,10,1,,\nFarm,49.9,10.1,1,,\n"
        );
        Instance instance = Instance.Read(PathOf("stops.csv"), new() { FleetFile = PathOf("vans.csv") });
        var plan = Plan.FromVehicleRoutes(instance, [(0, [1, 2]), (1, [3])]);
        PlanWriter.Save(PathOf(name), name == "plan.html" ? PlanFormat.Page : PlanFormat.Sol, instance, plan);
        return PathOf(name);
    }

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
