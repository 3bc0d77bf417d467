using Gleaner.Across;
using Gleaner.Alignments;
using static Gleaner.Tests.Across.SimulatedLoci;

namespace Gleaner.Tests.Across;

/// <summary>Each kind of fault is planted in simulated loci, so the right verdict is known.</summary>
public class ComparisonTests
{
    private static readonly Alignment[] Sound = Simulate();

    [Fact]
    public void Sound_loci_of_different_rates_give_no_suspect_and_their_rates()
    {
        AcrossResult found = Sound.Compared();

        Assert.Empty(found.AllRows);
        Assert.InRange(found.Rates["locus3"] / found.Rates["locus0"], 3, 5);
        Assert.Equal(24, found.JudgedLoci["t05"]);
    }

    [Theory]
    [InlineData(SequenceType.Dna)]
    [InlineData(SequenceType.Protein)]
    public void A_copy_is_masked_and_its_source_stays(SequenceType type)
    {
        AcrossResult found = Simulate(type: type).Planted(3, Copy(taker: 2, giver: 13)).Compared();

        Assert.Equal(["locus3 t02 Copy t13 masked"], Lines(found));
        Assert.Equal(("t13", 0), (found.Rows[0].NearestHere[0].Taxon, found.Rows[0].NearestHere[0].Here));
        Assert.Equal("t03", found.Rows[0].NearestElsewhere[0].Taxon);
    }

    [Fact]
    public void A_swap_masks_both_rows() => Assert.Equal(
        ["locus2 t01 Swap t10 masked", "locus2 t10 Swap t01 masked"], Lines(Sound.Planted(2, Swap(1, 10)).Compared()));

    [Fact]
    public void A_row_that_is_far_in_one_locus_is_masked_unless_the_user_says_otherwise()
    {
        Alignment[] loci = Sound.Planted(1, Lengthen(0.4, 6));

        Assert.Equal(["locus1 t06 Far  masked"], Lines(loci.Compared()));
        Assert.Equal(["locus1 t06 Far  kept"], Lines(loci.Compared(outgroup: ["t06"])));
        Assert.Equal(["locus1 t06 Far  kept"], Lines(loci.Compared(protect: ["t06"])));
        Assert.Equal(["locus1 t06 Far  kept"], Lines(loci.Compared().OnlyListed()));
        Assert.False(loci.Compared().IsUsual(LocusSurvey.Of("locus1", loci[1]), 6));
    }

    [Fact]
    public void A_taxon_that_is_far_in_every_locus_is_usual_unless_it_is_unrelated()
    {
        Alignment[] loci = Sound.Planted(_ => true, Lengthen(0.3, 6)).Planted(_ => true, Lengthen(1, 12));
        AcrossResult found = loci.Compared();

        Assert.DoesNotContain(found.AllRows, row => row.Taxon == "t06");
        Assert.True(found.IsUsual(LocusSurvey.Of("locus1", loci[1]), 6));
        Assert.False(found.IsUsual(LocusSurvey.Of("locus1", loci[1]), 12));
    }

    [Fact]
    public void Rows_of_another_gene_copy_are_masked_where_they_are_no_clade_in_the_other_loci()
    {
        Assert.Equal(
            "t00 t01 t08 t09".Split(' ').Select(taxon => $"locus2 {taxon} Clade  masked"),
            Lines(Sound.Planted(2, Lengthen(0.3, 0, 1, 8, 9)).Compared()));
        Assert.Equal(
            ["locus2 t00 Clade  kept", "locus2 t01 Clade  kept"],
            Lines(Sound.Planted(2, Lengthen(0.3, 0, 1)).Compared()));
    }

    [Fact]
    public void Close_copies_of_a_gene_are_named_by_the_usual_branch_that_they_contradict()
    {
        const string Copies = "(((0,1):2,(4,5):2):0.5,((2,3):2,(6,7):2):0.5):0.5";
        AcrossResult found =
            Sound.Planted(3, Along($"({Copies},(((8,9),(10,11)),((12,13),(14,15))));")).Compared();

        Assert.All(found.AllRows, row => Assert.Equal(("locus3", Doubt.Clade), (row.Locus, row.Reason)));
        Assert.Contains(
            string.Join(' ', found.Rows.Select(row => row.Taxon)), (string[])["t00 t01 t04 t05", "t02 t03 t06 t07"]);
    }

    [Fact]
    public void An_introgressed_clade_is_named_and_kept()
    {
        AcrossResult found = Sound.Planted(3, Along(
            "(((2,3):2,((4,5),(6,7))),(((8,9),(10,11)),(((12,13):0.2,(0,1):0.2):0.8,(14,15))));")).Compared();

        Assert.Contains(found.Rows, row => row is { Locus: "locus3", Taxon: "t00" });
        Assert.DoesNotContain(found.AllRows, row => row.IsMasked);
    }

