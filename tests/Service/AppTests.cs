using System.IO.Compression;
using Microsoft.Playwright;

namespace Nlns.Tests.Service;

/// <summary>The planner's app in a browser.</summary>
public class AppTests(Browser browser, RunningService service)
    : InFolder,
        IClassFixture<Browser>,
        IClassFixture<RunningService>
{
    private const string Orders =
        "Who;Lat;Lon;Crates here;Phone\nYard;50;10;;\n<b>Bakery</b>;50,1;10;2;555-0101\n"
        + "Cafe;50,1;10,1;2;\nDeli;49,9;10;2;\nFarm;49,9;10,1;2;\n";

    /// <summary>Errors of the app's scripts, and requests to other hosts.</summary>
    private readonly List<string> incidents = [];

    [SkippableFact]
    public async Task A_planner_goes_from_the_upload_to_the_download()
    {
        IPage page = await OpenAsync(service.Url);
        await UploadAsync(page, Write("monday.csv", Orders));
        await page.GetByLabel("Orders: Who").SelectOptionAsync("name");
        await page.GetByLabel("Orders: Crates here").SelectOptionAsync("demand");
        await TypeAsync(page, "Vehicle 1: capacity", "4");
        await TypeAsync(page, "Depot", "Nowhere");
        Assert.Contains("Nowhere", await page.InnerTextAsync("#setup .fault"));
        await TypeAsync(page, "Depot", "Yard");
        await ClickAsync(page, "#plan-day");
        string planned = await page.InnerTextAsync("#totals");
        Assert.StartsWith("2 routes · 4 stops", planned);

        // By mouse, onto a van that is full.
        await SelectAsync(page, "Cafe");
        await page.DragAndDropAsync("#picked .selected", ".route[aria-pressed=false]");
        await IdleAsync(page);
        Assert.Matches("costs [0-9.]+ more.*carries 6, above the capacity of 4", await page.InnerTextAsync("#status"));
        await page.Keyboard.PressAsync("Control+z");
        await IdleAsync(page);
        Assert.Equal(planned, await page.InnerTextAsync("#totals"));

        // By keyboard, to a van that is not in use. The lock then keeps it there, though that is dear.
        await SelectAsync(page, "Cafe");
        await page.SelectOptionAsync(".selected select", "Van 3");
        await page.PressAsync(".selected [data-control=move]", "Enter");
        await IdleAsync(page);
        await ClickAsync(page, "[data-control=lock-route]");
        await ClickAsync(page, "#replan");
        Assert.StartsWith("3 routes", await page.InnerTextAsync("#totals"));

        await ClickAsync(page, "#add-order");
        await page.FillAsync("[name=Who]", "Clinic");
        await ClickAsync(page, "#order-form .primary");
        Assert.Contains("missing", await page.InnerTextAsync("#order-problem"));
        await page.FillAsync("[name=Lat]", "50.05");
        await page.FillAsync("[name=Lon]", "10.1");
        await page.FillAsync("[name='Crates here']", "1");
        await ClickAsync(page, "#order-form .primary");
        Assert.Contains("Clinic: not in this plan", await page.InnerTextAsync("#left-out"));
        await ClickAsync(page, "#replan");
        await SelectAsync(page, "Cafe");
        Assert.Contains("1 stop ", await page.InnerTextAsync(".route[aria-pressed=true]"));

        Assert.Contains(Workbooks.Read(await DownloadAsync(page, "xlsx"), "Stops"), row => row.Contains("Clinic"));
        using (ZipArchive drivers = ZipFile.OpenRead(await DownloadAsync(page, "drivers")))
            Assert.Equal(3, drivers.Entries.Count);
        Assert.Equal(0, await page.Locator("b").CountAsync());

        // Tomorrow's file has the same columns, and needs no correction.
        await ClickAsync(page, "#new-day");
        await UploadAsync(page, Write("tuesday.csv", Orders));
        await ClickAsync(page, "#plan-day");
        Assert.Equal(planned, await page.InnerTextAsync("#totals"));
        Assert.Empty(incidents);
    }

    [SkippableFact]
    public async Task A_running_day_outlasts_a_reload_a_restart_and_its_file()
    {
        var first = new RunningService();
        IPage page;
        using (first)
        {
            page = await OpenAsync($"{first.Url}/#example");
            await page.FillAsync("#now", "11:00");
            await page.ClickAsync(".route >> nth=0");
            await ClickAsync(page, "[data-control=take-out]");
        }
        string totals = await page.InnerTextAsync("#totals");
        Assert.Contains("replanned at 11:00", totals);
        Assert.Contains("Van 1", await page.InnerTextAsync("#spare"));
        await ClickAsync(page, "#replan");
        Assert.Contains("does not answer", await page.InnerTextAsync("#status"));

        using var second = new RunningService("", new Uri(first.Url).Port);
        await page.ReloadAsync();
        await IdleAsync(page);
        Assert.Equal(totals, await page.InnerTextAsync("#totals"));
        await (await page.RunAndWaitForDownloadAsync(() => page.ClickAsync("#save-day"))).SaveAsAsync(
            PathOf("day.json")
        );

        IPage other = await OpenAsync(service.Url);
        await UploadAsync(other, PathOf("day.json"));
        Assert.Equal(totals, await other.InnerTextAsync("#totals"));
        Assert.Empty(incidents);
    }

    [SkippableFact]
    public async Task A_saved_day_of_version_1_opens_and_a_search_can_be_stopped()
    {
        IPage page = await OpenAsync(service.Url);
        await UploadAsync(page, Repository.File("tests/Compatibility/version1/day.nlns.json"));
        Assert.Contains("replanned at 11:00", await page.InnerTextAsync("#totals"));
        Assert.Contains("locked", await page.InnerTextAsync("#routes"));

        await ClickAsync(page, "#to-setup");
        await TypeAsync(page, "Seconds to plan", "200");
        await page.ClickAsync("#plan-day");
        await page.WaitForSelectorAsync("#progress-text:has-text('best cost')");
        await ClickAsync(page, "#stop");
        Assert.StartsWith("The plan is ready", await page.InnerTextAsync("#status"));
        Assert.Empty(incidents);
    }

    private static async Task IdleAsync(IPage page) => await page.EvaluateAsync("() => lastWork");

    private static async Task ClickAsync(IPage page, string selector)
    {
        await page.ClickAsync(selector);
        await IdleAsync(page);
    }

    private static async Task UploadAsync(IPage page, string path)
    {
        await page.SetInputFilesAsync("#files", path);
        await IdleAsync(page);
    }

    private static async Task TypeAsync(IPage page, string label, string text)
    {
        await IdleAsync(page);
        ILocator input = page.GetByLabel(label, new() { Exact = true });
        await input.FillAsync(text);
        await input.PressAsync("Enter");
        await IdleAsync(page);
    }

    private static async Task SelectAsync(IPage page, string name)
    {
        await page.FillAsync("#search", name);
        await page.PressAsync("#search", "Enter");
    }

    private async Task<string> DownloadAsync(IPage page, string format)
    {
        await page.ClickAsync("#downloads summary");
        IDownload download = await page.RunAndWaitForDownloadAsync(() => page.ClickAsync($"[data-format={format}]"));
        await download.SaveAsAsync(PathOf(download.SuggestedFilename));
        return PathOf(download.SuggestedFilename);
    }

    private async Task<IPage> OpenAsync(string url)
    {
        IPage page = await browser.NewPageAsync(width: 1400, height: 850);
        page.PageError += (_, error) => incidents.Add(error);
        page.Request += (_, request) => incidents.AddRange(request.Url.Contains("//127.0.0.1:") ? [] : [request.Url]);
        await page.GotoAsync(url);
        await IdleAsync(page);
        return page;
    }
}
