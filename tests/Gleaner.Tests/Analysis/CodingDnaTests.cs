using CsCheck;
using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;

namespace Gleaner.Tests.Analysis;

public sealed class CodingDnaTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    private FinishedRun Run(params string[] arguments) =>
        FinishedRun.Of(_scratch, ["run", "--for", "iqtree", .. arguments]);

    private string Gene(int offset = 0) => _scratch.Write(
        "gene.fasta", Evolved.Fasta(Evolved.Coding(new Random(1), 120, 12).Select(row => row[((3 - offset) % 3)..])));

    private static Alignment Of(string[] rows) =>
        Alignment.FromStrings([.. rows.Select((_, row) => $"t{row}")], rows, SequenceType.Dna);

    private static void AssertWholeCodons(FinishedRun run, int offset = 0)
    {
        int[] columns =
            [.. run.Table("columns.tsv").Where(line => line[2] != "").Select(line => int.Parse(line[2], null) - 1)];
        Assert.All(columns.Skip(offset).Chunk(3), codon =>
            Assert.Equal((offset, codon[0] + 1, codon[0] + 2), (codon[0] % 3, codon[1], codon[2])));
    }

    [Fact]
    public void A_gene_is_recognised_at_any_offset_and_other_dna_is_not() => Gen.Int.Holds(seed =>
    {
        var random = new Random(seed);
        int cut = random.Next(3);
        string[] gene = [.. Evolved.Coding(random, 120, 10).Select(row => row[cut..])];

        Assert.Equal((3 - cut) % 3, ReadingFrame.Recognise(Of(gene))?.Columns.Start);
        Assert.Null(ReadingFrame.Recognise(
            Of(Evolved.Rows(random, Evolved.Dna(random, 60 + random.Next(400)), 10, _ => 0.03))));
    });

    [Theory]
    [InlineData("drop", 0)]
    [InlineData("drop", 1)]
    [InlineData("pics-ord", 0)]
    [InlineData("inaase", 2)]
    [InlineData("split", 0)]
    [InlineData("auto", 0)]
    public void Every_treatment_keeps_the_frame(string treatment, int offset)
    {
        FinishedRun run = Run(Gene(offset), "--treat", treatment, "--for", "paup");

        Assert.NotEmpty(run.Table("regions.tsv"));
        Assert.Contains("the DNA codes for protein", run.Said, StringComparison.Ordinal);
        AssertWholeCodons(run, offset);
    }

    [Fact]
    public void The_frame_can_be_overruled()
    {
        FinishedRun run = Run(Gene(), "--treat", "drop", "--frame", "none");

        Assert.Contains(run.Table("regions.tsv"), region => int.Parse(region[0], null) % 3 != 1);
    }

    [Fact]
    public void Given_columns_that_cut_a_codon_are_named_or_widened_on_request()
    {
        Assert.Contains(
            "cuts a codon", Run(Gene(), "--regions", "11-14", "--treat", "drop").Said, StringComparison.Ordinal);
        AssertWholeCodons(Run(Gene(), "--regions", "11-14", "--treat", "drop", "--frame", "1", "--max-gaps", "0"));
    }

    [Fact]
    public void The_real_codon_alignment_keeps_its_frame() =>
        AssertWholeCodons(Run(Repository.Shared("data/alignments/codon_12.fasta")));

    [Fact]
    public void Codon_positions_become_partitions_and_follow_the_columns()
    {
        string[] options = ["--regions", "4-9", "--treat", "drop", "--codon-partitions"];

        Assert.Equal(
            [@"gene_pos1 = 1-352\3", @"gene_pos2 = 2-353\3", @"gene_pos3 = 3-354\3"],
            Run([Gene(), .. options, "1,2,3"]).Partitions());
        Assert.Equal(@"gene_pos3 = 3-354\3", Run([Gene(), .. options, "12,3"]).Partitions()[1]);
    }

    [Fact]
    public void Codon_partitions_without_coding_dna_are_refused() =>
        Tool.Run("run", Repository.Case("plain.fasta"), "--codon-partitions", "1,2,3", "--out", _scratch["out"])
            .Failed(1, "--codon-partitions", "--frame");
}
