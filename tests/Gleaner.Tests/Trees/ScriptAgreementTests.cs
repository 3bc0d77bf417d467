using System.Numerics;
using System.Text.RegularExpressions;
using Gleaner.Phylogeny;
using Gleaner.Tests.Export;
using static Gleaner.Tests.Phylogeny.RandomTrees;

namespace Gleaner.Tests.Trees;

/// <summary>The scripts of a result and <c>gleaner trees</c> ask IQ-TREE the same, and hand on the same.</summary>
public sealed class ScriptAgreementTests
{
    [Fact]
    public void Both_collapse_the_same_branches()
    {
        // The stand-in's trees ignore the data, so they divide equal rows, and the short ones have too few changes.
        const int Genes = 12, Taxa = 14;
        var random = new Random(1);
        using var bench = TreeBench.Of(
            Enumerable.Range(0, Genes)
                .Select(_ => Evolve(random, Draw(random, Taxa), 300))
                .Select((rows, gene) => gene % 3 > 0 ? rows : [.. rows[..^3], rows[0], rows[0], rows[5]]),
            null,
            "--gene-trees",
            "--across",
            "none");
        for (int gene = 0; gene < Genes; gene++)
        {
            Tree tree = gene % 2 == 0 ? Draw(random, Taxa, 1e-6, 0.003) : Draw(random, Taxa, 0.0005, 0.002);
            Tree stretched = gene % 4 < 2 ? tree : new("", double.NaN, [.. tree.Children.Select(clade =>
                clade == tree.Children[0] ? new Tree(clade.Label, 2, [.. clade.Children]) : clade)]);
            bench.Scratch.Write($"answers/g{gene}", Newick.Write(stretched) + "\n");
        }

        string iqTree = bench.IqTree($"cp '{bench.Scratch["answers"]}'/\"${{search%-*}}\" tree.treefile");

        bench.Run("--iqtree", iqTree, "--astral", bench.Astral(), "--no-concatenated").Succeeded();
        OutsideProgram.Run(TreePrograms.Starting(bench.Result, "genes", [], iqTree)).Succeeded();

        static BigInteger[][] Splits(string trees) =>
            [.. Newick.ParseAll(trees).Select(SplitsOf).Select(tree => tree.Splits(tree.Taxa).Order().ToArray())];
        BigInteger[][] own = Splits(bench["genes.trees"]);
        Assert.Equal(own, Splits(bench.Scratch.Read("result/genes/genes.trees")));
        Assert.InRange(own.Sum(splits => splits.Length), Genes, Genes * (Taxa - 3) * 3 / 4);
    }

    [Theory]
    [InlineData("", "", "", "-s dna.phy -st DNA -m GTR\\+F\\+G")]
    [InlineData("GTR+F+G", "HKY+I", "", "-s dna.phy -st DNA -m HKY\\+I")]
    [InlineData("DNA, 1-", "DNA, 31-", "", "-p partitions.nex")]
    [InlineData("  charpartition", "  charset more = dna.phy:DNA, 1-9;\n  charpartition", "", "-p partitions.nex")]
    [InlineData("", "", "--sampling", "-p partitions.nex")]
    public void One_whole_partition_goes_without_the_partition_file_unless_the_user_needs_it(
        string written, string edited, string argument, string call)
    {
        using var bench = TreeBench.Simulated(1, 6, null, "--gene-trees");
        const string File = "result/genes/g0/partitions.nex";
        if (written.Length > 0)
        {
            bench.Scratch.Write(File, bench.Scratch.Read(File).Replace(written, edited, StringComparison.Ordinal));
        }

        bench.Run("--iqtree", bench.IqTree()).Succeeded();
        OutsideProgram.Run(TreePrograms.Starting(bench.Result, "genes", [argument], bench.IqTree())).Succeeded();

        Assert.Contains("-s dna.phy -st DNA -m GTR+F+G --prefix", bench.Calls[0]);
        Assert.Matches(call, bench.Calls[^1]);
        Assert.Single(Regex.Matches(bench.Calls[^1], " -[sp] "));
    }
}
