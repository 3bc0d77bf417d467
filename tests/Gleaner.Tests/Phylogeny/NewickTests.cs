using System.Numerics;
using Gleaner.Phylogeny;

namespace Gleaner.Tests.Phylogeny;

public sealed class NewickTests
{
    [Theory]
    [InlineData("((a:1,b:0.25)95/61:1e-06,c,d);", "((a:1,b:0.25)95/61:0.000001,c,d);")]
    [InlineData(
        "\uFEFF[&R] ( a_1 :1 [x],\r\n ('it''s (b)',Bus alba)[&p=1]:2):0.0",
        "(a_1:1,('it''s (b)','Bus alba'):2);")]
    [InlineData("((a,b)'[pp1=0.9;q1=0.5]':1,c,d);", "((a,b)'[pp1=0.9;q1=0.5]':1,c,d);")]
    public void A_tree_is_read_and_written_again(string text, string written) =>
        Assert.Equal(written, Newick.Write(Newick.Parse(text)));

    [Theory]
    [InlineData("", "found 0")]
    [InlineData("(a,b);(a,b);", "found 2")]
    [InlineData(">a\nACGT", "line 1: expected a tree")]
    [InlineData("((a,b),\nc", "line 2: expected a comma or ), but found the end")]
    [InlineData("(a,b));", "expected the ;")]
    [InlineData("(a,,b);", "the name of a tip")]
    [InlineData("(a:x,b);", "length of a branch, but found 'x'")]
    [InlineData("('a,b);", "never closes")]
    [InlineData("(a[,b);", "never closes")]
    public void What_is_not_one_tree_is_refused_with_its_place(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Newick.Parse(text, "my.tre")).Message);

    [Fact]
    public void A_ladder_of_any_depth_is_walked()
    {
        string ladder = $"{new string('(', 50_000)}a{string.Concat(Enumerable.Repeat(",b)", 50_000))};";

        Assert.Equal(
            ladder.Replace('b', 'c'), Newick.Write(Newick.Parse(ladder).Rename(name => name.Replace('b', 'c'))));
    }

    [Fact]
    public void Branches_are_collapsed_and_tips_are_removed()
    {
        Tree tree = Newick.Parse("(((a:1,b:2)x:0,c:3)y:4,d:5,e:6);");

        Assert.Equal("((a:1,b:2,c:3)y:4,d:5,e:6);", Newick.Write(tree.Collapse(clade => clade.Length == 0)));
        Assert.Equal("(b:6,d:5,e:6);", Newick.Write(tree.Keep(name => name is not ("a" or "c"))!));
    }

    [Fact]
    public void Splits_and_paths_do_not_depend_on_the_root()
    {
        static TreeSplits Of(string text) => TreeSplits.Of(Newick.Parse(text), name => name[0] - 'a');
        TreeSplits first = Of("((a:1,b:1)90:2,c:1,(d:1,e:1)40/7:3);");
        TreeSplits second = Of("(e:0.5,(d:1,(c:1,(b:1,a:1):2):3):0.5);");

        Assert.Equal<BigInteger>([0b11000, 0b11100], first.Splits(first.Taxa).Order());
        Assert.Equal(first.Splits(first.Taxa), second.Splits(second.Taxa));
        Assert.Equal<BigInteger>([0b11100], first.Splits(first.Taxa, leastSupport: 50));
        Assert.Equal([4, 7, 5], second.PathLengths(0b10101));
    }
}
