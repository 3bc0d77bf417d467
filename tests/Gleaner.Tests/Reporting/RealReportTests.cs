using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static Microsoft.Playwright.Assertions;
using Line = System.Collections.Generic.Dictionary<string, string>;

namespace Gleaner.Tests.Reporting;

/// <summary>What the report of each real set states, read in Chromium, against the tables of the same result.</summary>
public sealed class RealReportTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly Scratch _scratch = new();

    public static TheoryData<string> Sets =>
    [
        "genes/ants", "genes/fishes", "genes/honeysuckles", "genes/rhodobacters", "genes/springtails", "genes/wasps",
        "groups/angiosperms/loci", "groups/boletes/loci", "groups/fusaria/loci", "groups/snailfishes/loci",
        "groups/turtles/loci", "loci", "marked", "alignments", "alignments/physciaceae_ITS_54.nex",
    ];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Sets))]
    public async Task The_page_agrees_with_the_tables(string set)
    {
        // The boletes are not aligned, and MAFFT's usual way would take most of a minute.
        string[] aligning = set.Contains("boletes", StringComparison.Ordinal)
            ? ["--mafft", OutsideProgram.Require("mafft"), "--mafft-strategy", "fft-ns-2"]
            : [];
        var run = FinishedRun.Of(_scratch, ["run", Repository.Shared($"data/{set}"), "--for", "none", .. aligning]);
        await using OpenPage page = await chromium.Open(run);

        await CheckFirstScreen(page, run);
        await CheckCounts(page, run, "Taxa", "samples.tsv", "loci");
        await CheckLeftOut(page, run);
        if (run.Loci.Length > 1)
        {
            await CheckCounts(page, run, "Loci", "loci.tsv", "taxa");
        }

        await CheckRegions(page, run);
        await CheckReview(page, run);

        // With no decision taken, the saved table is the result's own.
        await page.SaveDecisions(_scratch.Folder);
        Assert.Equal(
            run.Text("masked.tsv").Split('\n').Order(StringComparer.Ordinal),
            File.ReadAllText(Directory.GetFiles(_scratch.Folder).Single()).Split('\n').Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task The_50_highest_scores_of_the_wasps_open_at_their_letters_and_stay_when_zoomed()
    {
        var run = FinishedRun.Of(_scratch, "run", Repository.Shared("data/genes/wasps"), "--for", "none");
        await using OpenPage page = await chromium.Open(run, "#review");

        foreach (var line in Masks(run).OrderByDescending(line => Number(line["score"])).Take(50))
        {
            await page.GoTo($"#review&locus={line["locus"]}&taxon={line["row"]}&columns={line["start"]}-{line["end"]}");
            await page.Shows(".card h2", $"{line["row"]} in {line["locus"]}");
            await page.Shows(".card h2", $"score {line["score"]}");
            (int first, int last) = await page.ColumnsInSight();

            // A letter needs 7 pixels, and the viewer has about 1,000.
            Assert.True(last - first < 135 && first <= Number(line["end"]) && last >= Number(line["start"]));
        }

        await page.IsInSight(".card h2");
        string taxon = await page[".card h2 a"].First.InnerTextAsync();
        foreach (string zoom in (string[])["Zoom out", "Fit", "Zoom in"])
        {
            await page.Button(zoom).ClickAsync();
            await page.PointAt(0.5, row: 0);
            await page.Shows(".readout", $" in {taxon}");
        }
    }

    private static async Task CheckFirstScreen(OpenPage page, FinishedRun run)
    {
        JsonNode residues = run.Summary["residues"]!;
        long read = (long)residues["read"]!, removed = read - (long)residues["written"]! - (long)residues["coded"]!;
        string loss = await page["#loss"].InnerTextAsync();
        Assert.Contains($" of the {Whole(read)} residues", loss, StringComparison.Ordinal);
        Assert.Equal(removed, Regex.Matches(loss, @"(?<=(: |, | and ))[\d,]+(?= )").Sum(count => Number(count.Value)));
        await page.IsInSight("#attention");

        await CheckConcerns(page, "Taxa", Read(run, "samples.tsv"));
        await CheckConcerns(page, "Loci", Read(run, "loci.tsv"));
        Assert.DoesNotContain(await page["#warnings li"].AllTextContentsAsync(), line => line.StartsWith('/'));
        if (run.Summary["inputs"]!.AsArray().All(input => (string?)input!["type"] == "protein"))
        {
            await Expect(page["#overview"]).Not.ToContainTextAsync("complement");
        }
    }

    private static async Task CheckConcerns(OpenPage page, string title, Line[] table)
    {
        IReadOnlyList<string> names = await page[$"[aria-label^={title}] li a"].AllTextContentsAsync();
        IReadOnlyList<string> reasons = await page[$"[aria-label^={title}] li span"].AllTextContentsAsync();
        Assert.DoesNotContain(names, name => name.StartsWith("OG_", StringComparison.Ordinal));
        foreach ((string name, string reason) in names.Zip(reasons))
        {
            Line line = table.Single(line => line.Values.First() == name);
            if (Regex.Match(reason, @"[\d.]+(?=% masked)") is { Success: true } share)
            {
                Assert.Equal(100 * Number(line["masked"]) / Number(line["read"]), Number(share.Value), 0.0501);
            }

            if (Regex.Match(reason, @"\d+(?= of its \d+ loci)") is { Success: true } suspects)
            {
                Assert.Equal(line["suspects"], suspects.Value);
            }
        }
    }

    private static async Task CheckCounts(OpenPage page, FinishedRun run, string title, string file, string withData)
    {
        await page.Tab(title.ToLowerInvariant());
        string[] headings = [.. await page[$"table[aria-label={title}] th"].AllTextContentsAsync()];
        Dictionary<string, string[]> shown = (await page.Table(title)).ToDictionary(line => line[0]);
        Line[] lines = [.. Read(run, file).Where(line => line[withData] != "NA")];
        Assert.Equal(lines.Length, shown.Count);
        ILookup<string, Line> masks = Masks(run).ToLookup(mask => mask[title == "Taxa" ? "row" : "locus"]);
        foreach (Line line in lines)
        {
            string name = line.Values.First();
            Assert.All(headings.Zip(shown[name]), cell =>
            {
                (double? expected, double tolerance) = cell.First switch
                {
                    "Loci with data" or "Taxa with data" => (Number(line[withData]), 0),
                    "Residues" => (Number(line["read"]), 0),
                    "Masks" => (masks[name].Count(), 0),
                    "Share masked" => (100 * Number(line["masked"]) / Math.Max(1, Number(line["read"])), 0.1),
                    "Share removed" => (100 * Number(line["loss"]), 0.11),
                    _ => ((double?)null, 0.0),
                };
                if (expected is { } figure)
                {
                    Assert.Equal(figure, Number(cell.Second.Trim('<', '>', ' ', '%')), tolerance);
                }
            });
        }
    }

    /// <summary>Every row that was masked whole is listed, and is in no alignment.</summary>
    private static async Task CheckLeftOut(OpenPage page, FinishedRun run)
    {
        string[][] shown = await page["#left-out"].CountAsync() > 0 ? await page.Table("Left out") : [];
        HashSet<(string Taxon, string Locus)> masked =
            [.. shown.Where(line => line[3] == "it was masked whole").Select(line => (line[1], line[2]))];

        Assert.Subset(
            masked,
            Masks(run).Where(line => line["reason"] == "across" && !run.Treated(line["locus"]).ContainsKey(line["row"]))
                .Select(line => (line["row"], line["locus"])).ToHashSet());
        Assert.DoesNotContain(masked, row => run.Treated(row.Locus).ContainsKey(row.Taxon));
    }

    /// <summary>The words of every card, without the time that all their plots would take.</summary>
    private static async Task CheckRegions(OpenPage page, FinishedRun run)
    {
        string[][] cards = await page.Page.EvaluateAsync<string[][]>("""
            async () => {
              const report = new Report(parseJson(await unpack('data')));
              const cards = [];
              for (const locus of report.loci) {
                const sheet = await report.sheetOf(locus);
                for (const region of sheet.detail.regions) {
                  const facts = [...regionFacts(region, locus).children].map(fact => fact.textContent);
                  const counts = facts.filter((_, at) => facts[at - 1]?.startsWith('Sequences'));
                  const why = whyNoPlots(region, sheet) ?? '';
                  const spanning = why.includes('same residues') ? spanningRows(sheet, region) : [];
                  const spelt = spanning.map(row => sheet.trusted[row].slice(region.start, region.end).filter(Boolean));
                  cards.push([region.name, region.reason, why, `${new Set(spelt.map(String)).size}`, ...counts]);
                }
              }
              return cards;
            }
            """);
        Dictionary<string, int> rows = run.Summary["inputs"]!.AsArray()
            .ToDictionary(input => (string)input!["locus"]!, input => (int)input!["rows"]!);
        Line[] regions = Read(run, "regions.tsv");

        Assert.Equal(
            regions.Select(line => (line["region"], line["reason"])), cards.Select(card => (card[0], card[1])));
        foreach ((Line line, string[] card) in regions.Zip(cards))
        {
            double[] counts = Array.ConvertAll(card[4..], Number);
            Assert.Equal((rows[line["locus"]], Number(line["missing_rows"])), (counts.Sum(), counts[1..].Sum()));
            Assert.DoesNotContain(counts, count => count < 0);
            Assert.Equal(counts[0] < 2, card[2].Contains("spans the whole", StringComparison.Ordinal));
            Assert.True(Number(card[3]) < 2, $"{card[0]}: {card[2]}");
        }
    }

    private static async Task CheckReview(OpenPage page, FinishedRun run)
    {
        Line[] masks = [.. Masks(run).OrderByDescending(line => Number(line["residues"]))];
        await page.Tab("overview");
        await page["#attention .start a"].First.ClickAsync();
        foreach ((int place, Line mask) in masks.Take(3).Index())
        {
            await Expect(page[".position"]).ToHaveTextAsync($"{place + 1} of {Whole(masks.Length)}");
            await page.Shows(".card h2", $"{mask["row"]} in {mask["locus"]}");
            await page.Shows(".card h2", $" {Whole((long)Number(mask["residues"]))} residue");
            await page.IsInSight("#review .selection");
            await page.Press("n");
        }

        await page.Tab("masks");
        string[][] suspects = await page["#suspects"].CountAsync() > 0 ? await page.Table("Suspects") : [];
        Assert.Equal(
            (File.Exists(Path.Combine(run.Folder, "suspects.tsv")) ? Read(run, "suspects.tsv") : [])
                .Select(line => (line["row"], line["score"], line["action"])).Order(),
            suspects.Select(line => (line[1], line[3], line[4])).Order());
    }

    private static IEnumerable<Line> Masks(FinishedRun run) =>
        Read(run, "masked.tsv").Where(line => !line["reason"].StartsWith("apart", StringComparison.Ordinal));

    private static Line[] Read(FinishedRun run, string file)
    {
        string[] headings = File.ReadLines(Path.Combine(run.Folder, file)).First().Split('\t');
        return [.. run.Table(file).Select(line => headings.Zip(line).ToDictionary())];
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string Whole(long number) => number.ToString("N0", CultureInfo.InvariantCulture);
}
