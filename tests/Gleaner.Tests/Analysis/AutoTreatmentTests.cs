using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Formats;
using Gleaner.Regions;
using Gleaner.Splitting;
using Gleaner.Tests.Regions;

namespace Gleaner.Tests.Analysis;

public sealed class AutoTreatmentTests
{
    private static readonly Alignment Example = AlignmentFile.Read(Repository.File("examples/rdna.fasta")).Alignment;

    [Theory]
    [InlineData(4, 100, 5, false, Treatment.Indels, "5 distinct gaps")]
    [InlineData(5000, 100, 5, false, Treatment.Indels, "5 distinct gaps")]
    [InlineData(30, 100, 5, true, Treatment.Keep, "end of a locus")]
    [InlineData(3, 100, 40, false, Treatment.Keep, "too few")]
    public void Few_gaps_or_rows_are_decided_without_a_second_alignment(
        int rows, double length, int gaps, bool isTerminal, Treatment expected, string phrase)
    {
        RegionDecision decision = AutoRule.Default.Decide(
            new(new(10, 200), isTerminal), new(rows, length, gaps), () => throw new InvalidOperationException());

        Assert.Equal(expected, decision.Treatment);
        Assert.Contains(phrase, decision.Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(4, false, 271, 415, Treatment.SplitIndels)]
    [InlineData(5000, true, 271, 415, Treatment.Split)]
    [InlineData(30, false, 10, 100, Treatment.Indels)]
    [InlineData(30, true, 10, 100, Treatment.Keep)]
    public void Among_many_gaps_the_second_alignment_decides(
        int rows, bool isTerminal, int start, int end, Treatment expected)
    {
        var columns = new ColumnRange(start, end);

        RegionDecision decision = AutoRule.Default.Decide(
            new(columns, isTerminal),
            new(rows, 3, 6),
            () => new RegionSplitter(Example, []).Align(columns, WorkContext.Default));

        Assert.Equal(expected, decision.Treatment);
        string percent = FormattableString.Invariant($"{100 * decision.Evidence["doubt"]:F1}%");
        Assert.Contains(percent, decision.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void The_examples_fast_regions_are_split_by_the_second_alignment_and_its_slow_ones_stay()
    {
        var unbounded = new GleaningOptions { Masking = null, Rule = new AutoRule { MostSplitOff = 1 } };

        IReadOnlyList<RegionResult> regions = Gleaning.Run([Example], unbounded).Loci[0].Regions;

        SecondAlignment second = new RegionSplitter(Example, []).Align(regions[1].Columns, WorkContext.Default);
        Assert.Equal(
            [Treatment.Indels, Treatment.SplitIndels, Treatment.Indels, Treatment.SplitIndels],
            regions.Select(region => region.Treatment));
        Assert.Equal(Decide(Example).Select(decision => decision.Reason), regions.Select(region => region.Reason));
        Assert.Equal(second.Split().Groups, regions[1].Split!.Groups);
        Assert.NotEqual(0, regions[1].CharacterCount);
        Assert.Equal(
            second.Gaps().Characters.Select(gap => gap.States.ToArray()),
            regions[1].Coding!.Characters.Select(gap => gap.States.ToArray()));
    }

    [Fact]
    public void Only_gaps_between_two_residues_are_counted_and_each_once()
    {
        Alignment alignment = Rows.Dna(
            "TT CA--GCA TT", "TT CA--GCA TT", "T- --CTG-A TT", "T- ------- -T", "-- ---TGCA TT", "TT CA?--NA TT",
            "TT ??????? TT");

        Assert.Equal(new GapCensus(6, 21.0 / 6, 4), GapCensus.Of(alignment, new(2, 9)));
    }

    [Fact]
    public void Decisions_do_not_depend_on_spelling_or_row_order() => Rows.Messy.Holds(alignment =>
    {
        IReadOnlyList<RegionDecision> decisions = Decide(alignment);

        Assert.Equal(
            decisions.Select(decision => decision.Reason),
            Decide(Rows.Respelled(alignment)).Select(decision => decision.Reason));
        Assert.DoesNotContain(decisions, decision =>
            decision is { Region.IsTerminal: true, Treatment: Treatment.PicsOrd or Treatment.Indels });
        Assert.All(
            decisions.SelectMany(decision => decision.Evidence.Values),
            value => Assert.True(double.IsFinite(value)));
    });

    [Fact]
    public void Each_type_of_a_mixed_alignment_is_judged_by_its_own_costs()
    {
        Alignment dna = Example;
        var protein = new Alignment(dna.Names, dna.Rows, SequenceType.Protein);
        int width = dna.ColumnCount;
        var mixed = new Alignment(
            dna.Names,
            [.. dna.Rows.Select(row => (ReadOnlyMemory<byte>)(byte[])[.. row.Span, .. row.Span])],
            [new(new(0, width), SequenceType.Dna), new(new(width, 2 * width), SequenceType.Protein)]);
        static IEnumerable<double> Doubts(Alignment alignment) =>
            Decide(alignment).Select(decision => decision.Evidence.GetValueOrDefault("doubt"));

        Assert.NotEqual(Doubts(dna), Doubts(protein));
        Assert.Equal(Doubts(dna).Concat(Doubts(protein)), Doubts(mixed));
    }

    private static IReadOnlyList<RegionDecision> Decide(Alignment alignment) =>
        AutoTreatment.Decide(alignment, RegionFinder.Find(alignment));
}
