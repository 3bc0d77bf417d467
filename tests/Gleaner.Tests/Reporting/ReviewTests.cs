using System.Globalization;
using System.Text;
using Gleaner.Alignments;
using Gleaner.Formats;
using Gleaner.Masking;
using Gleaner.Reporting;
using Gleaner.Tests.Across;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Gleaner.Tests.Reporting;

/// <summary>Decisions are made in real Chromium and saved, and a shell runs the command that the page shows.</summary>
public sealed class ReviewTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Two_masks_are_overruled_and_one_is_added_and_just_those_places_change()
    {
        Alignment[] loci = Spoilt();
        FinishedRun first = Run(
            "run", loci.Written(_scratch, "my 'loci' $HOME"), "--across", "auto", "--strictness", "1.1",
            "--threads", "1", "--min-taxa", "50%", "--for", "raxml", "--force");
        string[][] masks = [.. first.Table("masked.tsv").OrderByDescending(line => Number(line[5]))];
        Assert.Equal(["t00", "t07", "t12", "t04"], masks.Select(line => line[1]));
        await using OpenPage page = await chromium.Open(first);

        await page.Link("Review 4 masks").ClickAsync();
        await Decide(page, "t00 in locus3 the whole sequence", "k");
        await Decide(page, "t07 in locus1", "m");
        await Decide(page, "t12 in locus5", "k");
        await page.Shows(".card h2", "t04 in locus6");
        await DragOverSecondRow(page);
        string[] added = ["locus6", .. await Selected(page)];
        await page.Press("m");
        await page.Shows("#tabs .count", "3");
        string command = await page.SaveDecisions(_scratch.Folder);
        FinishedRun second = Apply(command);

        Assert.Matches(@"\$HOME' --min-taxa 50% --for raxml --mask masks-\w{6}\.tsv --out result-1-reviewed$", command);
        Assert.InRange(Number(added[3]) - Number(added[2]), 10, 40);
        Assert.Equal(Places(masks[1], masks[3], added), Places(second.Table("masked.tsv")));
        Assert.Equal(Cells(masks[0], masks[2], added), ChangedCells(first, second));
        Assert.Equal(loci[3].RowText(0), second.Treated("locus3")["t00"]);
    }

    [Fact]
    public async Task Names_with_quotes_markup_or_a_formula_stay_text_and_come_back()
    {
        Dictionary<string, string> odd = new()
        {
            ["t00"] = "=SUM(A1;2)",
            ["t07"] = "<img/id=evil/src=x></script>&amp;",
            ["t12"] = "\"Aus\",'bus'$(x)`y`",
            ["t04"] = "-1+ü;#%41&locus=",
            ["t09"] = "'=2,\"3\"",
        };
        Alignment[] loci = [.. Spoilt().Select(locus =>
            locus.WithRows([.. locus.Names.Select(name => odd.GetValueOrDefault(name, name))], locus.Rows))];
        FinishedRun first = Run("run", loci.Written(_scratch, "loci"), "--taxon", ".*", "--for", "none");
        await using OpenPage page = await chromium.Open(first, "#review");

        await Decide(page, odd["t00"], "m");
        await Decide(page, odd["t07"], "m");
        await page.Shows(".card h2", odd["t12"]);
        await page.Press("t");
        await page.Press("n");
        await page.Shows(".card h2", odd["t04"]);
        await page.Reload();
        await page.Shows(".card h2", odd["t04"]);
        await page.Press("d");
        await MaskByFields(page, odd["t09"], 5, 16);
        string command = await page.SaveDecisions(_scratch.Folder);
        FinishedRun second = Apply(command);

        Assert.Equal(odd.Values.Order(), (await page.Table("Decisions")).Select(line => line[1]).Order());
        await Expect(page["#evil"]).ToHaveCountAsync(0);
        Assert.Equal("locus\ttaxon\nlocus6\t'-1+ü;#%41&locus=\n", Saved("drop-rows"));
        Assert.Contains("locus3\t'=SUM(A1;2)\t1\t600\t", Saved("masks"), StringComparison.Ordinal);
        Assert.Contains("locus6\t\"''=2,\"\"3\"\"\"\t5\t16\t", Saved("masks"), StringComparison.Ordinal);
        Assert.Equal(
            ((string[])["t07", "t00", "t09"]).Select(taxon => TableText.Cell(odd[taxon])),
            second.Table("masked.tsv").Select(line => line[1]));
        Assert.Equal(odd["t12"], (string?)Assert.Single(second.Summary["options"]!["protect"]!.AsArray()));
        Assert.Equal(loci[6].Names.Except([odd["t04"]]), second.Treated("locus6").Keys);
        Assert.Equal(new string('N', 12), second.Treated("locus6")[odd["t09"]][4..16]);
    }

    [Fact]
    public async Task Decisions_survive_a_reload_can_be_undone_and_belong_to_one_result()
    {
        FinishedRun run = Run("run", Spoilt().Written(_scratch, "loci"), "--for", "none");
        await using OpenPage page = await chromium.Open(run, "#review");
        await Decide(page, "t00", "k");
        await Decide(page, "t07", "k");

        await page.Reload();
        await page.Shows(".position", "3 of 4");
        await Expect(page["#tabs .count"]).ToHaveTextAsync("2");
        await page.Press("Control+z");
        await page.Shows(".card h2", "t07");
        await Expect(page[".verdict"]).ToHaveTextAsync("Gleaner: masked.");
        await page.Press("p");
        await Expect(page[".verdict"]).ToHaveTextAsync("Gleaner: masked. You: kept.");

        // The same command on other data writes another result to the same place.
        Spoilt().Planted(0, SimulatedLoci.Lengthen(0.01, 2)).Written(_scratch, "loci");
        Tool.Run("run", _scratch["loci"], "--for", "none", "--out", run.Folder, "--force").Succeeded();
        await page.Reload();
        await Expect(page[".verdict"]).ToHaveTextAsync("Gleaner: masked.");
        await Expect(page["#tabs .count"]).ToBeEmptyAsync();
    }

    [Fact]
    public async Task The_order_and_the_place_are_in_the_address_and_outlive_other_loci()
    {
        FinishedRun run = Run("run", Spoilt().Written(_scratch, "loci"), "--for", "none");
        FinishedRun other = Run("run", Spoilt()[2..].Written(_scratch, "fewer"), "--for", "none");
        string[][] byScore = [.. run.Table("masked.tsv").OrderBy(line => Number(line[4]))];
        await using OpenPage page = await chromium.Open(run, "#review");

        await page.Page.GetByLabel("Order").SelectOptionAsync("Least certain first");
        var addresses = new Dictionary<string, string>();
        foreach (string[] line in byScore)
        {
            await page.Shows(".card h2", $"{line[1]} in {line[0]}");
            addresses[line[1]] = await page.Address();
            await page.Press("n");
        }

        await page.Load(other, addresses["t12"]);
        await page.Shows(".card h2", "t12 in locus5");
        await Expect(page.Page.GetByLabel("Order")).ToHaveValueAsync("score");
        await page.GoTo(addresses["t07"]);
        await page.Shows("#review .note", "of t07 in locus1");
        await Expect(page[".card"]).ToBeHiddenAsync();
    }

    [Fact]
    public async Task A_mask_opens_beside_its_nearest_relative_with_the_differences_counted()
    {
        // The nearest relative differs at 1 of the 40 columns outside the mask, and at 15 of the 20 inside.
        string outside = string.Concat(Enumerable.Repeat("ACGT", 10));
        var locus = Samples.Of(
            "its",
            $"far=TTTTTT{outside[6..]}{new string('C', 20)}",
            $"masked={outside}{new string('A', 20)}",
            $"absent={outside}{new string('-', 20)}",
            $"near=G{outside[1..]}AAAAA{new string('C', 15)}");
        await using OpenPage page =
            await chromium.Open(Samples.Report(locus.Masking(new MaskedStretch(1, new(40, 60), 9))));
        await page.Tab("review");

        await page.Shows(
            ".evidence", "its nearest relative, near, at 75% of the 20 columns where both have a residue, against 3%");
        foreach ((int row, string name) in ((string[])["masked", "near", "far", "absent"]).Index())
        {
            await page.PointAt(0.4, row);
            await page.Shows(".readout", $" in {name}");
        }
    }

    [Theory]
    [InlineData("k", 0, 0)]
    [InlineData("m", 3, 0)]
    [InlineData("o", 0, 3)]
    public async Task A_stretch_that_relatives_share_is_decided_as_one(string key, int masked, int apart)
    {
        FinishedRun first = Run("run", Repository.Case("shared-inversion.fasta"), "--for", "none");
        await using OpenPage page = await chromium.Open(first, "#review&show=moved");

        await page.Shows(".position", "1 of 1");
        await page.Shows(".evidence", "It shares this stretch with");
        await page.Press(key);
        string[][] lines = Apply(await page.SaveDecisions(_scratch.Folder)).Table("masked.tsv");

        Assert.Equal(3, first.Table("masked.tsv").Count(line => line[6] == "apart 1"));
        Assert.Equal(
            [.. Enumerable.Repeat("user", masked), .. Enumerable.Repeat("apart 1", apart)],
            lines.Select(line => line[6]));
    }

    [Fact]
    public async Task A_protein_locus_with_its_DNA_is_masked_in_whole_codons()
    {
        const string Residues = "ACDEFGHIKLMNPQRSTVWY";
        string[] codons = "GCT TGT GAT GAA TTT GGT CAT ATT AAA CTT ATG AAT CCT CAA CGT TCT ACT GTT TGG TAT".Split(' ');
        string Codon(char residue) => codons[Residues.IndexOf(residue, StringComparison.Ordinal)];
        Alignment[] loci = SimulatedLoci.Simulate(1, SequenceType.Protein).Planted(0, Foreign(7, 100, 60, Residues));
        string dna = _scratch.Write("dna.fna", string.Concat(loci[0].Names.Select((name, row) =>
            $">{name}\n{string.Concat(loci[0].RowText(row).Select(Codon))}\n")));
        FinishedRun first = Run("run", loci.Written(_scratch, "loci"), "--dna", dna, "--for", "none");
        await using OpenPage page = await chromium.Open(first, "#review");

        await page.Shows(".card h2", "t07");
        await MaskByFields(page, "t02", 1202, 1210);
        FinishedRun second = Apply(await page.SaveDecisions(_scratch.Folder));

        string[] added = ["locus0", "t02", "1201", "1212"];
        Assert.Equal(Places([added, .. first.Table("masked.tsv")]), Places(second.Table("masked.tsv")));
        Assert.Equal(Cells(added), ChangedCells(first, second));
        Assert.Equal("1,201–1,212", (await page.Table("Decisions"))[0][3]);
    }

    [Fact]
    public async Task A_joined_result_is_reviewed_in_two_rounds()
    {
        FinishedRun[] batches = [.. Spoilt().Chunk(12).Select((loci, batch) =>
            Run("run", loci.Written(_scratch, $"batch{batch}"), "--for", "none"))];
        FinishedRun first = Run("concat", batches[0].Folder, batches[1].Folder, "--for", "none");
        await using OpenPage page = await chromium.Open(first, "#review");

        await Decide(page, "t00 in locus3", "k");
        await page.Shows(".card h2", "t07 in locus1");
        await page.Press("d");
        FinishedRun second = Apply(await page.SaveDecisions(_scratch.Folder));
        await page.Load(second, "#review");
        await Decide(page, "t12 in locus5", "k");
        await page.Shows(".card h2", "t04 in locus6");
        await page.Press("d");
        await page.Press("n");
        await Decide(page, "t00 in locus3 the whole sequence", "m");
        FinishedRun third = Apply(await page.SaveDecisions(_scratch.Folder));

        Assert.Equal(["t12", "t04"], second.Table("masked.tsv").Select(line => line[1]));
        Assert.EndsWith("-reviewed-2", third.Folder, StringComparison.Ordinal);
        Assert.Equal(Places(["locus3", "t00", "1", "600"]), Places(third.Table("masked.tsv")));
        Assert.Equal([15, 15, 16], ((int[])[1, 6, 5]).Select(locus => third.Treated($"locus{locus}").Count));
    }

    [Fact]
    public async Task A_locus_that_fell_short_after_masking_stays_out_when_a_table_is_applied()
    {
        // Two rows share a run of bases, which makes more informative sites than the other locus has until it goes.
        string Locus(int informative, int run) => string.Concat(Enumerable.Range(0, 4).Select(row =>
            $">t{row}\n{new string(row < 2 ? 'C' : 'G', informative + run).PadRight(60, 'A')}\n"));
        _scratch.Write("loci/good.fasta", Locus(informative: 9, run: 0));
        _scratch.Write("loci/poor.fasta", Locus(informative: 4, run: 20));
        string table = _scratch.Write("given.tsv", "locus\trow\tstart\tend\npoor\tt0\t5\t24\ngood\tt1\t50\t60\n");
        string[] options = ["--best-loci", "1", "--frame", "none", "--for", "none"];
        FinishedRun first = Run(["run", _scratch["loci"], "--mask", table, .. options]);
        await using OpenPage page = await chromium.Open(first, "#review");

        await Decide(page, "t1 in good", "k");
        FinishedRun second = Apply(await page.SaveDecisions(_scratch.Folder));

        Assert.Equal(["poor"], Run(["run", _scratch["loci"], "--mask", "none", .. options]).Loci);
        Assert.Equal(["good"], second.Loci);
        Assert.Equal([["poor", "t0", "5", "24", "0.0", "0", "user"]], second.Table("masked.tsv"));
    }

    [Fact]
    public async Task One_of_several_copies_is_dropped_alone()
    {
        FinishedRun first = Run("run", Repository.Case("paralog-suffix"), "--copies", "all", "--for", "none");
        (string locus, string best) = first.Loci.SelectMany(name => first.Treated(name).Keys
            .Where(row => row.EndsWith("__copy2", StringComparison.Ordinal)).Select(row => (name, row[..^7]))).First();
        await using OpenPage page = await chromium.Open(first, $"#locus={locus}");

        await page.Page.GetByLabel("Selected sequence").SelectOptionAsync(best);
        await page.Button("Drop from this locus").ClickAsync();
        await MaskByFields(page, $"{best}__copy2", 1, 9);
        FinishedRun second = Apply(await page.SaveDecisions(_scratch.Folder));

        Assert.Equal(first.Treated(locus).Count - 1, second.Treated(locus).Count);
        Assert.Equal(new string('N', 9) + first.Treated(locus)[$"{best}__copy2"][9..], second.Treated(locus)[best]);
    }

    [Fact]
    public async Task Masks_beyond_the_budget_are_decided_and_saved_like_any_other()
    {
        var locus = Samples.Locus(Gleaner.Analysis.Treatment.Keep);
        await using OpenPage page = await chromium.Open(Samples.Report(
            new PageBudget { Viewers = 0, ExcerptCells = 6 * 300 },
            [.. ((int[])[30, 20, 10]).Select(length =>
                locus.Masking(new MaskedStretch(7, new(0, length), 99 - length)) with { Name = $"g{length}" })]));
        await page.Tab("review");

        await page.Shows(".evidence", "its nearest relative, Mimosa_sp");
        await Decide(page, "in g30", "m");
        await page.Shows("#review .note", "lacks the letters");
        await Decide(page, "in g20", "k");
        string options = await page.SaveDecisions(_scratch.Folder);

        Assert.Matches(@"^--mask masks-\w{6}\.tsv$", options);
        Assert.Equal(
            $"{StretchTable.Header}\ng30\tMimosa_sp8\t1\t30\t69.0\t30\tstretch\n"
                + "g10\tMimosa_sp8\t1\t10\t89.0\t10\tstretch\n",
            Saved("masks"));
    }

    /// <summary>Loci without gaps, with a copied row and three foreign stretches, each shorter than the last.</summary>
    private static Alignment[] Spoilt() => SimulatedLoci.Simulate()
        .Planted(3, SimulatedLoci.Copy(taker: 0, giver: 9))
        .Planted(1, Foreign(row: 7, start: 200, length: 110))
        .Planted(5, Foreign(row: 12, start: 50, length: 80))
        .Planted(6, Foreign(row: 4, start: 400, length: 50));

    private static SimulatedLoci.Fault Foreign(int row, int start, int length, string residues = "ACGT") => rows =>
        new Random(row).GetItems<byte>(Encoding.ASCII.GetBytes(residues), rows[row].AsSpan(start, length));

    private static async Task Decide(OpenPage page, string heading, string key)
    {
        await page.Shows(".card h2", heading);
        await page.Press(key);
    }

    private static async Task DragOverSecondRow(OpenPage page)
    {
        LocatorBoundingBoxResult box = (await page.Canvas.BoundingBoxAsync())!;
        await page.Page.Mouse.MoveAsync(box.X + 700, box.Y + 24);
        await page.Page.Mouse.DownAsync();
        await page.Page.Mouse.MoveAsync(box.X + 500, box.Y + 24, new() { Steps = 3 });
        await page.Page.Mouse.UpAsync();
    }

    private static async Task<string[]> Selected(OpenPage page) =>
    [
        (await page[".selection option:checked"].TextContentAsync())!,
        await page.Page.GetByLabel("First selected column").InputValueAsync(),
        await page.Page.GetByLabel("Last selected column").InputValueAsync(),
    ];

    private static async Task MaskByFields(OpenPage page, string taxon, int first, int last)
    {
        await page[".selection:visible select"].SelectOptionAsync(taxon);
        await page[".selection:visible input"].First.FillAsync($"{first}");
        await page[".selection:visible input"].Last.FillAsync($"{last}");
        await page.Press("Enter");
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static string[] Places(params string[][] lines) =>
        [.. lines.Select(line => string.Join(' ', line[..4])).Order()];

    private static string[] Cells(params string[][] lines) =>
    [
        .. lines.SelectMany(line => Enumerable.Range((int)Number(line[2]), (int)(Number(line[3]) - Number(line[2]) + 1))
            .Select(column => $"{line[0]} {line[1]} {column}")).Order(),
    ];

    /// <summary>A row that is not written counts as N throughout.</summary>
    private static string[] ChangedCells(FinishedRun before, FinishedRun after) =>
    [
        .. (from locus in before.Loci
            let earlier = before.Treated(locus)
            let later = after.Treated(locus)
            from taxon in earlier.Keys.Union(later.Keys)
            let unknown = new string('N', earlier.Values.First().Length)
            from cell in earlier.GetValueOrDefault(taxon, unknown).Zip(later.GetValueOrDefault(taxon, unknown)).Index()
            where cell.Item.First != cell.Item.Second
            select $"{locus} {taxon} {cell.Index + 1}").Order(),
    ];

    private FinishedRun Run(params string[] arguments) => FinishedRun.Of(_scratch, arguments);

    private FinishedRun Apply(string command)
    {
        string script = $"gleaner() {{ \"$0\" \"$@\"; }}\n{command}";
        string shell = OutsideProgram.Require("sh");
        Outcome outcome = OutsideProgram.Run(_scratch.Folder, shell, "-c", script, Tool.Executable);
        return new FinishedRun(_scratch[command.Split(' ')[^1]], outcome.Succeeded().Error);
    }

    private string Saved(string stem) => File.ReadAllText(Directory.GetFiles(_scratch.Folder, $"{stem}-*").Single());
}
