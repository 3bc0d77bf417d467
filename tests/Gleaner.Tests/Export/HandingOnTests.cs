using System.Diagnostics;
using Gleaner.Alignments;
using Gleaner.Export;
using Gleaner.Phylogeny;
using Gleaner.Tests.Analysis;
using Gleaner.Tests.Phylogeny;
using static Gleaner.Tests.Export.Matrices;

namespace Gleaner.Tests.Export;

/// <summary>The scripts ask each program in its own way, and leave trees that are right to hand on.</summary>
public sealed class HandingOnTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("iqtree", "named.tre", "-fast")]
    [InlineData("genes", "genes.named.trees", "-fast")]
    [InlineData("raxml", "named.tre", "-f E -e 10")]
    [InlineData("mrbayes", "named.tre", "ngen=20 samplefreq=5")]
    public void The_users_names_come_back(string target, string file, string quick)
    {
        string[] names = ["Aus alba (it's 1)", "Aus_alba", "Müller & [Co]", "b:\\1", "e"];
        Alignment plain = Plain().Alignment;
        using var result = new Exported(
            new ExportOptions { GeneTrees = true }, Locus("its", plain.WithRows(names, plain.Rows)));

        TreePrograms.Script(result[""], target, quick.Split(' ')).Succeeded();

        string text = result.Read($"{target}/{file}");
        Assert.All(names, name => Assert.Contains(Newick.Quote(name), text));
        Assert.True(target == "mrbayes" || Newick.Parse(text).Tips().ToHashSet().SetEquals(names));
    }

    [Theory]
    [InlineData("iqtree")]
    [InlineData("raxml")]
    public void No_gene_tree_resolves_equal_rows(string target)
    {
        OutsideProgram.Require(target == "raxml" ? "raxmlHPC" : "iqtree2");
        var random = new Random(1);
        string[] rows = RandomTrees.Evolve(random, RandomTrees.Draw(random, 5, 0.05, 0.06), 300);
        string input = _scratch.Write("g.fasta", Evolved.Fasta([.. rows, rows[4], rows[4], rows[4]]));
        var run = FinishedRun.Of(_scratch, "run", input, "--gene-trees", "--for", target);

        OutsideProgram.Run(TreePrograms.Starting(run.Folder, "genes", ["-fast"])).Succeeded();

        TreeSplits tree = RandomTrees.SplitsOf(Newick.Parse(run.Text("genes/genes.trees")));
        Assert.Equal(3, tree.Splits(tree.Taxa).Count);
        Assert.Contains(0b11110000, tree.Splits(tree.Taxa));
    }

    [Fact]
    public void The_removed_constant_columns_reach_iqtree_and_give_the_length_of_the_whole_alignment()
    {
        static double Length(string tree) => Newick.Parse(tree).Clades().Sum(clade => clade.KnownLength);
        var variable = FinishedRun.Of(_scratch, "run", Repository.Case("core-genome.fasta"), "--variable");
        var whole = FinishedRun.Of(_scratch, "run", Repository.Case("core-genome.fasta"));

        TreePrograms.Script(variable.Folder, "iqtree", "-fast").Succeeded();
        TreePrograms.Script(whole.Folder, "iqtree", "-fast").Succeeded();
        Tool.Run("trees", variable.Folder, "--fast", "--iqtree", OutsideProgram.Require("iqtree2")).Succeeded();

        Assert.Contains("-fconst 498,459,490,452", variable.Text("iqtree/tree.log"));
        double expected = Length(whole.Text("iqtree/tree.treefile"));
        Assert.Equal(expected, Length(variable.Text("iqtree/tree.treefile")), 0.02 * expected);
        Assert.Equal(expected, Length(variable.Text("trees/concatenated.tre")), 0.02 * expected);
    }

    [Fact]
    public void Beside_other_partitions_the_constant_columns_are_named_in_a_warning()
    {
        string twin = _scratch.Write("twin.fasta", File.ReadAllText(Repository.Case("core-genome.fasta")));

        var run = FinishedRun.Of(
            _scratch, "run", Repository.Case("core-genome.fasta"), twin, "--variable", "--gene-trees");

        Assert.Contains("too long, since IQ-TREE takes the removed constant columns (996,918,980,904", run.Said);
        Assert.All(run.Table("genes/genes.tsv"), gene => Assert.EndsWith("-fconst 498,459,490,452", gene[3]));
    }

    [Theory]
    [InlineData("iqtree")]
    [InlineData("raxml")]
    public void The_star_of_a_spanning_deletion_reaches_no_program(string target)
    {
        var run = FinishedRun.Of(_scratch, "run", Repository.Case("star-snps.fasta"));

        Assert.Equal(run.Taxa, TreePrograms.Run(run.Folder, target).Length);
    }

    [Fact]
    public void A_threaded_raxml_is_preferred()
    {
        using var result = new Exported(Plain());
        string mock = TreePrograms.Mock(_scratch, "echo \"${0##*/}\"");
        File.Copy(mock, _scratch["raxmlHPC-AVX2"]);
        File.Copy(mock, _scratch["raxmlHPC-PTHREADS-AVX2"]);
        ProcessStartInfo start = TreePrograms.Starting(result[""], "raxml", ["-T", "8"]);
        start.Environment["PATH"] = $"{_scratch.Folder}:{start.Environment["PATH"]}";

        Assert.Equal("raxmlHPC-PTHREADS-AVX2\n", OutsideProgram.Run(start).Succeeded().Output);
    }

    [Theory]
    [InlineData("1.2.2", "--model partitions.txt")]
    [InlineData("2.0.0", "--model DNA")]
    public void RaxmlNg_chooses_the_model_from_version_2(string version, string model)
    {
        using var result = new Exported(new ExportOptions { DnaModel = "auto" }, Plain());
        string mock = TreePrograms.Mock(_scratch, $"echo \"RAxML-NG v. {version} released; $*\"");

        Assert.Contains(model, OutsideProgram.Run(TreePrograms.Starting(result[""], "raxml-ng", [], mock)).Output);
    }

    [Fact]
    public void Paup_gets_dna_with_indels_also_as_dna()
    {
        using var result = new Exported(
            new ExportOptions { Targets = ["paup"] }, Plain().With(Coded(Gleaner.Coding.CodingMethod.Indels, "00111")));

        Assert.Contains("DATATYPE=DNA SYMBOLS=\"01\"", result.Read("paup/dna.nex"));
        Assert.Equal(result.Row("paup/matrix.nex", "e"), result.Row("paup/dna.nex", "e"));
        Assert.Equal(4, TreePrograms.ValidateNexus(result["paup"]));
    }

    public void Dispose() => _scratch.Dispose();
}
