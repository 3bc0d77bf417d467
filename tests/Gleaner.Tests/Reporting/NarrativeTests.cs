using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Reporting;

namespace Gleaner.Tests.Reporting;

public class NarrativeTests
{
    [Fact]
    public void Accounts_for_every_column()
    {
        LocusResult locus = Samples.Locus(Treatment.Inaase);
        locus = locus with
        {
            Regions = [locus.Regions[0], locus.Regions[1] with { Treatment = Treatment.Keep, Coding = null }],
            Kept = ColumnMask.FromRanges(300, [new(7, 100), new(120, 215), new(220, 300)]),
        };

        Assert.Equal(
            [
                "Gleaner read one alignment of DNA with 12 taxa and 300 columns.",
                "It treated 2 regions (40 columns): 1 was kept and 1 was recoded as 1 INAASE character.",
                "Trimming removed 5 columns within the kept regions and 7 outside the regions.",
                "The matrix holds 268 of the columns (89.3%) and 1 coded character.",
            ],
            Narrative.Sentences(new GleaningResult([locus])).SkipLast(1));
    }

    [Fact]
    public void Tells_of_many_loci_and_of_those_skipped()
    {
        var result = new GleaningResult(
            [Samples.Plain("a", 1000), Samples.Plain("b", 500)], [new SkippedLocus("c.fasta", "it is empty")]);

        Assert.Equal(
            [
                "Gleaner read 2 loci of DNA with 1 taxon and 1,500 columns, and skipped 1 file.",
                "It found nothing to mask.",
                "It found no ambiguously aligned region.",
                "The matrix holds 1,500 of the columns (100%).",
                "All 1,500 residues that were read were written.",
            ],
            Narrative.Sentences(result));
    }

    [Fact]
    public void Says_what_was_left_out_and_masked()
    {
        LocusResult[] loci = Samples.Patchy();
        loci[0] = loci[0] with { LeftOut = [new("gone", "it is rare"), new("one", "it is short")] };
        loci[2] = loci[2] with
        {
            LeftOut = [new("gone", "it is rare")],
            Columns = loci[2].Columns.Hiding([new RowStretch(1, new(3, 6))]),
        };
        var result = new GleaningResult(loci, [new SkippedLocus("d.fasta", "it is small") { IsOnRequest = true }]);

        Assert.Equal(
            [
                "Gleaner read 3 loci of DNA with 3 taxa and 30 columns.",
                "Besides these, it left out 1 locus, 1 taxon and 1 single sequence.",
                "It masked 7 residues (12.73%) in 2 stretches of 2 taxa and 2 loci.",
                "It masked 1 stop codon.",
            ],
            Narrative.Sentences(result).Take(4));
    }

    [Fact]
    public void Says_what_splitting_made_of_the_columns() => Assert.Equal(
        [
            "It found 1 ambiguously aligned region (4 columns): it was split.",
            "Column splitting turned 4 columns into 4.",
            "The matrix holds 8 columns made from 7 of those read (87.5%).",
            "Of 28 residues read, 27 were written and 1 (3.57%) was not: 1 left unaligned by column splitting.",
        ],
        Narrative.Sentences(new GleaningResult([Samples.Split()])).Skip(2));

    [Fact]
    public void A_region_that_gave_no_indel_character_counts_as_kept()
    {
        LocusResult locus = Samples.Locus(Treatment.Indels);
        locus = locus with { Regions = [locus.Regions[0], locus.Regions[1] with { Coding = null }] };

        Assert.Contains(
            "It treated 2 regions (40 columns): 1 was kept and "
                + $"1 was kept with {locus.CharacterCount} indel characters.",
            Narrative.Sentences(new GleaningResult([locus])));
    }

    [Fact]
    public void A_pair_exactly_at_the_threshold_fails_the_test() => Assert.Contains(
        "Of 3 pairs of sequences, 2 differed in composition (p <= 0.1) before stationary trimming, and none after.",
        Narrative.Sentences(new GleaningResult([Samples.Stationary(["a", "b", "c"])])));

    [Fact]
    public void The_loss_counts_all_but_what_was_written_or_coded()
    {
        var fates = new ResidueFates { Read = 2000, Written = 1500, Coded = 400, Masked = 70, Trimmed = 30 };

        Assert.Equal("Gleaner removed 5% of the 2,000 residues: 70 masked and 30 trimmed.", Narrative.Loss(fates));
        Assert.Equal(
            "Gleaner removed none of the 9 residues.", Narrative.Loss(new() { Read = 9, Written = 5, Coded = 4 }));
    }

    [Fact]
    public void One_lost_column_is_never_rounded_away()
    {
        LocusResult locus = Samples.Plain("a", 9000) with { Kept = ColumnMask.FromRanges(9000, [new(1, 9000)]) };

        Assert.Contains("(99.9%)", Narrative.Sentences(new GleaningResult([locus]))[^2], StringComparison.Ordinal);
    }
}
