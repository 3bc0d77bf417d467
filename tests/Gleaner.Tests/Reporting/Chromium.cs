using Microsoft.Playwright;

namespace Gleaner.Tests.Reporting;

/// <summary>One Chromium for all the tests of a class, started when the first of them needs it.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private IPlaywright? _playwright;
    private IBrowser? _browser;

    /// <summary>Opens a page from a file, as a user would, and waits until it is drawn.</summary>
    internal async Task<OpenPage> Open(Action<Stream> write)
    {
        OpenPage page = await NewPage();
        await page.Load(write);
        return page;
    }

    /// <summary>Opens the report of a run where it lies, at some address.</summary>
    internal async Task<OpenPage> Open(FinishedRun run, string address = "")
    {
        OpenPage page = await NewPage();
        await page.Load(run, address);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        if (_browser is not null)
        {
            await _browser.DisposeAsync();
        }

        _playwright?.Dispose();
    }

    private async Task<OpenPage> NewPage()
    {
        string program = OutsideProgram.Require("chromium", "chromium-browser", "google-chrome");
        _playwright ??= await Playwright.CreateAsync();
        _browser ??= await _playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = program,
            Args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
        });
        return new OpenPage(
            await _browser.NewPageAsync(new() { Offline = true, ViewportSize = new() { Width = 1280, Height = 800 } }));
    }
}
