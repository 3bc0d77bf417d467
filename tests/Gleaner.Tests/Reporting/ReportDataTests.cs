using System.IO.Compression;
using System.Text;
using CsCheck;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Formats;
using Gleaner.Masking;
using Gleaner.Reporting;

namespace Gleaner.Tests.Reporting;

public class ReportDataTests
{
    [Fact]
    public void Viewers_stay_within_the_budget_and_are_whole_where_all_fit()
    {
        var budget = new PageBudget { Cells = 3000, Viewers = 6 };
        Gen<(int Rows, int Columns)> sizes = Gen.Select(Gen.Int[1, 40], Gen.Int[1, 60]);
        sizes.Array[1, 12].Holds(loci =>
        {
            int[] rows = budget.ViewerRows(loci);
            long Cells(IEnumerable<int> counts) => counts.Zip(loci, (count, locus) =>
                count == 0 ? 0L : (count + ViewerData.TrackCount) * locus.Columns).Sum();

            Assert.InRange(Cells(rows), 0, budget.Cells);
            Assert.InRange(rows.Count(count => count > 0), 0, budget.Viewers);
            int[] whole = [.. loci.Select(locus => locus.Rows)];
            if (Cells(whole) <= budget.Cells && loci.Length <= budget.Viewers)
            {
                Assert.Equal(whole, rows);
            }
        });
    }

    [Fact]
    public void A_huge_first_locus_leaves_room_for_the_next() =>
        Assert.Equal([329, 50], PageBudget.Default.ViewerRows([(10_000, 30_000), (50, 500)]));

    [Fact]
    public void Only_what_PICS_Ord_coded_is_ordinated_in_advance()
    {
        PageRegion coded = Detail(Samples.Locus(Treatment.PicsOrd)).Regions[0];
        PageDetail dropped = Detail(Samples.Locus(Treatment.Drop));

        Assert.Equal((12, 66), (coded.Ordination!.X.Length, coded.Congruence!.X.Length));
        Assert.Equal((null, null), (dropped.Regions[0].Ordination, dropped.Regions[0].Congruence));
        Assert.False(dropped.View.HasScores);
    }

    [Fact]
    public void The_loci_with_the_largest_and_the_least_certain_masks_get_the_room_that_there_is()
    {
        LocusResult clean = Samples.Locus(Treatment.Keep);
        LocusResult Masked(int length, double score) => clean.Masking(new MaskedStretch(7, new(0, length), score));
        LocusResult[] loci = [clean, Masked(8, 30), Masked(9, 40), Masked(7, 20), Masked(6, 35), clean];
        var details = new Dictionary<int, PageDetail>();

        PageData page = new ReportData(
            new GleaningResult(loci), new() { Viewers = 2, ExcerptCells = 6 * 300 }, WorkContext.Default)
            .Gather(details.Add);

        Assert.Equal(
            [PageShare.None, PageShare.Excerpt, PageShare.Whole, PageShare.Whole, PageShare.None, PageShare.None],
            page.Loci.Select(locus => locus.Share));
        Assert.Equal([1, 2, 3], details.Keys);
        Assert.Equal([7, 0, 6, 6, 350, 0], page.Loci[4].Stretches!);

        // Each row of the sample is a changed copy of the one before it.
        Assert.Equal(6, details[1].View.Names.Count);
        Assert.Subset(details[1].View.Names.ToHashSet(), Samples.Names[5..10].ToHashSet());
    }

    [Fact]
    public void A_locus_too_large_for_the_page_shows_its_masked_row_and_that_rows_relatives()
    {
        LocusResult masked = Samples.Locus(Treatment.Keep).Masking(new MaskedStretch(11, new(0, 30), 40));

        Assert.Equal([0, 3, 6, 7, 8, 9, 10, 11], Detail(masked, new() { Cells = 12 * 300 }).View.Rows);
    }

    [Theory]
    [InlineData(9, 1, new byte[] { 0x0a, 0x3a, 0x0a, 0x05, 0x0a, 0x00, 0x4a, 0x00, 0x00 })]
    [InlineData(8, 2, new byte[] { 0x1a, 0x0a, 0x08, 0x00, 0x45, 0x00 })]
    public void The_occupancy_has_the_fullest_first_and_joins_loci_to_fit(int mostTiles, int perTile, byte[] tiles)
    {
        PageData page = Gather(new PageBudget { Tiles = mostTiles }, Samples.Patchy());

        PageOccupancy occupancy = page.Occupancy!;
        using var inflater = new ZLibStream(new MemoryStream(occupancy.PackedTiles), CompressionMode.Decompress);
        using var inflated = new MemoryStream();
        inflater.CopyTo(inflated);
        Assert.Equal(["all", "two", "one"], occupancy.Taxa.Select(taxon => page.Taxa[taxon].Name));
        Assert.Equal([1, 2, 0], occupancy.Loci);
        Assert.Equal((perTile, 6 / 9.0), (occupancy.LociPerTile, occupancy.Share));
        Assert.Equal(tiles, inflated.ToArray());
    }

