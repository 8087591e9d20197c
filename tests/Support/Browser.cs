using Microsoft.Playwright;

namespace Nlns.Tests.Support;

/// <summary>One Chromium for a class of tests: that of NLNS_BROWSER, or else the one on the path.</summary>
public sealed class Browser : IAsyncLifetime
{
    private IPlaywright? playwright;
    private IBrowser? browser;

    public async Task InitializeAsync()
    {
        IEnumerable<string> onPath = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Join(folder, "chromium"));
        string? program = Environment.GetEnvironmentVariable("NLNS_BROWSER") ?? onPath.FirstOrDefault(File.Exists);
        if (program is null)
            return;
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program });
    }

    public async Task DisposeAsync()
    {
        if (browser is not null)
            await browser.DisposeAsync();
        playwright?.Dispose();
    }

    /// <summary>The calling test is skipped without a browser.</summary>
    public Task<IPage> NewPageAsync(int width, int height)
    {
        Skip.If(browser is null, "there is no chromium on the path, and NLNS_BROWSER names none");
        return browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = width, Height = height },
            }
        );
    }
}
