using System.Globalization;
using System.Numerics;
using Gleaner.Phylogeny;
using Gleaner.Trees;
using static Gleaner.Tests.Phylogeny.RandomTrees;

namespace Gleaner.Tests.Trees;

/// <summary><c>trees</c> with the real IQ-TREE.</summary>
public sealed class RealTreeTests
{
    private static string[] Quick => ["--iqtree", OutsideProgram.Require("iqtree2"), "--fast"];

    [Fact]
    public void The_trees_are_the_true_one_rooted_on_the_outgroup_under_the_users_names()
    {
        string[] names = ["Aus alba (it's \"A\")", "Aus alba [it's :A;]", "Müller <b>", "12", "Bus,c", "far one"];
        var random = new Random(3);
        Tree truth = Draw(random, names.Length, 0.04, 0.06);
        using var bench = TreeBench.Of(
            [Evolve(random, truth, 500), Evolve(random, truth, 500)], row => names[row], "--outgroup", "far one");

        bench.Run([.. Quick, "--support"]).Succeeded();

        foreach (Tree tree in Newick.ParseAll(bench["genes.trees"] + bench["concatenated.tre"]))
        {
            TreeSplits splits = TreeSplits.Of(tree, name => Array.IndexOf(names, name));
            Assert.Equal(SplitsOf(truth).Splits(splits.Taxa), splits.Splits(splits.Taxa, leastSupport: 90));
            Assert.Equal(["far one"], tree.Children.Where(child => child.IsTip).Select(child => child.Label));
        }

        Assert.Matches(@"\)100/100/\d+(\.\d)?:", bench["concatenated.tre"]);
    }

    [Fact]
    public void No_tree_resolves_equal_rows_whatever_astral_makes_of_them()
    {
        var random = new Random(4);
        Tree truth = Draw(random, 5, 0.03, 0.06);
        using var bench = TreeBench.Of(Enumerable.Range(0, 5).Select(_ => Evolve(random, truth, 300))
            .Select(rows => (string[])[.. rows, rows[4], rows[4], rows[4]]));
        string astral = bench.Astral(tree: "((((t4,t5)1,t6)1,t7)0.9,(t0,t1)0.333333,(t2,t3)-nan);");

        bench.Run([.. Quick, "--astral", astral]).Succeeded();

        BigInteger equal = 0b11110000;
        Assert.All(Newick.ParseAll(bench["genes.trees"] + bench["concatenated.tre"]).Select(SplitsOf), tree =>
        {
            Assert.All(tree.Splits(tree.Taxa), split => Assert.True((split & equal) == 0 || (split & equal) == equal));
            Assert.Contains(equal, tree.Splits(tree.Taxa));
        });
        Assert.Equal([equal], SplitsOf(bench.Tree("species.tre")).Splits(0b11111111));
    }

    [Theory]
    [InlineData("GTR+G")]
    [InlineData("JC+ASC")]
    public void A_branch_with_one_change_stays_and_one_with_none_goes(string model)
    {
        // Each row has ten changes of its own, and the first two share one more.
        string[] rows = [.. Enumerable.Range(0, 6).Select(row => string.Concat(Enumerable.Range(0, 61).Select(site =>
            "ACGT"[(site + (site / 10 == row || (site == 60 && row < 2) ? 1 + (site % 3) : 0)) % 4])))];
        string constant = model == "GTR+G" ? string.Concat(Enumerable.Repeat("ACGTTGCA", 200)) : "";
        using var bench = TreeBench.Of([[.. rows.Select(row => row + constant)]], null, "--regions", "none");

        Outcome run = bench.Run([.. Quick, "--dna-model", model]).Succeeded();

        Assert.Equal([(BigInteger)0b111100], SplitsOf(bench.Tree("concatenated.tre")).Splits(0b111111));
        Assert.Contains("rooted at their midpoints", run.Error);
    }

    [Theory]
    [InlineData("format-1")]
    [InlineData("format-2")]
    public void A_folder_of_an_earlier_format_gives_trees_and_is_left_as_it_is(string format)
    {
        using var scratch = new Scratch();
        string result = Repository.File($"tests/Gleaner.Tests/Results/{format}");

        Tool.Run(["trees", result, "--out", scratch["trees"], "--against", "untouched", .. Quick]).Succeeded();

        Assert.True(Newick.Parse(scratch.Read("trees/against/untouched/concatenated.tre")).Tips().Length >= 4);
        Assert.False(File.Exists(Path.Combine(result, "methods.txt")));
    }

