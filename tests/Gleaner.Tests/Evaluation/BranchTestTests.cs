using System.Globalization;
using System.Text.RegularExpressions;
using Gleaner.Alignments;
using Gleaner.Evaluation.Simulation;
using Gleaner.Evaluation.Tuning.Branches;

namespace Gleaner.Tests.Evaluation;

public sealed partial class BranchTestTests
{
    private const string Constant = "ACGTACGTACGTACGTACGTACGTACGTACGTACGTACGT";

    private static readonly Tree Quartet = new("", 0, Leaf(1), Leaf(2), new Tree("", 0.02, Leaf(3), Leaf(4)));

    [Fact]
    public void The_likelihoods_of_a_tree_and_its_interchanges_are_iqtrees()
    {
        string program = OutsideProgram.Require("iqtree2", "iqtree3", "iqtree");
        var random = new Random(1);
        byte[][] sites = [.. Enumerable.Range(0, 50).Select(_ => random.GetItems<byte>([0, 0, 0, 1, 2, 3, 4], 5))];
        double ByIqTree(int sister, int second, int third)
        {
            using var scratch = new Scratch();
            scratch.Write("in.fasta", string.Concat(Enumerable.Range(0, 5).Select(row =>
                $">T{row + 1}\n{string.Concat(sites.Select(site => "ACGT-"[site[row]]))}\n")));
            scratch.Write("in.nwk", Quintet(sister, second, third).Newick());
            OutsideProgram.Run(
                scratch.Folder, program, "-s", "in.fasta", "-te", "in.nwk", "-blfix", "-m", "K2P{4}+G4{0.5}")
                .Succeeded();
            return double.Parse(
                LogLikelihood().Match(scratch.Read("in.fasta.iqtree")).Groups[1].Value, CultureInfo.InvariantCulture);
        }

        var tree = new FixedTree(Quintet(2, 3, 4));
        using var pruning = new Pruning(tree, MarkovModel.Of(SequenceType.Dna), MarkovModel.GammaRates(0.5), sites);
        double whole = pruning.Raise();
        pruning.Lower(fits: false);
        double[][] forms = pruning.Interchanges(tree.Inner[^1], [0.07]);

        Assert.Equal(ByIqTree(2, 3, 4), whole, 0.01);
        Assert.Equal(whole, forms[0][0], 0.01);
        Assert.Equal(ByIqTree(3, 2, 4), forms[1][0], 0.01);
    }

    [Theory]
    [InlineData("CCAA", null, 0)]
    [InlineData("CACA", null, 1)]
    [InlineData("AAAA", null, 2.0 / 3)]
    [InlineData("AAAA", new byte[] { 1, 1, 0, 0 }, 0)]
    [InlineData("AAAA", new byte[] { 1, 0, 0, 1 }, 1)]
    public void A_branch_loses_where_the_columns_or_the_characters_favour_an_interchange(
        string column, byte[]? states, double expected)
    {
        var alignment = Alignment.FromStrings(
            ["T1", "T2", "T3", "T4"],
            column.Select((residue, row) => Constant + "GGGG".Remove(row, 1).Insert(row, "A") + residue + residue),
            SequenceType.Dna);

        (double length, double error) =
            Assert.Single(new BranchTest(Quartet, alignment).Errors(states is null ? [] : [new("gap", states)]));

        Assert.Equal(0.02, length);
        Assert.Equal(expected, error, 0.02);
    }

    [Fact]
    public void Weighted_short_branches_have_the_usual_mean()
    {
        var more = new ShortBranches();
        var tree = new FixedTree(Tree.Draw(3000, 1, new Random(1), more));
        double[] lengths = Array.ConvertAll(tree.Inner, node => tree.Lengths[node]);

        Assert.InRange(lengths.Average(), 0.7, 0.8);
        Assert.Equal(1, lengths.Average(more.Weight), 0.04);
        Assert.Equal(1, lengths.Average(length => length * more.Weight(length)), 0.06);
    }

    private static Tree Leaf(int taxon) => new($"T{taxon}", 0.1 * taxon);

    private static Tree Quintet(int sister, int second, int third) =>
        new("", 0, Leaf(third), Leaf(5), new Tree("", 0.15, Leaf(second), new Tree("", 0.07, Leaf(1), Leaf(sister))));

    [GeneratedRegex(@"Log-likelihood of the tree: (\S+)")]
    private static partial Regex LogLikelihood();
}
