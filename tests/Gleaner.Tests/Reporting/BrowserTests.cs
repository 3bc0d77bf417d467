using System.Xml.Linq;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Masking;
using Gleaner.Regions;
using Gleaner.Reporting;
using Gleaner.Tests.Across;
using Gleaner.Trimming;
using MathNet.Numerics.Statistics;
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

        await page.Page.GetByLabel("Find sequences by name").FillAsync("mimosa SP1");
        await page.Shows(".toolbar .found", "3 of 12 sequences");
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
        await page.Shows("#summary", "Of 200 columns in 2 sequences, 100 were kept and 100 were removed.");
        await page.PointAt(0.3, row: 0);
        await page.Shows(".readout", "A in one");
        await page.Shows(".readout", "kept · entropy 0.00 · gaps 0%");
        await page.PointAt(0.9, row: 1);
        await page.Shows(".readout", "removed · entropy 0.00 · gaps 50%");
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
        await page.Tab("loci");
        await page.Shows("#loci .note", "shows 18 of the 20 loci in full");

        await page["#loci footer button"].Last.ClickAsync();
        await page.Shows("#loci tbody tr", "locus16");
        await page.Button("Columns").PressAsync("Enter");
        await page.Shows("#loci tbody tr", "No letters");
        await page["#loci tbody a"].First.ClickAsync();
        await page.Shows("#locus h2", "locus20");
        await page.Shows("#locus .note", "lacks the letters of this locus");

        await page.Page.GoBackAsync();
        await page.Page.GetByLabel("Find loci by name").FillAsync("us7");
        await page["#loci tbody a"].ClickAsync();
        await page.Shows(".sight", "of 420");
    }

    [Fact]
    public async Task A_locus_that_trimming_left_without_a_sequence_is_listed_as_empty()
    {
        LocusResult[] loci = Samples.Patchy();
        loci[0] = loci[0].WithoutRows(_ => true, LeftOutRow.LittleOverlap);
        await using OpenPage page = await chromium.Open(Samples.Report(loci));
        await page.Tab("loci");

        Assert.Equal("0", (await page.Table("Loci")).Single(line => line[0] == "sparse")[2]);
        await page.Link("sparse").ClickAsync();
        await page.Shows("#locus header", "0 sequences");
        await Expect(page["#locus .note"]).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task The_address_of_a_locus_holds_its_name()
    {
        LocusResult[] loci = Samples.Patchy();
        await using OpenPage page = await chromium.Open(Samples.Report(loci));
        await page.Tab("loci");
        await page.Link("half").ClickAsync();
        string address = await page.Address();

        await page.Load(Samples.Report(loci[2], loci[0]));
        await page.GoTo(address);
        await page.Shows("#locus h2", "half");
        await page.Load(Samples.Report(loci[0], loci[1]));
        await page.GoTo(address);
        await page.Shows("#absent", "has no locus of that name");
    }

    [Fact]
    public async Task A_locus_over_the_budget_says_what_is_left_out()
    {
        string ranges = string.Join(',', Enumerable.Range(1, 28).Select(i => $"{(10 * i) + 1}-{(10 * i) + 8}"));
        LocusResult locus = Samples.Treat(
            "its", Samples.Dna(), new() { Regions = RegionSelection.Parse(ranges), Treatment = Treatment.Drop });
        await using OpenPage page =
            await chromium.Open(Samples.Report(new PageBudget { Cells = 3000, ListedRegions = 13 }, locus));

        await page.Shows("#locus > .note", "shows 6 of the 12 sequences; and it lists 13 of the 28 regions");
        await page.Page.GetByLabel("Find sequences by name").FillAsync("Acacia");
        await page.Shows(".toolbar .found", "3 of 12 sequences, 1 of them not in this page");
        await page.Button("Show more regions (5 left)").ClickAsync();
        await Expect(page[".region"]).ToHaveCountAsync(13);

        await page.Link("Region 11").ClickAsync();
        await page.IsInSight("[data-number='11'] h4");
        await page.IsInSight("[data-number='11'] .reason");
        await page.Reload();
        await page.IsInSight("[data-number='11'] .reason");
    }

    [Fact]
    public async Task A_masked_stretch_is_marked_and_reached_from_its_list()
    {
        LocusResult locus = Samples.Locus(Treatment.Keep).Masking(
            new(2, new(10, 40), 8), new(9, new(240, 270), 31.26) { Reason = MaskReason.Shared });
        await using OpenPage page = await chromium.Open(Samples.Report(locus));

        await page.Shows("#summary", "It masked 60 residues");
        await page.PointAt(0.88, row: 9);
        await page.Shows(".readout", "Columns 241–270: masked · score 31.3 · reason: shared");
        await page.IsInSight(".readout");
        int[] lowerEdge = await page.ColourAt(0.88, row: 9.9);
        Assert.Equal([0x8f, 0x0d, 0x3f], lowerEdge);
        await page.PointAt(0.88, row: 8);
        await Expect(page[".readout"]).Not.ToContainTextAsync("masked");

        await page.Link("241–270").PressAsync("Enter");
        await page.Shows(".card h2", "Mimosa_sp10 in its columns 241–270 · 30 residues · score 31.3");
        (int first, int last) = await page.ColumnsInSight();
        Assert.True(first is > 150 and <= 241 && last >= 270, $"{first}-{last}");
    }

    [Fact]
    public async Task Printing_shows_the_columns_in_sight_and_leaves_them_there()
    {
        await using OpenPage page = await chromium.Open(Samples.Report(Samples.Locus(Treatment.Keep)));
        await page.Button("Show in the alignment").ClickAsync();
        (string pixels, (int, int) columns) = (await page.Pixels(), await page.ColumnsInSight());

        foreach (int _ in (int[])[1, 2])
        {
            await page.Page.PdfAsync();
            await page.Page.EvaluateAsync("new Promise(done => requestAnimationFrame(() => setTimeout(done, 50)))");

            Assert.Equal(pixels, await page[".printed canvas"].EvaluateAsync<string>("copy => copy.toDataURL()"));
            Assert.Equal((pixels, columns), (await page.Pixels(), await page.ColumnsInSight()));
        }
    }

    [Fact]
    public async Task Several_loci_show_their_occupancy_their_masking_and_what_was_left_out()
    {
        LocusResult[] loci = Samples.Patchy(one: Markup);
        loci[0] = loci[0] with { Headers = [$"all {Markup}", "two"], LeftOut = [new($"{Markup}2", "it is rare")] };
        await using OpenPage page = await chromium.Open(
            Samples.Report(new GleaningResult(loci, [new SkippedLocus($"{Markup}.fa", Markup)])));
        await page.Shows("#notes", $"'all {Markup}'");
        await page.Tab("taxa");

        Assert.Equal(
            [
                [Markup, "1", "10", "40.0%", "1", ""],
                ["all", "3", "30", "10.0%", "1", $"all {Markup}"],
                ["two", "2", "15", "0.0%", "0", ""],
            ],
            await page.Table("Taxa"));
        Assert.Equal(
            [["Locus", $"{Markup}.fa", "the matrix", Markup], ["Taxon", $"{Markup}2", "sparse", "it is rare"]],
            await page.Table("Left out"));
        string saved = (await page.Save("Save SVG of occupancy")).Value;
        Assert.All(["</script>", "Occupancy: 66.7%", "a tenth or more masked"], words =>
            Assert.Contains(words, saved, StringComparison.Ordinal));

        await page[".grid"].PressAsync("ArrowDown");
        await page.Shows(".readout", "two in full · about 50% of full length");
        await page.IsInSight(".readout");
        await page[".grid"].PressAsync("ArrowRight");
        await page[".grid"].PressAsync("Enter");
        await page.Shows("#locus h2", "half");

        await page.Tab("masks");
        await page.Link("3–6").ClickAsync();
        await page.Shows(".card h2", $"{Markup} in full columns 3–6 · 4 residues · score 12.3");
        await page.Reload();
        await page.Shows(".card h2", $"{Markup} in full columns 3–6");
        await page.Link(Markup).ClickAsync();
        await page.Shows("#taxon h2", Markup);
        await Expect(page["#evil"]).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_column_of_a_table_sorts_its_worst_first()
    {
        await using OpenPage page = await chromium.Open(Samples.Report(Samples.Patchy()));
        await page.Tab("taxa");
        async Task<string[]> SortedBy(string heading)
        {
            await page.Button(heading).ClickAsync();
            return [.. (await page.Table("Taxa")).Select(line => line[0])];
        }

        Assert.Equal(["one", "two", "all"], await SortedBy("Loci with data"));
        Assert.Equal(["one", "all", "two"], await SortedBy("Share masked"));
        Assert.Equal(["two", "all", "one"], await SortedBy("Share masked"));
    }

    [Theory]
    [InlineData("Physcia_aipolia_var_alnophila_voucher_herbarium_", "")]
    [InlineData("Physcia_aipolia_var_alnophila_", "_internal_transcribed_spacer_partial")]
    [InlineData("", "_Physcia_aipolia_var_alnophila_internal_transcribed_spacer")]
    public async Task Long_names_differ_where_they_are_cut(string start, string end)
    {
        string[] marks = ["1001", "1002", "2001"];
        LocusResult locus = Samples.Of("a", [.. marks.Select(mark => $"{start}{mark}{end}=ACGT")]);
        await using OpenPage page = await chromium.Open(Samples.Report(locus, locus with { Name = "b" }));
        await page.Tab("taxa");

        await Expect(page[".grid text[text-anchor=end]"]).ToContainTextAsync(marks);
        Assert.Equal(locus.Alignment.Names, (await page.Table("Taxa")).Select(line => line[0]));
    }

    [Fact]
    public async Task A_suspect_shows_its_nearest_rows_here_and_in_the_other_loci()
    {
        Alignment[] loci = [.. SimulatedLoci.Simulate().Planted(3, SimulatedLoci.Copy(taker: 0, giver: 9))
            .Select(locus =>
                locus.WithRows([.. locus.Names.Select(name => name == "t09" ? Markup : name)], locus.Rows))];
        await using OpenPage page = await chromium.Open(Samples.Report(Gleaning.Run(loci)));
        await page.Tab("masks");

        string[] line = Assert.Single(await page.Table("Suspects"));
        Assert.Equal(["locus3", "t00", $"copywith {Markup}", "masked"], [.. line[..3], line[4]]);
        Assert.StartsWith($"{Markup} 0.000 (0.", line[5], StringComparison.Ordinal);
        Assert.StartsWith("t01 0.", line[6], StringComparison.Ordinal);
        await page["#suspects a"].ClickAsync();
        await page.Shows(".card h2", "t00 in locus3 the whole sequence");
        await page.Shows(".evidence", "Its usual relative, t01, is ");
        await page.Shows(".evidence", $"Here it is nearest to {Markup}, at 0.000");
        await Expect(page["#evil"]).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task The_page_ordinates_a_region_by_its_edit_distances()
    {
        // Runs of 0, 2, 3 and 10 bases lie on a line at just those places. The masked row takes no part.
        static string Row(string name, int length, string flank) =>
            $"{name}={flank}{new string('T', length).PadRight(10, '-')}GGCCA";
        LocusResult plain = Samples.Of(
            "its", Row("a", 0, "ACACA"), Row("b", 2, "ACACC"), Row("c", 3, "ACAGC"), Row("d", 10, "TTTGC"),
            Row("e", 7, "ACACA"));
        RegionResult region = new("r1", new(5, 15), Treatment.Keep, "") { DistinctStrings = 4, MissingRows = 1 };
        await using OpenPage page = await chromium.Open(
            Samples.Report((plain with { Regions = [region] }).Masking(new MaskedStretch(4, new(3, 8), 20))));
        await page.Page.GetByLabel("Find a taxon").FillAsync("d");

        XElement plot = await page.Save("Save SVG of r1 ordination");
        double[] x = [.. Named(plot, "circle").OrderBy(dot => dot.Value).Select(dot => (double)dot.Attribute("cx")!)];
        Assert.Equal([0, 2, 3, 10], x.Select(place => Math.Round(10 * (place - x[0]) / (x[3] - x[0]), 1)));
        Assert.Subset(
            Named(plot, "text").Select(text => text.Value).ToHashSet(),
            new HashSet<string> { "r1: Ordination", "d", "matches “d”", "No second axis" });

        double[] outside = [1, 2, 1, 5, 4, 3], inside = [2, 3, 1, 10, 8, 7];
        (double r, double rho) = (Correlation.Pearson(outside, inside), Correlation.Spearman(outside, inside));
        await page.Shows(".region", FormattableString.Invariant($"Pearson r = {r:F2}, Spearman ρ = {rho:F2}"));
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
            string.Join(' ', Named(Named(plot, "svg").Single(), "text").Select(text => text.Value)));
        Assert.Equal(
            ["Column 3", "Column 4", "Column 4", "Column 6"], Named(plot, "polygon").Select(band => band.Value));
    }

    private static IEnumerable<XElement> Named(XElement plot, string name) =>
        plot.Descendants().Where(element => element.Name.LocalName == name);

    private static int Dots(XElement plot) => Named(plot, "circle").Count();
}