    [Fact]
    public void A_row_that_the_cleaning_removed_is_back_in_the_untouched_loci_and_one_of_the_user_is_not()
    {
        var random = new Random(7);
        string[] rows = Evolve(random, Draw(random, 7), 300);
        rows[6] = rows[6][..30] + new string('-', 270);
        using var bench = TreeBench.Of(
            [rows], null, "--residue-overlap", "0.5", "--row-overlap", "0.5", "--drop-rows", "t0");

        bench.Run([.. Quick, "--against", "untouched"]).Succeeded();

        Assert.Equal([1, 2, 3, 4, 5], bench.Tree("concatenated.tre").Tips().Select(NumberOf).Order());
        Assert.Equal(
            [1, 2, 3, 4, 5, 6], bench.Tree("against/untouched/concatenated.tre").Tips().Select(NumberOf).Order());
    }

    [Fact]
    public void Step_matrices_are_left_out_with_a_warning()
    {
        using var scratch = new Scratch();
        var run = FinishedRun.Of(
            scratch, "run", Repository.File("examples/loci/gene8.fasta"), "--treat", "inaase", "--for", "paup");

        Outcome trees = Tool.Run(["trees", run.Folder, .. Quick]).Succeeded();

        Assert.Contains("IQ-TREE takes no step matrix", trees.Error);
        Assert.Equal(run.Taxa, Newick.Parse(run.Text("trees/concatenated.tre")).Tips().Length);
    }

    [Fact]
    public void Gene_concordance_is_that_of_iqtree()
    {
        using var scratch = new Scratch();
        var random = new Random(5);
        Tree species = Draw(random, 9).Relabel(clade => clade.IsTip ? clade.Label : "");
        Tree[] genes = [.. Enumerable.Range(0, 40).Select(gene => Rooting.Unroot(
            (gene % 2 == 0 ? species : Draw(random, 9)).Keep(tip => NumberOf(tip) < 4 || random.Next(3) > 0)!))];
        scratch.Write("species.tre", Newick.Write(species));
        scratch.Write("genes.trees", string.Join('\n', genes.Select(gene => Newick.Write(gene))));
        string iqTree = OutsideProgram.Require("iqtree2");
        OutsideProgram.Run(scratch.Folder, iqTree, "-t", "species.tre", "--gcf", "genes.trees", "--prefix", "x")
            .Succeeded();
        TreeSplits ours = SplitsOf(species);
        ILookup<BigInteger, string> theirs = SplitsOf(Newick.Parse(scratch.Read("x.cf.tree"))).Branches
            .ToLookup(branch => TreeSplits.Side(branch.Below, ours.Taxa), branch => branch.Clade.Label);

        Dictionary<Tree, double> factors = Concordance.OfGenes(ours, genes.Select(SplitsOf));

        Assert.Equal(6, factors.Count);
        Assert.All(ours.Branches.Where(branch => factors.ContainsKey(branch.Clade)), branch => Assert.Equal(
            double.Parse(theirs[TreeSplits.Side(branch.Below, ours.Taxa)].Single(), CultureInfo.InvariantCulture),
            factors[branch.Clade],
            0.06));
    }

    [Fact]
    public void The_cleaning_is_better_where_errors_are_planted()
    {
        var random = new Random(6);
        Tree truth = Draw(random, 10, 0.01, 0.02);
        string[] Planted(string[] rows)
        {
            // Two distant rows share one foreign stretch, as a contaminant would give them.
            string foreign = random.GetString("ACGT", 70);
            foreach (int row in Rooting.AtMidpoint(truth).Children.Select(side => NumberOf(side.Tips()[0])))
            {
                rows[row] = rows[row][..200] + foreign + rows[row][270..];
            }

            return rows;
        }

        using var bench = TreeBench.Of([.. Enumerable.Range(0, 8).Select(_ => Planted(Evolve(random, truth, 600)))]);
        string reference = bench.Scratch.Write("true.tre", Newick.Write(truth));

        Outcome run =
            bench.Run([.. Quick, "--against", "untouched", "--reference", reference, "--no-concatenated"]).Succeeded();

        Assert.Contains("are better with Gleaner's cleaning than with the uncleaned loci", run.Error);
        Assert.Equal(["better", ""], bench.Table("comparison.tsv").Select(cleaning => cleaning["verdict"]));
    }
}
