using Gleaner.Analysis;

namespace Gleaner.Tests.Analysis;

public class LocusFilesTests
{
    private const string Fasta = ">a\nACGT\n>b\nACGA\n";

    private readonly List<string> _said = [];

    [Fact]
    public void A_folders_files_are_judged_by_content()
    {
        Assert.Equal(6, Names(Repository.Case("folder-extensions")).Length);
        Assert.Empty(_said);
    }

    [Fact]
    public void What_a_tree_program_left_is_no_locus()
    {
        Assert.Equal(["g1.fasta", "g3.fasta"], Names(Repository.Case("tree-leftovers")));
        Assert.Contains("g1.fasta.uniqueseq.phy", Assert.Single(_said), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("g1.fasta-gb", Fasta, false)]
    [InlineData("g1.fasta.clipkit", Fasta, false)]
    [InlineData("g1.trimal", Fasta, false)]
    [InlineData("g1.fasta~", Fasta, false)]
    [InlineData("x.raxml.reduced.phy", "2 4\na ACGT\nb ACGA\n", false)]
    [InlineData("parts.nex", "#nexus\nbegin sets; charset a = 1-4; end;\n", false)]
    [InlineData("x.run1.t", "#NEXUS\nbegin trees; tree a = (a,b); end;\n", false)]
    [InlineData("x.trees", "2 1\n(a,b);\n", false)]
    [InlineData("x.lnf", "1 2\nSite_Lh -1.5 -2.5\n", false)]
    [InlineData("notes", "; no alignment\n", false)]
    [InlineData("empty", "", false)]
    [InlineData("g10", Fasta, true)]
    [InlineData("g2.txt", "2 4\na ACGT\nb ACGA\n", true)]
    [InlineData("g2.dat", "#NEXUS\nbegin data;\n", true)]
    [InlineData("damaged.fasta", "ACGT\n", true)]
    public void Each_other_file_is_a_locus_or_is_named(string name, string text, bool isLocus)
    {
        using var scratch = new Scratch();
        scratch.Write("g1.fasta", Fasta);
        scratch.Write(name, text);

        Assert.Equal(isLocus, Names(scratch.Folder).Contains(name));
        Assert.Equal(!isLocus, _said.Exists(line => line.Contains($"ignored {name}", StringComparison.Ordinal)));
    }

    private string[] Names(string folder) =>
    [
        .. LocusFiles.Expand([folder], new WorkContext { OnNote = _said.Add, OnWarning = _said.Add })
            .Select(file => Path.GetFileName(file)),
    ];
}
