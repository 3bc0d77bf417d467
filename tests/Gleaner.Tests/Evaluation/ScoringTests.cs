using System.Globalization;
using Gleaner.Evaluation;
using Gleaner.Trees.Comparing;

namespace Gleaner.Tests.Evaluation;

public sealed class ScoringTests
{
    private const string Truth = "((T1:0.1,T2:0.2):1e-06,(T3:0.1,T4:0.1):0.3,(T5:0.1,(T6:0.1,T10:0.1):0.1):0.1);";

    [Theory]
    [InlineData("(T10,T6,(T5,((T2,T1),(T4,T3))));")]
    [InlineData("((T1,T2),(T3,T4),(T6,(T5,T10)));")]
    [InlineData("(T1,T3,(T2,(T4,(T5,(T6,T10)))));")]
    [InlineData("((T1,T10),(T3,T6),(T5,(T2,T4)));")]
    public void The_error_is_iqtrees_robinson_foulds_distance(string inferred)
    {
        using var scratch = new Scratch();
        string program = OutsideProgram.Require("iqtree2", "iqtree3", "iqtree");
        string[] trees = [scratch.Write("truth", Truth), scratch.Write("inferred", inferred)];
        OutsideProgram.Run(scratch.Folder, program, ["-rf", .. trees, "-pre", "out"]).Succeeded();
        double distance =
            double.Parse(scratch.Read("out.rfdist").TrimEnd().Split(' ')[^1], CultureInfo.InvariantCulture);

        Assert.Equal(100 * distance / 8, Splits.Error(Truth, inferred));
    }

    [Fact]
    public void A_tree_that_lacks_a_taxon_is_refused() =>
        Assert.Throws<InputException>(() => Splits.Error(Truth, "((T1,T2),(T3,T4),(T5,T6));"));

    [Fact]
    public void Differences_are_paired() =>
        Assert.Equal("+2.00 ± 0.58", Estimate.OfDifference([11, 52, 93], [10, 50, 90]).ToString());
}
