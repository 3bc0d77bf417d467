using Gleaner.Alignments;
using Gleaner.Formats;
using Gleaner.Tests.Analysis;

namespace Gleaner.Tests.Cli;

public sealed class ManyLociTests : IDisposable
{
    private const string Protein = ">long\nMKVLEEFW\n>short\nMKILDEFW\n>extra\nMRVLEQYW\n>other\nMRVIEQYW\n";

    private readonly Scratch _scratch = new();

    public ManyLociTests()
    {
        _scratch.Write("loci/b.fasta", Protein);
        _scratch.Write("loci/a.fasta", SmallLocus.Fasta);
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_folder_becomes_one_matrix_in_name_order_with_absent_taxa_missing()
    {
        _scratch.Write("loci/notes.md", "not an alignment");

        Outcome outcome = Tool.Run("run", _scratch["loci"], "--regions", "none", "--out", _scratch["out"]).Succeeded();

        Alignment matrix = AlignmentFile.Read(_scratch["out/raxml/matrix.phy"]).Alignment;
        Assert.Equal(["deleted", "long", "short", "shifted", "other", "unread", "extra"], matrix.Names);
        Assert.Equal(new string('?', 50) + "MRVLEQYW", matrix.RowText(6));
        Assert.EndsWith(SmallLocus.Right + "????????", matrix.RowText(0), StringComparison.Ordinal);
        Assert.Contains("ignored notes.md", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_bad_locus_fails_the_run_unless_it_is_to_be_skipped()
    {
        _scratch.Write("loci/broken.fasta", ">a\nAC-GT\n>b\nAC\n");

        Tool.Run("run", _scratch["loci"], "--out", _scratch["out"]).Failed(1, "broken.fasta");
        Outcome skipping = Tool.Run("run", _scratch["loci"], "--skip-bad-loci", "--out", _scratch["out"]).Succeeded();
        Tool.Run("concat", _scratch["out"], "--out", _scratch["again"]).Succeeded();

        Assert.Contains("broken.fasta", skipping.Error, StringComparison.Ordinal);
        Assert.Contains("broken.fasta", _scratch.Read("again/summary.json"), StringComparison.Ordinal);
    }

    [Fact]
    public void Bare_ranges_and_a_repeated_file_are_refused()
    {
        Tool.Run("run", _scratch["loci"], "--regions", "2-3", "--out", _scratch["out"]).Failed(2, "locus column");
        Tool.Run("run", _scratch["loci"], _scratch["loci/a.fasta"], "--out", _scratch["out"])
            .Failed(1, "a.fasta", "twice");
    }

    [Theory]
    [InlineData("--treat auto")]
    [InlineData("--treat pics-ord --weights eigenvalue --axes 3")]
    [InlineData("--treat inaase")]
    [InlineData("--treat indels --trim entropy,stationary")]
    public void Concat_of_separate_results_is_the_folder_of_one_run(string options)
    {
        string[] loci =
        [
            Repository.Shared("data/marked/carpoligna_LSU_22.nex"),
            _scratch["loci/a.fasta"],
            _scratch["loci/b.fasta"],
        ];
        Tool.Run(["run", .. loci, .. options.Split(' '), "--out", _scratch["whole"]]).Succeeded();
        Tool.Run(["run", loci[0], .. options.Split(' '), "--out", _scratch["first"]]).Succeeded();
        Tool.Run(["run", .. loci[1..], .. options.Split(' '), "--out", _scratch["rest"]]).Succeeded();

        Tool.Run("concat", _scratch["first"], _scratch["rest"], "--out", _scratch["joined"]).Succeeded();

        Folders.AssertSame(_scratch["whole"], _scratch["joined"]);
    }

    [Fact]
    public void Concat_takes_alignments_whole()
    {
        Tool.Run("concat", _scratch["loci/b.fasta"], _scratch["loci/a.fasta"], "--out", _scratch["out"]).Succeeded();

        Assert.Equal(
            $"MKILDEFW{SmallLocus.Left}AT------AA{SmallLocus.Right}",
            AlignmentFile.Read(_scratch["out/raxml/matrix.phy"]).Alignment.RowText(1));
    }

    [Fact]
    public void The_real_loci_give_203_taxa_that_RAxML_and_IQ_TREE_accept()
    {
        string raxml = OutsideProgram.Require("raxmlHPC");
        string iqtree = OutsideProgram.Require("iqtree2", "iqtree3", "iqtree");
        Tool.Run("run", Repository.Shared("data/loci"), "--for", "raxml,iqtree", "--out", _scratch["out"]).Succeeded();

        Assert.StartsWith("203 ", _scratch.Read("out/raxml/matrix.phy"), StringComparison.Ordinal);
        Assert.Contains(
            "can be read by RAxML",
            OutsideProgram.Run(
                _scratch["out/raxml"], raxml,
                "-f", "c", "-m", "PROTGAMMALG", "-s", "matrix.phy", "-q", "partitions.txt", "-n", "check")
                .Succeeded().Output,
            StringComparison.Ordinal);

        // Given by -s, the matrix is read once, not for each of its 40 charsets, which takes a minute.
        _scratch.Write(
            "out/iqtree/once.nex",
            _scratch.Read("out/iqtree/partitions.nex").Replace("protein.phy:", "", StringComparison.Ordinal));
        // By that line IQ-TREE has read and checked every partition; the search itself would take an hour.
        string log = OutsideProgram.RunUntil(
            "Degree of missing data", _scratch["out/iqtree"], iqtree,
            "-s", "protein.phy", "-st", "AA", "-p", "once.nex");
        Assert.Contains("203 sequences", log, StringComparison.Ordinal);
    }
}
