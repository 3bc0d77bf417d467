using Gleaner.Alignments;
using Gleaner.Formats;
using static Gleaner.Tests.Formats.Samples;

namespace Gleaner.Tests.Formats;

/// <summary>The files of editors, profile aligners, PAML and MEGA.</summary>
public class OtherProgramsFileTests
{
    [Theory]
    [InlineData("fasta-match-dots.fasta")]
    [InlineData("mega.meg")]
    [InlineData("paml-notes.phy")]
    public void The_rows_are_those_of_the_plain_file(string name) =>
        Assert.Equal(Convert("plain.fasta").Output, Convert(name).Output);

    [Fact]
    public void Dots_that_repeat_the_first_row_are_announced() =>
        Assert.Contains("symbol of the first sequence", Convert("fasta-match-dots.fasta").Error, StringComparison.Ordinal);

    [Theory]
    [InlineData("ACGTACGTAC", "......GTAC")]
    [InlineData("AC.TACGTAC", ".........A")]
    [InlineData("ACGTACGTAC", "AC..ACGTAA")]
    public void Other_dots_stay_gaps(string first, string second) =>
        Assert.Equal([first, second], Read($">a\n{first}\n>b\n{second}\n").Texts());

    [Theory]
    [InlineData("CLUSTAL\n\na ACGT\nb ...A\n")]
    [InlineData("#NEXUS begin data; dimensions ntax=2 nchar=4; format datatype=dna; matrix a ACGT b ...A; end;")]
    public void Undeclared_dots_repeat_the_first_row_in_other_formats_too(string text) =>
        Assert.Equal("ACGA", Read(text).RowText(1));

    [Fact]
    public void A_pir_title_is_no_sequence() =>
        Assert.StartsWith(">Aus\nMKLFEWQIPDGH\n>Bus\n", Convert("pir-as-fasta.pir").Output, StringComparison.Ordinal);

    [Theory]
    [InlineData(">N1;size=5\nACGT\nACGT\n", "ACGTACGT")]
    [InlineData(">P1;size=5\nMKL*\n", "MKL*")]
    [InlineData(">P1;x\nMKLEFMKLEFMKLEFMKLEF\nMK*\n", "MKLEFMKLEFMKLEFMKLEFMK*")]
    public void Fasta_whose_header_looks_like_pirs_stays_fasta(string text, string row) =>
        Assert.Equal(row, Read(text).RowText(0));

    [Fact]
    public void A3m_gets_room_for_its_insertions()
    {
        (Alignment alignment, AlignmentFormat format) = AlignmentFile.Read(Repository.Case("a3m.a3m"));

        Assert.Equal(AlignmentFormat.A3m, format);
        Assert.Equal(["MRL..YQVPEGH", "MRLfdYQIPDGH", "MKLfeWQVPDGH", "MKLfeWQIPDGH"], alignment.Texts());
        Assert.Equal(File.ReadAllText(Repository.Case("a3m.a3m")), Write(alignment, new(format)));
        Assert.Equal(
            ["..MK-.L.", "efMKLyL.", "w.M-K.Lw"],
            Read("#A3M#\n>ss_conf\n9871\n>a\nMK-L\n>b\nefMKLyL\n>c\nwM-KLw\n").Texts());
    }

    [Theory]
    [InlineData(AlignmentFormat.Fasta)]
    [InlineData(AlignmentFormat.A2m)]
    [InlineData(AlignmentFormat.A3m)]
    [InlineData(AlignmentFormat.Stockholm)]
    [InlineData(AlignmentFormat.Nexus)]
    public void Insert_columns_are_marked_in_each_format_that_can(AlignmentFormat format) => Assert.Equal(
        [new ColumnRange(3, 5)], Read(Write(ReadCase("insert-columns.a2m"), new(format))).InsertColumns());

    [Theory]
    [InlineData(">a\nACgtAC\n>b\nACgtAA\n")]
    [InlineData(">a\nAC..AC\n>b\nACGTAA\n")]
    [InlineData(">a\nac..ac\n>b\nacgtaa\n")]
    public void Masked_repeats_and_dotted_gaps_are_no_insertions(string text) => Assert.Empty(Read(text).Sets);

    [Theory]
    [InlineData("mega interleaved", "Charset /its 1-8", "Charset /lsu 9-14")]
    [InlineData("paml with genes and notes", "PartitionPart genes/gene1 1-8", "PartitionPart genes/gene2 9-14")]
    public void Genes_become_sets(string dialect, params string[] sets) =>
        Assert.Equal(sets, Read(Alike[dialect]).SetLines());

