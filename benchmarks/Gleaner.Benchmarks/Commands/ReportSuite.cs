using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Reporting;
using Microsoft.Playwright;

namespace Gleaner.Benchmarks.Commands;

/// <summary>What the report costs to write, and how fast it answers in Chromium at 1280 by 800, with no GPU.</summary>
internal static class ReportSuite
{
    private const int Loci = 5000;
    private const int Taxa = 100;
    private const int Columns = 500;
    private const int LociOfOneAlignment = 100;

    // About as many as the real loci of target capture have.
    private const int MasksOfLocus = 10;

    private const int Loads = 5;
    private const int Steps = 200;

    // A task that is queued from an animation frame runs once that frame is painted.
    private const string Helpers = """
        window.painted = () => new Promise(done => requestAnimationFrame(() => setTimeout(done)));
        window.changed = (element, what) => new Promise(done => new MutationObserver(done).observe(element, what));
        window.firstScreen = changed(document, { subtree: true, attributeFilter: ['aria-busy'] })
          .then(painted).then(() => performance.now());
        window.timed = async (act, element) => {
          const [start, done] = [performance.now(), changed(element, { subtree: true, childList: true })];
          act();
          await done;
          while (!document.querySelector('.card h2 a')) await painted();
          await painted();
          return performance.now() - start;
        };
        """;

    public static void Run(Workspace workspace) => RunAsync(workspace).GetAwaiter().GetResult();

    private static async Task RunAsync(Workspace workspace)
    {
        if (Workspace.OnPath("chromium") is not { } program)
        {
            Console.WriteLine("\nThe report is not timed: chromium is not on PATH.");
            return;
        }

        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = program,
            Args = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"],
        });
        Table.Begin(
            "The report", "Loci", "Masks", "Size", "Writing it, CPU time", "First screen", "Opening the review",
            "Next mask, median", "95th percentile", "Slowest", $"Of {Steps}, with letters");
        await Measure(browser, workspace, "The wasps", Workspace.Shared("genes/wasps"));
        await Measure(browser, workspace, "The snailfishes", Workspace.Shared("groups/snailfishes/loci"));
        await Measure(browser, workspace, "`legume_ITS_1908`", Workspace.Shared("alignments/legume_ITS_1908.fasta"));
        await Measure(browser, workspace, $"{Loci:N0} of {Taxa} x {Columns}", WriteLoci(workspace));
    }

    private static string WriteLoci(Workspace workspace)
    {
        Alignment all = Simulated.Locus(Taxa, Columns * LociOfOneAlignment, SequenceType.Dna);
        var random = new Random(1);
        for (int locus = 0; locus < Loci; locus++)
        {
            int start = locus % LociOfOneAlignment * Columns;
            byte[][] rows = [.. all.Rows.Select(row => row.Slice(start, Columns).ToArray())];
            for (int mask = 0; mask < MasksOfLocus; mask++)
            {
                int length = random.Next(20, 100);
                random.GetItems("ACGT"u8, rows[random.Next(Taxa)].AsSpan(random.Next(Columns - length), length));
            }

            workspace.Write($"report/locus{locus}.fasta", new Alignment(
                all.Names, [.. rows.Select(row => new ReadOnlyMemory<byte>(row))], SequenceType.Dna));
        }

        return Path.Combine(workspace.Folder, "report");
    }

    private static async Task Measure(IBrowser browser, Workspace workspace, string name, string input)
    {
        GleaningResult result = Gleaning.RunFiles([input]);
        string file = Path.Combine(workspace.Folder, "report.html");
        double writing = Median([.. Enumerable.Range(0, 3).Select(_ =>
        {
            TimeSpan before = Environment.CpuUsage.TotalTime;
            using FileStream stream = File.Create(file);
            ReportPage.Write(stream, result, [], WorkContext.Default);
            return (Environment.CpuUsage.TotalTime - before).TotalMilliseconds;
        })]);

        var loads = new List<double>();
        IPage page;
        do
        {
            await Task.WhenAll(browser.Contexts.Select(context => context.CloseAsync()).ToArray());
            page = await browser.NewPageAsync(
                new() { Offline = true, ViewportSize = new() { Width = 1280, Height = 800 } });
            await page.AddInitScriptAsync(Helpers);
            await page.GotoAsync(new Uri(file).AbsoluteUri);
            loads.Add(await page.EvaluateAsync<double>("firstScreen"));
        }
        while (loads.Count < Loads);

        double opening = await page.EvaluateAsync<double>(
            "timed(() => document.querySelector('.start a').click(), document.querySelector('main'))");
        int masks = result.Loci.Sum(locus => locus.Masked.Count);
        var steps = new List<double>();
        int withLetters = 0;
        while (steps.Count < Math.Min(Steps, masks - 1))
        {
            steps.Add(await page.EvaluateAsync<double>("""
                timed(() => document.body.dispatchEvent(new KeyboardEvent('keydown', { key: 'n', bubbles: true })),
                  document.querySelector('.position'))
                """));
            withLetters += await page.Locator("#review .scroller").CountAsync();
        }

        steps.Sort();
        double[] times = [writing, Median(loads), opening, Median(steps), steps[steps.Count * 95 / 100], steps[^1]];
        Table.Row(
        [
            name,
            $"{masks:N0}",
            $"{new FileInfo(file).Length / 1e6:F1} MB",
            .. times.Select(milliseconds => Table.Time(milliseconds / 1000)),
            $"{withLetters}",
        ]);
    }

    private static double Median(List<double> values) => values.Order().ElementAt(values.Count / 2);
}
