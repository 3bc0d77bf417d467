using System.Numerics;
using Gleaner.Phylogeny;
using static Gleaner.Tests.Phylogeny.RandomTrees;

namespace Gleaner.Tests.Phylogeny;

public sealed class RootingTests
{
    [Fact]
    public void Any_side_of_a_branch_can_be_the_outgroup_and_paths_and_labels_stay()
    {
        var random = new Random(1);
        for (int round = 0; round < 200; round++)
        {
            Tree tree = Draw(random, random.Next(4, 14));
            List<Tree> clades = tree.Clades();
            HashSet<string> side = [.. clades[random.Next(clades.Count - 1)].Tips()];
            HashSet<string> outgroup = random.Next(2) == 0 ? side : [.. tree.Tips().Except(side)];

            (Tree rooted, bool isExact) = Rooting.OnOutgroup(Rooting.AtMidpoint(tree), outgroup.Contains);

            Assert.True(isExact);
            Assert.Equal(2, rooted.Children.Count);
            Assert.Contains(rooted.Children, child => outgroup.SetEquals(child.Tips()));
            AssertSameUnrooted(tree, Rooting.Ladderize(rooted));
        }
    }

    [Fact]
    public void The_midpoint_is_as_far_from_the_farthest_tip_on_each_side()
    {
        static double Height(Tree tree) =>
            tree.Fold<double>((clade, within) => clade.Length + within.DefaultIfEmpty().Max());
        var random = new Random(2);
        for (int round = 0; round < 200; round++)
        {
            Tree tree = Draw(random, random.Next(3, 14), longest: 1);

            Tree rooted = Rooting.AtMidpoint(tree);

            TreeSplits splits = SplitsOf(tree);
            double longest = splits.PathLengths(splits.Taxa).Max();
            Assert.All(rooted.Children, child => Assert.Equal(longest / 2, Height(child), 1e-9));
            AssertSameUnrooted(tree, rooted);
        }
    }

    [Fact]
    public void A_scattered_outgroup_makes_no_new_branch()
    {
        (Tree rooted, bool isExact) =
            Rooting.OnOutgroup(Newick.Parse("((x,y)1,(a,b)2,(z,(c,d)3)4);"), name => name[0] >= 'x');

        Assert.False(isExact);
        Assert.Equal("((x,y)1,((a,b)2,(z,(c,d)3)4)1);", Newick.Write(Rooting.Ladderize(rooted)));
    }

    private static void AssertSameUnrooted(Tree expected, Tree actual)
    {
        static IEnumerable<(BigInteger, string)> Labels(TreeSplits tree) => tree.Branches
            .Where(branch => branch.Clade is { IsTip: false, Label.Length: > 0 })
            .Select(branch => (TreeSplits.Side(branch.Below, tree.Taxa), branch.Clade.Label)).Distinct().Order();
        (TreeSplits before, TreeSplits after) = (SplitsOf(expected), SplitsOf(actual));

        Assert.Equal(Labels(before), Labels(after));
        Assert.Equal(before.PathLengths(before.Taxa), after.PathLengths(after.Taxa), (a, b) => Math.Abs(a - b) < 1e-9);
    }
}