    [Theory]
    [InlineData("2 6 GC\n", "1 4", "2 5", "3 6")]
    [InlineData("2 6 G\nG 2\n1121\n22\n", "1-2 4", "3 5-6")]
    [InlineData("2 6 G\nG 2 1 1\n", "1-3", "4-6")]
    public void Pamls_genes_are_read_in_each_spelling(string header, params string[] parts) => Assert.Equal(
        parts,
        Read(header + "a  ACGTAC\nb  ACGTAA\n").PartitionInForce().Parts.Select(part => NexusText.Ranges(part.Ranges)));

    [Theory]
    [InlineData(">P1;a\nthe title\nMK*\n>P1;b\nthe title\nMK\n", 4, "'b' lacks the '*'")]
    [InlineData("#A3M#\n>a\nMKL\n>b\nMKe\n", 4, "'b' has 2", "'a' has 3")]
    [InlineData("#mega\n#a AC\n#b AC\n#b AC\n", 4, "duplicate name 'b'")]
    [InlineData("#mega\n!Format NSeqs=3;\n#a AC\n#b AC\n", 4, "2 rows", "declares 3")]
    [InlineData("#mega\n!Format DataType=Distance;\n#a\n#b\n0.1\n", 2, "'Distance'")]
    [InlineData("#mega\n!Title cut\n#a AC\n", 2, "no ';'")]
    [InlineData("PileUp\n MSF: 4 Check: 0 ..\n Name: a Len: 4\n//\na AC\n", 3, "'a' has 2", "declares 4")]
    [InlineData("PileUp\n MSF: 2 Check: 0 ..\n Name: a Len: 2\n//\nb AC\n", 5, "'b' is not among")]
    [InlineData("1 4\none ACGT\n\ntwo ACGT\n", 4, "after the 1 rows")]
    [InlineData("1 4\none ACGT\n\nnext\n1 4\none ACGT\n", 5, "second alignment")]
    [InlineData("2 2 P\na AC\nb AA\n\n5 7\n", 1, "site patterns")]
    [InlineData("#FormatVersion Mauve1\n> 1:1-2 + a\nAC\n=\n", 1, "XMFA")]
    [InlineData("> 1:1-2 + a\nAC\n> 2:1-2 + b\nAC\n=\n", 5, "XMFA")]
    [InlineData("track name=x\n##maf version=1\n", 1, "MAF", "msa_view")]
    [InlineData("LOCUS       X 4 bp\n", 1, "GenBank")]
    [InlineData("@read\nACGT\n+\nIIII\n", 1, "FASTQ")]
    [InlineData("@HD\tVN:1.6\n", 1, "SAM")]
    [InlineData("##fileformat=VCFv4.2\n", 1, "VCF")]
    [InlineData("nstates dna;\nxread\n4 2\n", 1, "TNT")]
    [InlineData("<?xml version=\"1.0\"?>\n", 1, "NeXML")]
    [InlineData("((a,b),c);\n", 1, "Newick")]
    [InlineData("a ACGTACGTAC\nb ACGTACGTAA\n", 1, "SELEX", "`Format = Clustal`")]
    public void A_refusal_gives_the_true_cause(string text, int line, params string[] phrases) =>
        AssertRefused(() => Read(text), line, phrases);

    [Theory]
    [InlineData("maf.maf", "this is MAF")]
    [InlineData("unaligned.fasta", "look unaligned")]
    public void The_command_gives_that_cause_too(string name, string phrase) =>
        Tool.Run("convert", Repository.Case(name)).Failed(1, name, phrase);

    [Fact]
    public void An_empty_diagonal_is_zero()
    {
        using FileStream stream = File.OpenRead(Repository.Case("blank-diagonal.csv"));

        Assert.Equal([0, 1, 2, 3, 1, 0, 1, 2, 2, 1, 0, 1, 3, 2, 1, 0], DistanceTable.Read(stream, "in").Square);
    }

    [Fact]
    public void A_region_file_tells_which_regions_are_terminal() => Assert.Equal(
        [true, false, null],
        RegionFile.Read(new MemoryStream("start\tend\tterminal\n1\t5\tyes\n7\t9\tno\n11\t12\n"u8.ToArray()), "in")
            .Select(row => row.IsTerminal));

    private static Outcome Convert(string name) =>
        Tool.Run("convert", Repository.Case(name), "--to", "fasta").Succeeded();
}
