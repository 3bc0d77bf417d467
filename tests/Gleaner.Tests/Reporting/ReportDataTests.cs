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
        Gen.Select(Gen.Int[1, 40], Gen.Int[1, 60], Blank).Array[1, 12].Holds(loci =>
        {
            int[] rows = budget.ViewerRows(loci);
            long Cells(IEnumerable<int> counts) => counts.Zip(loci, (count, locus) =>
                count == 0 ? 0L : (count + ViewerData.TrackCount) * locus.ColumnCount).Sum();

            Assert.InRange(Cells(rows), 0, budget.Cells);
            Assert.InRange(rows.Count(count => count > 0), 0, budget.Viewers);
            int[] whole = [.. loci.Select(locus => locus.RowCount)];
            if (Cells(whole) <= budget.Cells && loci.Length <= budget.Viewers)
            {
                Assert.Equal(whole, rows);
            }
        });
    }

    [Fact]
    public void A_huge_first_locus_leaves_room_for_the_next() =>
        Assert.Equal([162, 50], PageBudget.Default.ViewerRows([Blank(10_000, 30_000), Blank(50, 500)]));

    [Fact]
    public void A_dropped_region_is_ordinated_as_if_it_had_been_coded()
    {
        static PageOrdination Ordination(Treatment treatment) =>
            Gather(Samples.Locus(treatment)).Regions[0].Ordination!;

        (PageOrdination coded, PageOrdination dropped) = (Ordination(Treatment.PicsOrd), Ordination(Treatment.Drop));

        Assert.False(dropped.Sampled);
        Assert.Equal(coded.PointOfRow, dropped.PointOfRow);
        Assert.Equal(coded.X, dropped.X);
        Assert.Equal(coded.Y, dropped.Y);
    }

    [Fact]
    public void A_dropped_region_of_many_sequences_is_ordinated_on_a_sample()
    {
        var random = new Random(1);
        string[] names = [.. Enumerable.Range(0, 200).Select(number => $"row{number}")];
        var alignment = Alignment.FromStrings(
            names, names.Select(_ => new string(random.GetItems("ACGT".AsSpan(), 300))), SequenceType.Dna);

        PageOrdination ordination = Gather(Samples.Locus(Treatment.Drop, alignment)).Regions[0].Ordination!;

        Assert.True(ordination.Sampled);
        Assert.Equal(64, ordination.PointOfRow.Count(point => point >= 0));
    }

    [Fact]
    public void A_row_that_is_masked_in_a_region_is_missing_from_its_ordination()
    {
        LocusResult locus = Samples.Locus(Treatment.Drop).Masking(new MaskedStretch(5, new(90, 105), 30));

        IEnumerable<IEnumerable<int>> missing = Gather(locus).Regions.Select(region =>
            region.Ordination!.PointOfRow.Index().Where(row => row.Item < 0).Select(row => row.Index));

        Assert.Equal([[5], []], missing);
    }

    [Fact]
    public void The_most_masked_loci_and_rows_get_the_room_that_there_is()
    {
        LocusResult clean = Samples.Locus(Treatment.Keep);
        LocusResult masked = clean.Masking(new(7, new(0, 30), 20), new(11, new(0, 30), 40));

        PageData page = Gather(new PageBudget { Viewers = 2, ListedStretches = 1 }, clean, clean, masked);
        PageLocus few = Gather(new PageBudget { Cells = 8 * 300 }, masked).Loci[0];

        Assert.Equal([true, false, true], page.Loci.Select(locus => locus.View is not null));
        Assert.Equal(11, Assert.Single(page.Loci[2].Stretches).Row);
        Assert.Contains(
            "1 of this locus's 2 stretches", Assert.Single(page.Loci[2].Omissions), StringComparison.Ordinal);
        Assert.Equal([0, 5, 7, 11], few.View!.Rows);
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
    public void A_split_is_sampled_without_masked_rows_and_empty_columns()
    {
        SplitSample sample = Gather(Samples.Split().Masking(new MaskedStretch(1, new(0, 3), 9))).Regions[0].Split!;

        Assert.Equal([0, 2, 3], sample.Rows);
        Assert.Equal([2, 3, 5], sample.Columns);
        Assert.Equal(["CGT", "CGT", "CCA"], sample.Before);
        Assert.Equal([0, 1, 1, 2], sample.Sources);
        Assert.Equal(["CG-T", "CG-T", "C-C-"], sample.After);
    }

    [Fact]
    public void A_region_that_is_split_in_part_is_drawn_whole()
    {
        LocusResult locus = Samples.Split();
        locus = locus with { Regions = [locus.Regions[0] with { Columns = new(1, 7) }] };

        Assert.Equal(["ACG-TA", "ACG-TA", "ACG-TA", "AC-C-A"], Gather(locus).Regions[0].Split!.After);
    }

    [Fact]
    public void A_taxon_that_is_masked_away_is_named_as_left_out()
    {
        LocusResult locus = Samples.Of("its", "a=ACGT", "b=ACGA", "c=TT--").Masking(new MaskedStretch(2, new(0, 2), 9));

        PageLeftOut gone = Assert.Single(Gather(PageBudget.Default, locus).LeftOut);

        Assert.Equal(("c", "the tree programs' files"), (gone.Name, gone.From));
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
        PageData page = new ReportData(result, PageBudget.Default, work).Gather();

        string html = Encoding.UTF8.GetString(stream.ToArray());
        Assert.All(["its: w --set", "its: n --set", "tnt: t --set"], line =>
            Assert.Contains(line, html, StringComparison.Ordinal));
        Assert.Equal(["s --set", "l --set"], page.LeftOut.Select(item => item.Reason));
        Assert.Equal(("w --set", "r --set"), (page.Loci[0].Warnings[0], page.Loci[0].Regions[0].Reason));
    }

    [Fact]
    public void The_page_is_the_same_for_any_thread_count()
    {
        var result = new GleaningResult([Samples.Locus(Treatment.PicsOrd), Samples.Locus(Treatment.Drop, name: "lsu")]);

        Assert.Equal(Bytes(result, threads: 1), Bytes(result, threads: 5));
    }

    [Fact]
    public void The_report_of_1908_legumes_is_under_5_megabytes()
    {
        Alignment legumes = AlignmentFile.Read(Repository.Shared("data/alignments/legume_ITS_1908.fasta")).Alignment;
        var result = new GleaningResult([Samples.Treat("its", legumes, new() { Treatment = Treatment.Drop })]);

        Assert.Equal([1908], PageBudget.Default.ViewerRows([legumes]));
        Assert.InRange(Bytes(result, threads: 2).Length, 100_000, 5_000_000);
    }

    private static Alignment Blank(int rows, int columns) => new(
        [.. Enumerable.Repeat("row", rows)],
        [.. Enumerable.Repeat<ReadOnlyMemory<byte>>(new byte[columns], rows)],
        SequenceType.Dna);

    private static PageLocus Gather(LocusResult locus) => Gather(PageBudget.Default, locus).Loci[0];

    private static PageData Gather(PageBudget budget, params LocusResult[] loci) =>
        new ReportData(new GleaningResult(loci), budget, WorkContext.Default).Gather();

    private static byte[] Bytes(GleaningResult result, int threads)
    {
        using var stream = new MemoryStream();
        ReportPage.Write(stream, result, [], new WorkContext { Threads = threads });
        return stream.ToArray();
    }
}
