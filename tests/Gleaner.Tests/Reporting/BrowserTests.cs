using System.Xml.Linq;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Masking;
using Gleaner.Regions;
using Gleaner.Reporting;
using Gleaner.Tests.Across;
using Gleaner.Trimming;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Gleaner.Tests.Reporting;

/// <summary>The pages in real Chromium. Every test also fails on a console message or a request.</summary>
public class BrowserTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Markup = "</script><img id=evil src=x onerror=alert(1)><!--&amp;\"'";

    [Fact]
    public async Task The_viewer_zooms_moves_and_searches()
    {
        await using OpenPage page = await chromium.Open(Samples.Report(Samples.Locus(Treatment.PicsOrd)));
        await page.Shows(".sight", "Columns 1–300 of 300");
        string whole = await page.Pixels();

        await page.Button("Zoom in").ClickAsync();
        (int first, int last) = await page.ColumnsInSight();
        Assert.InRange(last - first, 100, 200);
        Assert.InRange(first + last, 299, 303);
        Assert.NotEqual(whole, await page.Pixels());

        await page[".scroller"].PressAsync("ArrowRight");
        await Expect(page[".sight"]).Not.ToContainTextAsync($"Columns {first}–");
        await page[".scroller"].PressAsync("0");
        await page.Shows(".sight", "Columns 1–300 of 300");

        await page.Button("Show in the alignment").ClickAsync();
        (first, last) = await page.ColumnsInSight();
        Assert.True(first is > 50 and <= 101 && last is >= 120 and < 170, $"{first}-{last}");

        await page.Page.GetByLabel("Find rows by name").FillAsync("mimosa SP1");
        await page.Shows(".toolbar .found", "3 of 12 rows");
        await Expect(page[".region"].First.Locator("circle.found")).ToHaveCountAsync(3);
        await page.PointAt(0.5, row: 1);
        await page.Shows(".readout", "in Mimosa_sp11");
    }

    [Fact]
    public async Task A_trimmed_alignment_shows_each_column_as_it_is()
    {
        // Wide enough to fill the viewer: 100 constant columns that stay, then 100 half-empty ones that go.
        var alignment = Alignment.FromStrings(
            ["one", "two"], [new string('A', 200), new string('A', 100) + new string('-', 100)], SequenceType.Dna);
        await using OpenPage page = await chromium.Open(stream => TrimPage.Write(
            stream, alignment, ColumnMask.FromRanges(200, [new(0, 100)]), ColumnScores.Of(alignment), Markup));

        await page.Shows("h1", Markup);
        await page.Shows("#summary", "Of 200 columns in 2 rows, 100 were kept and 100 were removed.");
        await page.PointAt(0.3, row: 0);
        await page.Shows(".readout", "kept · entropy 0.00 · gaps 0% · A in one");
        await page.PointAt(0.9, row: 1);
        await page.Shows(".readout", "removed · entropy 0.00 · gaps 50% · - in two");
        int[] adenine = await page.ColourAt(0.3, row: 0);
        Assert.Equal([0x44, 0xbb, 0x99], adenine);
        Assert.All(await page.ColourAt(0.9, row: 0), channel => Assert.InRange(channel, 175, 215));
        Assert.Contains("Gap share", (await page.Save("Save SVG of the curves")).Value, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_region_shows_its_decision_and_both_plots()
    {
        LocusResult locus = Samples.Locus(Treatment.PicsOrd);
        CongruenceResult expected = Congruence.Measure(
            locus.Alignment,
            locus.Unambiguous,
            RegionRows.Extract(locus.Alignment, locus.Regions[0].Columns),
            locus.Options.PicsOrd.Distances);
        await using OpenPage page = await chromium.Open(Samples.Report(locus));

        await page.Shows("#summary", "Files ready to run are in iqtree/.");
        await page.Shows("#programs", "raxml: no folder: it has no step matrices");
        await page.Shows(".region h4", "pics-ord");
        await page.Shows(".region .where", "its_r1 · 101–120");
        await page.Shows(".region .reason", locus.Regions[0].Reason);
        Assert.Equal(12, Dots(await page.Save("Save SVG of its_r1 ordination")));
        XElement congruence = await page.Save("Save SVG of its_r1 congruence");
        Assert.Equal(12 * 11 / 2, Dots(congruence));
        Assert.Contains(
            FormattableString.Invariant($"Pearson r = {expected.Pearson:F2}, Spearman ρ = {expected.Spearman:F2}"),
            congruence.Value,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task Markup_stays_text_on_the_page_and_in_saved_plots()
    {
        string[] names = [Markup, "bell\a", "Müller 🌿"];
        LocusResult locus = Samples.Locus(Treatment.Drop, Samples.Dna(names));
        locus = locus with
        {
            Regions = [locus.Regions[0] with { Name = "r1", Reason = Markup }],
            Warnings = [Markup],
            Stationary = Samples.Stationary(names).Stationary,
        };
        await using OpenPage page = await chromium.Open(Samples.Report(locus));

        await page.Shows("#warnings", Markup);
        await page.Shows(".reason", Markup);
        await page.PointAt(0.5, row: 0);
        await page.Shows(".readout", Markup);
        await Expect(page["#evil"]).ToHaveCountAsync(0);
        foreach (XElement plot in new[] { await page.Save("r1 ordination"), await page.Save(" pairs") })
        {
            Assert.Contains(Markup, plot.Value, StringComparison.Ordinal);
            Assert.Contains("Müller 🌿", plot.Value, StringComparison.Ordinal);
            Assert.DoesNotContain(plot.Descendants(), element => element.Name.LocalName == "img");
        }
    }

    [Fact]
    public async Task The_policy_stops_a_script_that_is_not_ours()
    {
        await using OpenPage page = await chromium.Open(stream =>
        {
            Samples.Report(Samples.Plain("its", 10))(stream);
            stream.Write("<script>document.title = 'ran'</script>"u8);
        });

        Assert.Equal("its · Gleaner", await page.Page.TitleAsync());
        Assert.True(page.Faults.TryDequeue(out string? fault));
        Assert.Contains("Content Security Policy", fault, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Stationary_trimming_shows_the_tests_before_and_after()
    {
        await using OpenPage page = await chromium.Open(Samples.Report(Samples.Stationary(["a", "b", "c"])));

        IReadOnlyList<string> tips = await page[".stationary svg title"].AllTextContentsAsync();
        Assert.Equal(["Before: 1 pair", "After: 0 pairs"], tips.Take(2));
        Assert.Equal(["Before: 1 pair", "After: 0 pairs", "Before: 1 pair", "After: 3 pairs"], tips.Skip(6).Take(4));
        Assert.Equal(["b\na\nBefore: p = 1.0e-7", "a\nb\nAfter: p = 0.200"], tips.Skip(10).Take(2));
    }

    [Fact]
    public async Task Many_loci_come_in_a_table_that_sorts_filters_and_opens_each()
    {
        LocusResult[] loci = [.. Enumerable.Range(1, 20).Select(i => Samples.Plain($"locus{i}", 60 * i))];
        await using OpenPage page = await chromium.Open(Samples.Report(new PageBudget { Viewers = 18 }, loci));
        await page.Shows("#loci .note", "shows 18 of the 20 loci in full");
        await page.Shows("#locus h2", "locus1");

        await page["#loci footer button"].Last.ClickAsync();
        await page.Shows("#loci tbody tr", "locus11");
        await page.Button("Columns").PressAsync("Enter");
        await page.Button("Columns").PressAsync("Enter");
        await page.Shows("#loci tbody tr", "No viewer or plots");
        await page["#loci tbody a"].First.ClickAsync();
        await page.Shows("#locus h2", "locus20");
        await page.Shows("#locus .note", "has no viewer");

        await page.Page.GetByLabel("Find loci by name").FillAsync("us7");
        await page["#loci tbody a"].ClickAsync();
        await page.Shows(".sight", "of 420");
    }

    [Fact]
    public async Task A_locus_over_the_budget_says_what_is_left_out()
    {
        string ranges = string.Join(',', Enumerable.Range(1, 28).Select(i => $"{(10 * i) + 1}-{(10 * i) + 8}"));
        LocusResult locus = Samples.Treat(
            "its", Samples.Dna(), new() { Regions = RegionSelection.Parse(ranges), Treatment = Treatment.Drop });
        var budget = new PageBudget { Cells = 3000, ListedRegions = 25, PlottedRegions = 2 };
        await using OpenPage page = await chromium.Open(Samples.Report(budget, locus));

        await Expect(page["#locus > .note"]).ToContainTextAsync(
            ["6 evenly spaced rows of the 12", "lists 25 of this locus's 28 regions", "lack plots"]);
        await page.Page.GetByLabel("Find rows by name").FillAsync("Acacia");
        await page.Shows(".toolbar .found", "3 of 12 rows, 1 of them not in this page");
        await Expect(page[".region svg"]).ToHaveCountAsync(4);
        await page.Button("Show more regions (5 left)").ClickAsync();
        await Expect(page[".region"]).ToHaveCountAsync(25);
    }

    [Fact]
    public async Task A_masked_stretch_is_marked_and_reached_from_its_list()
    {
        LocusResult locus = Samples.Locus(Treatment.Keep).Masking(
            new(2, new(10, 40), 8), new(9, new(240, 270), 31.26) { Reason = MaskReason.Shared });
        await using OpenPage page = await chromium.Open(Samples.Report(locus));

        await page.Shows("#summary", "It masked 60 residues");
        await page.Page.GetByLabel("Find rows by name").FillAsync("Acacia");
        await page.Button("241–270").PressAsync("Enter");
        (int first, int last) = await page.ColumnsInSight();
        Assert.True(first is > 150 and <= 241 && last >= 270, $"{first}-{last}");
        await page.PointAt(0.58, row: 9);
        await page.Shows(".readout", "masked 241–270, score 31.3, reason: shared");
        int[] lowerEdge = await page.ColourAt(0.58, row: 10);
        Assert.Equal([0x8f, 0x0d, 0x3f], lowerEdge);
        await page.PointAt(0.58, row: 8);
        await Expect(page[".readout"]).Not.ToContainTextAsync("masked");

        await page.Button("Next masked stretch").ClickAsync();
        await page.Shows(".chosen", "2 of 2: Acacia_sp3, masked 11–40, score 8.0, reason: stretch");
        Assert.InRange((await page.ColumnsInSight()).First, 1, 11);
    }

    [Fact]
    public async Task Several_loci_show_their_occupancy_their_masking_and_what_was_left_out()
    {
        LocusResult[] loci = Samples.Patchy(one: Markup);
        loci[0] = loci[0] with { Headers = [$"all {Markup}", "two"], LeftOut = [new($"{Markup}2", "it is rare")] };
        await using OpenPage page = await chromium.Open(
            Samples.Report(new GleaningResult(loci, [new SkippedLocus($"{Markup}.fa", Markup)])));

        Assert.Equal(
            [
                [Markup, "1", "10", "40.0%", ""],
                ["two", "2", "15", "0.0%", ""],
                ["all", "3", "30", "10.0%", $"all {Markup}"],
            ],
            await page.Table("Taxa"));
        Assert.Equal(
            [["Locus", $"{Markup}.fa", "the matrix", Markup], ["Taxon", $"{Markup}2", "sparse", "it is rare"]],
            await page.Table("Left out"));
        Assert.Equal(
            [[Markup, "40.0%", "4", "4", "1"], ["all", "10.0%", "3", "3", "1"]],
            await page.Table("Taxa by share lost"));
        Assert.Equal(
            [["full", "16.0%", "4", "4", "1"], ["half", "15.0%", "3", "3", "1"]],
            await page.Table("Loci by share lost"));
        await page.Shows("#notes", $"such as 'all {Markup}' as 'all'");
        Assert.Contains("</script>", (await page.Save("Save SVG of occupancy")).Value, StringComparison.Ordinal);

        await page[".grid"].PressAsync("ArrowDown");
        await page.Shows("#taxa .readout", "two in full · about 50% of full length");
        await page[".grid"].PressAsync("ArrowRight");
        await page[".grid"].PressAsync("Enter");
        await page.Shows("#locus h2", "half");

        await page.Page.GetByRole(AriaRole.Link, new() { Name = "3–6" }).ClickAsync();
        await page.Shows(".chosen", $"{Markup}, masked 3–6, score 12.3, reason: frameshift");
        await page.Page.ReloadAsync();
        await page.Shows(".chosen", "masked 3–6");
        await Expect(page["#evil"]).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_suspect_shows_its_nearest_rows_here_and_in_the_other_loci()
    {
        Alignment[] loci = [.. SimulatedLoci.Simulate().Planted(3, SimulatedLoci.Copy(taker: 0, giver: 9))
            .Select(locus =>
                locus.WithRows([.. locus.Names.Select(name => name == "t09" ? Markup : name)], locus.Rows))];
        await using OpenPage page = await chromium.Open(Samples.Report(Gleaning.Run(loci)));

        string[] line = Assert.Single(await page.Table("Suspects"));
        Assert.Equal(["locus3", "t00", $"copypartner: {Markup}", "masked"], [.. line[..3], line[4]]);
        Assert.StartsWith($"{Markup} 0.000 (0.", line[5], StringComparison.Ordinal);
        Assert.StartsWith("t01 0.", line[6], StringComparison.Ordinal);
        await page["#suspects a"].ClickAsync();
        await page.Shows(".chosen", "t00, masked 1–600");
        await Expect(page["#evil"]).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_stretch_that_is_set_apart_is_listed_as_no_loss()
    {
        LocusResult locus = Samples.Of("its", "a=ACGTACGTAC", "b=ACGTACGTAC") with
        {
            Apart = [new MaskedStretch(1, new(2, 6), 20) { Group = 1 }],
        };
        await using OpenPage page = await chromium.Open(Samples.Report(locus));

        Assert.Equal([["3–6", "b", "0", "20.0", "apart"]], await page.Table("Masked in this alignment"));
        await page.Button("Next masked stretch").ClickAsync();
        await page.Shows(".chosen", "b, set apart 3–6");
    }

    [Fact]
    public async Task A_split_region_is_drawn_before_and_after()
    {
        await using OpenPage page = await chromium.Open(Samples.Report(Samples.Split()));

        await page.Shows("#locus header", "7 of 8 columns kept · 8 after splitting");
        XElement plot = await page.Save("Save SVG of its_r1 splitting");

        // The A of the last row is left out, and so is written apart, in white.
        Assert.Equal(
            "Before a b c d CGT CGT CGT CC A After a b c d CGT CGT CGT CC",
            string.Join(' ', Named(plot, "text").Select(text => text.Value)));
        Assert.Equal(
            ["Column 3", "Column 4", "Column 4", "Column 6"], Named(plot, "polygon").Select(band => band.Value));
    }

    private static IEnumerable<XElement> Named(XElement plot, string name) =>
        plot.Descendants().Where(element => element.Name.LocalName == name);

    private static int Dots(XElement plot) => Named(plot, "circle").Count();
}