    [Fact]
    public void Rows_that_agree_in_their_ends_too_are_named_where_distant_taxa_often_agree()
    {
        // t02, t12 and t13 agree in three loci, so that agreeing is no sign of a copy. Each row has its own start.
        Alignment[] loci = Simulate(taxa: 32).Planted(locus => locus is 3 or 5 or 7, Copy(12, 13) + Copy(2, 13))
            .Planted(_ => true, rows =>
            {
                for (int row = 0; row < rows.Length; row++)
                {
                    rows[row] = [.. rows[row].Select((cell, column) => column < row ? (byte)'-' : cell)];
                }
            });

        Assert.Equal(["locus3 t02 Misplaced t12 kept"], OfLocus3(loci));
        Assert.Equal(["locus3 t02 Copy t13"], OfLocus3(loci.Planted(3, Copy(2, 13))).Select(line => line[..19]));

        static IEnumerable<string> OfLocus3(Alignment[] loci) =>
            Lines(loci.Compared()).Where(line => line.StartsWith("locus3 ", StringComparison.Ordinal));
    }

    [Fact]
    public void An_introgressed_row_is_named_and_kept() => Assert.Equal(
        ["locus3 t02 Misplaced t13 kept"],
        Lines(Sound.Planted(3, Copy(2, 13)).Planted(3, Lengthen(0.05, 2)).Compared()));

    [Fact]
    public void A_hybrid_is_one_finding_and_keeps_its_rows()
    {
        AcrossResult found = Sound.Planted(locus => locus % 10 < 3, Copy(taker: 2, giver: 13)).Compared();

        Assert.Empty(found.Rows);
        SampleVerdict sample = Assert.Single(found.Samples);
        Assert.Equal(("t02", "t13", 9), (sample.Taxon, sample.Partner, sample.Rows.Count));
        Assert.DoesNotContain(found.AllRows, row => row.IsMasked);
    }

    [Fact]
    public void Few_loci_mask_nothing_and_fewer_are_not_judged()
    {
        Alignment[] loci = Sound.Planted(3, Copy(2, 13));

        Assert.Equal(["locus3 t02 Copy t13 masked"], Lines(loci[..10].Compared()));
        Assert.Equal(["locus3 t02 Copy t13 kept"], Lines(loci[..9].Compared()));
        Assert.Null(loci[..5].Compared().WhyNot);
        Assert.Empty(loci[..4].Compared().AllRows);
        Assert.Contains("5 variable loci", loci[..4].Compared().WhyNot, StringComparison.Ordinal);
    }

    [Fact]
    public void Missing_taxa_and_partial_rows_hide_no_copy_and_make_no_suspect()
    {
        var random = new Random(2);
        Alignment[] loci = [.. Sound
            .Planted(_ => true, rows => Array.ForEach(random.GetItems(rows, 6), row =>
                row.AsSpan(random.Next(2) * Columns / 3, 2 * Columns / 3).Fill((byte)'-')))
            .Planted(3, rows => (rows[2], rows[13]) = (Sound[3].Rows[13].ToArray(), Sound[3].Rows[13].ToArray()))
            .Select((locus, index) =>
                index == 3 ? locus : locus.KeepRows([.. Enumerable.Range(0, 16).Where(_ => random.Next(4) > 0)]))];

        Assert.Equal(["locus3 t02 Copy t13 masked"], Lines(loci.Compared()));
    }

    [Fact]
    public void Loci_without_variation_or_shared_taxa_are_passed_over()
    {
        Alignment[] loci =
        [
            .. Sound.Planted(0, rows => Array.Fill(rows, rows[0]))
                .Planted(1, rows => Array.ForEach(rows, row => Array.Fill(row, (byte)'N'))),
            Sound[2].WithRows(
                [.. Sound[2].Names.Select(name => "other" + name)], Sound[2].Rows) with { Source = "alone" },
            Sound[2].KeepRows([0, 1]) with { Source = "pair" },
        ];
        AcrossResult found = loci.Compared();

        Assert.Empty(found.AllRows);
        Assert.Equal(Enumerable.Range(2, 22).Select(locus => $"locus{locus}"), found.Rates.Keys);
    }

    [Fact]
    public void No_verdict_depends_on_the_order_of_loci_or_rows_or_on_threads()
    {
        Alignment[] loci = Sound.Planted(3, Copy(2, 13)).Planted(6, Swap(0, 15)).Planted(9, Lengthen(0.3, 4, 5, 12));
        IEnumerable<Alignment> reversed =
            loci.Reverse().Select(locus => locus.KeepRows([.. Enumerable.Range(0, 16).Reverse()]));
        static (string, double)[] Scored(AcrossResult found) =>
            [.. Lines(found).Zip(found.Rows.Select(row => row.Score)).Order()];

        Assert.Equal(6, Scored(loci.Compared()).Length);
        Assert.Equal(Scored(loci.Compared()), Scored(reversed.Compared(threads: 3)));
    }

    private static string[] Lines(AcrossResult found) =>
        [.. found.Rows.Select(row =>
            $"{row.Locus} {row.Taxon} {row.Reason} {row.Partner} {(row.IsMasked ? "masked" : "kept")}")];
}
