using System.Collections.Concurrent;
using System.Globalization;
using System.Threading.Channels;
using System.Xml.Linq;
using Microsoft.Playwright;

namespace Gleaner.Tests.Reporting;

/// <summary>A page in the browser. Closing it asserts that it logged nothing and loaded only itself.</summary>
internal sealed class OpenPage : IAsyncDisposable
{
    private readonly Scratch _scratch = new();
    private string _file = "";

    public OpenPage(IPage page)
    {
        Page = page;
        page.Console += (_, message) => Faults.Enqueue(message.Text);
        page.PageError += (_, error) => Faults.Enqueue(error);
        page.Request += (_, request) =>
        {
            if (request.Url.Split('#')[0] != _file)
            {
                Faults.Enqueue($"request for {request.Url}");
            }
        };
    }

    public IPage Page { get; }

    /// <summary>Console messages, uncaught errors and requests.</summary>
    public ConcurrentQueue<string> Faults { get; } = new();

    public ILocator this[string selector] => Page.Locator(selector);

    public ILocator Canvas => this[".scroller canvas:visible"];

    public Task Load(Action<Stream> write)
    {
        using (FileStream file = File.Create(_scratch["report.html"]))
        {
            write(file);
        }

        return Load(_scratch["report.html"], "");
    }

    public Task Load(FinishedRun run, string address = "") => Load(Path.Combine(run.Folder, "report.html"), address);

    public async Task Reload()
    {
        await Page.ReloadAsync();
        await this["main:not([aria-busy])"].WaitForAsync();
    }

    /// <summary>What follows the file's name in the address bar.</summary>
    public Task<string> Address() => Page.EvaluateAsync<string>("location.hash");

    public Task GoTo(string address) => Page.EvaluateAsync("address => { location.hash = address; }", address);

    public async Task Tab(string name)
    {
        await this[$"#tabs [data-page={name}]"].ClickAsync();
        await this[$"body[data-page={name}]"].WaitForAsync();
    }

    public Task Press(string key) => Page.Keyboard.PressAsync(key);

    public ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true }).First;

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name }).First;

    public Task Shows(string selector, string text) => Assertions.Expect(this[selector].First).ToContainTextAsync(text);

    /// <summary>The text of each cell in the body of the table in sight, over all its pages.</summary>
    public Task<string[][]> Table(string name) => this[$"table[aria-label='{name}']:visible"].EvaluateAsync<string[][]>(
        """
        table => {
          const next = table.closest('.table').querySelector('footer button:last-child');
          const read = () => [...table.tBodies[0].rows].map(row => [...row.cells].map(cell => cell.textContent));
          const rows = read();
          while (next && !next.disabled) {
            next.click();
            rows.push(...read());
          }
          return rows;
        }
        """);

    /// <summary>Saves the decisions into a folder, and returns the command that the page shows.</summary>
    public async Task<string> SaveDecisions(string folder)
    {
        var downloads = Channel.CreateUnbounded<IDownload>();
        void Take(object? sender, IDownload download) => downloads.Writer.TryWrite(download);

        await Tab("decisions");
        Page.Download += Take;
        await Button("Save and show the command").ClickAsync();
        string command = (await this["#command"].TextContentAsync())!;
        for (int left = await this[".steps .link"].CountAsync(); left > 0; left--)
        {
            IDownload file = await downloads.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1));
            await file.SaveAsAsync(Path.Combine(folder, file.SuggestedFilename));
        }

        Page.Download -= Take;
        return command;
    }

    /// <summary>Asserts that an element lies wholly in the window, and not under the tabs.</summary>
    public Task IsInSight(string selector) => Page.WaitForFunctionAsync(
        """
        selector => {
          const box = document.querySelector(selector)?.getBoundingClientRect();
          const tabs = document.getElementById('tabs').getBoundingClientRect();
          return box?.height > 0 && box.top >= tabs.bottom && box.bottom <= innerHeight && box.right <= innerWidth;
        }
        """,
        selector);

    /// <summary>Points at the viewer, a share of the way across it, in the middle of a row of full height.</summary>
    public async Task PointAt(double across, int row)
    {
        LocatorBoundingBoxResult box = (await Canvas.BoundingBoxAsync())!;
        await Canvas.HoverAsync(new() { Position = new() { X = (float)across * box.Width, Y = 16 * row + 8 } });
    }

    /// <summary>The red, green and blue of the viewer at such a place.</summary>
    public Task<int[]> ColourAt(double across, double row) => Canvas.EvaluateAsync<int[]>(
        """
        (canvas, [x, y]) => {
          const copy = new OffscreenCanvas(1, 1).getContext('2d');
          copy.drawImage(canvas, -Math.round(x * canvas.width), -y);
          return [...copy.getImageData(0, 0, 1, 1).data].slice(0, 3);
        }
        """,
        new[] { across, Math.Floor((16 * row) + 1) });

    public Task<string> Pixels() => Canvas.EvaluateAsync<string>("canvas => canvas.toDataURL()");

    public async Task<(int First, int Last)> ColumnsInSight()
    {
        string[] words = (await this[".sight:visible"].InnerTextAsync()).Split(' ', '–');
        int Number(string word) => int.Parse(word, NumberStyles.AllowThousands, CultureInfo.InvariantCulture);
        return (Number(words[1]), Number(words[2]));
    }

    /// <summary>Presses a button and reads the file that it saves, which must be well-formed XML.</summary>
    public async Task<XElement> Save(string button)
    {
        IDownload download = await Page.RunAndWaitForDownloadAsync(() => Button(button).ClickAsync());
        Assert.EndsWith(".svg", download.SuggestedFilename, StringComparison.Ordinal);
        XElement root = XElement.Load(await download.PathAsync());
        Assert.Equal("{http://www.w3.org/2000/svg}svg", root.Name);
        return root;
    }

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        _scratch.Dispose();
        Assert.Empty(Faults);
    }

    private async Task Load(string file, string address)
    {
        _file = new Uri(file).AbsoluteUri;
        await Page.GotoAsync(_file + address);
        await this["main:not([aria-busy])"].WaitForAsync();
    }
}
