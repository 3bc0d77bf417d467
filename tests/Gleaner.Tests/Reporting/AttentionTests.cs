using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Masking;
using Gleaner.Reporting;
using Gleaner.Tests.Across;

namespace Gleaner.Tests.Reporting;

/// <summary>Who stands out, among simulated loci of 16 taxa with planted faults.</summary>
public class AttentionTests
{
    [Fact]
    public void Nothing_stands_out_among_correct_loci()
    {
        PageAttention attention = Of(Gleaning.Run(SimulatedLoci.Simulate()));

        Assert.Empty(attention.Taxa.Concat(attention.Loci).Concat(attention.Outgroup));
    }

    [Fact]
    public void A_taxon_and_a_locus_that_lose_much_are_named_with_their_shares()
    {
        LocusResult[] loci = [.. Untouched(SimulatedLoci.Simulate(10)).Select(locus => Losing(locus, 60, 5))];
        loci[7] = Losing(loci[7], SimulatedLoci.Columns, 1, 5);

        PageAttention attention = Of(new GleaningResult(loci));

        Assert.Equal(
            [
                new("t05", "19.0% masked, against none in the median taxon."),
                new("t01", "10.0% masked, against none in the median taxon."),
            ],
            attention.Taxa);
        Assert.Equal(
            [new("locus7", "12.5% masked, against 0.6% in the median locus. 2 sequences were masked whole.")],
            attention.Loci);
    }

    [Theory]
    [InlineData(1, 60, false)]
    [InlineData(10, 60, false)]
    [InlineData(10, 400, true)]
    public void A_taxon_that_is_far_everywhere_is_listed_only_if_most_of_it_goes(int count, int masked, bool isListed)
    {
        Alignment[] loci = SimulatedLoci.Simulate(count).Planted(_ => true, SimulatedLoci.Lengthen(0.4, 3));

        PageAttention attention = Of(new([.. Untouched(loci).Select(locus => Losing(locus, masked, 3, 8))]));

        Assert.Equal(isListed ? ["t03", "t08"] : ["t08"], attention.Taxa.Select(taxon => taxon.Name));
        Assert.Equal(isListed ? [] : ["t03"], attention.Outgroup.Select(taxon => taxon.Name));
    }

    [Fact]
    public void A_named_outgroup_is_listed_for_a_mixed_sample_but_not_for_its_masks()
    {
        Alignment[] loci = SimulatedLoci.Simulate().Planted(locus => locus < 4, SimulatedLoci.Copy(0, giver: 9));
        var options = new GleaningOptions { Outgroup = ["t00", "t04"] };

        PageAttention mixed = Of(Gleaning.Run(loci, options));
        PageAttention masked =
            Of(new([.. Untouched(loci).Select(one => Losing(one with { Options = options }, 90, 4))]));

        Assert.Equal("t00", Assert.Single(mixed.Taxa).Name);
        Assert.Equal((0, "t04"), (masked.Taxa.Length, Assert.Single(masked.Outgroup).Name));
    }

    [Fact]
    public void A_taxon_with_little_data_is_named()
    {
        Alignment[] loci = SimulatedLoci.Simulate(10)
            .Planted(locus => locus > 0, rows => Array.Fill(rows[2], (byte)'-'));

        Assert.Equal(
            [new("t02", "It has little data: 600 residues, against 6,000 in the median taxon.")],
            Of(new([.. Untouched(loci)])).Taxa);
    }

    private static IEnumerable<LocusResult> Untouched(Alignment[] loci) => loci.Select((locus, index) =>
        new LocusResult($"locus{index}", locus, ColumnMask.All(locus.ColumnCount), [], new GleaningOptions()));

    private static LocusResult Losing(LocusResult locus, int columns, params int[] rows) =>
        (locus with { Columns = ColumnMap.Of(locus.Kept) })
            .Masking([.. rows.Select(row => new MaskedStretch(row, new(0, columns), 20))]);

    private static PageAttention Of(GleaningResult result) =>
        new ReportData(result, PageBudget.Default, WorkContext.Default).Gather((_, _) => { }).Attention!;
}