    [Fact]
    public void A_split_is_sampled_without_masked_rows()
    {
        PageSplit sample = Detail(Samples.Split().Masking(new MaskedStretch(1, new(0, 3), 9))).Regions[0].Split!;

        Assert.Equal([0, 2, 3], sample.Rows);
        Assert.Equal([1, 1, 1, 1, 1, 2, 0, 0, 0, 1, 1, 0], sample.Groups);
    }

    [Fact]
    public void A_taxon_that_is_masked_away_is_named_as_left_out()
    {
        LocusResult locus = Samples.Of("its", "a=ACGT", "b=ACGA", "c=TT--").Masking(new MaskedStretch(2, new(0, 2), 9));

        PageData page = Gather(PageBudget.Default, locus);

        Assert.Equal(
            [("Taxon", "c", "the tree programs' files"), ("Sequence", "c", "its")],
            page.LeftOut.Select(gone => (gone.Kind, gone.Name, gone.From)));
        Assert.Equal([1, 1, 0], page.Taxa.Select(taxon => taxon.Tally.Rows));
    }

    [Fact]
    public void Every_message_takes_the_callers_wording()
    {
        LocusResult locus = Samples.Split() with { Warnings = ["w `Set`"], Notes = ["n `Set`"] };
        locus = locus with
        {
            Regions = [locus.Regions[0] with { Reason = "r `Set`" }],
            LeftOut = [new("x", "l `Set`")],
        };
        var result = new GleaningResult([locus, Samples.Plain("b", 5)], [new SkippedLocus("c", "s `Set`")]);
        var work = new WorkContext { Wording = line => line.Replace("`Set`", "--set", StringComparison.Ordinal) };
        using var stream = new MemoryStream();

        ReportPage.Write(stream, result, [new("tnt", null, ["t `Set`"])], work);
        var details = new Dictionary<int, PageDetail>();
        PageData page = new ReportData(result, PageBudget.Default, work).Gather(details.Add);

        string html = Encoding.UTF8.GetString(stream.ToArray());
        Assert.All(["its: w --set", "its: n --set", "tnt: t --set"], line =>
            Assert.Contains(line, html, StringComparison.Ordinal));
        Assert.Equal(["s --set", "l --set"], page.LeftOut.Select(item => item.Reason));
        Assert.Equal(("w --set", "r --set"), (page.Loci[0].Warnings![0], details[0].Regions[0].Reason));
    }

    [Fact]
    public void The_page_is_the_same_for_any_thread_count()
    {
        LocusResult masked = Samples.Locus(Treatment.Drop).Masking(new MaskedStretch(11, new(0, 90), 40));
        var result = new GleaningResult([Samples.Locus(Treatment.PicsOrd), .. Enumerable.Repeat(masked, 40)]);

        Assert.Equal(Bytes(result, threads: 1), Bytes(result, threads: 5));
    }

    [Fact]
    public void The_report_of_1908_legumes_is_under_5_megabytes()
    {
        Alignment legumes = AlignmentFile.Read(Repository.Shared("data/alignments/legume_ITS_1908.fasta")).Alignment;
        var result = new GleaningResult([Samples.Treat("its", legumes, new() { Treatment = Treatment.Drop })]);

        Assert.Equal([1908], PageBudget.Default.ViewerRows([(legumes.RowCount, legumes.ColumnCount)]));
        Assert.InRange(Bytes(result, threads: 2).Length, 100_000, 5_000_000);
    }

    private static PageDetail Detail(LocusResult locus, PageBudget? budget = null)
    {
        var details = new Dictionary<int, PageDetail>();
        new ReportData(new GleaningResult([locus]), budget ?? new(), WorkContext.Default).Gather(details.Add);
        return details[0];
    }

    private static PageData Gather(PageBudget budget, params LocusResult[] loci) =>
        new ReportData(new GleaningResult(loci), budget, WorkContext.Default).Gather((_, _) => { });

    private static byte[] Bytes(GleaningResult result, int threads)
    {
        using var stream = new MemoryStream();
        ReportPage.Write(stream, result, [], new WorkContext { Threads = threads });
        return stream.ToArray();
    }
}
