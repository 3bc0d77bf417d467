using Gleaner.Export.Models;
using Gleaner.Phylogeny;
using Gleaner.Trees;
using Gleaner.Trees.Comparing;

namespace Gleaner.Tests.Trees;

public sealed class ComparisonTests
{
    private const string Right = "(((a,b),c),d,(e,f));";
    private const string OneWrong = "(((a,c),b),d,(e,f));";
    private const string Failed = "failed";

    private static readonly TaxonLabels Labels = new(["a", "b", "c", "d", "e", "f"]);

    [Fact]
    public void The_change_and_its_error_are_those_of_a_paired_t_test()
    {
        // The differences are 1/3 five times and 0 once: t = 5, and 4.03 is enough with five degrees of freedom.
        TreeSet[] sets = [Set("gleaner", Six(Right)), Set("untouched", [.. Six(OneWrong)[1..], Right])];

        CleaningComparison comparison = Compare(sets);

        Estimate change = comparison.Deciding!.Change(0, 1);
        Assert.Equal(27.778, change.Mean, 0.001);
        Assert.Equal(5.556, change.StandardError, 0.001);
        Assert.Equal(4.032 * 5.556, comparison.Deciding.Margin(change), 0.01);
        Assert.Equal("better", Verdict.Of(comparison, sets, 0)!.Word);
        Assert.Null(Verdict.Of(comparison, sets, 1));
    }

    [Theory]
    [InlineData(OneWrong, 6, "worse")]
    [InlineData(OneWrong, 4, "no measurable difference")]
    [InlineData(null, 6, "worse")]
    [InlineData("(a,b,c,d,e,f);", 6, "worse")]
    [InlineData(Failed, 2, "no measurable difference")]
    public void A_rival_is_set_against_our_cleaning(string? tree, int genes, string verdict)
    {
        TreeSet[] sets = [Set("gleaner", Six(Right)), Set("gblocks", [.. Six(tree)[..genes], .. Six(Right)[genes..]])];

        CleaningComparison comparison = Compare(sets);

        Assert.Equal(verdict, Verdict.Of(comparison, sets, 1)!.Word);
        Assert.Equal(tree == Failed ? 4 : 6, comparison.Deciding!.Genes.Length);
    }

    [Fact]
    public void No_cleaning_wins_by_dropping_the_row_that_is_hard_to_place()
    {
        TreeSet[] sets = [Set("gleaner", Six("((a,b),d,(e,f));")), Set("untouched", Six("((a,b),d,((e,c),f));"))];

        CleaningComparison comparison = Compare(sets);

        Assert.Equal((100, 100), (comparison.Deciding!.Mean(0), comparison.Deciding.Mean(1)));
    }

    [Fact]
    public void No_cleaning_wins_by_being_its_own_reference_and_the_clades_that_differ_are_listed()
    {
        TreeSet[] sets = [Set("gleaner", Six(Right), Right), Set("untouched", Six(OneWrong), OneWrong)];

        var comparison = new CleaningComparison(sets, pooled: null, reference: null, residues: 1, Labels);

        Assert.Equal("no measurable difference", Verdict.Of(comparison, sets, 0)!.Word);
        Assert.Equal(
            [(true, "ab", true), (false, "ac", true)],
            comparison.Changes.Select(clade =>
                (clade.IsOwn, string.Concat(Labels.NamesIn(clade.Taxa)), clade.IsContradicted)));
    }

    [Fact]
    public void A_tip_is_outlying_in_the_one_gene_where_it_is_long_and_an_outgroup_in_none()
    {
        static Tree Gene(double a) => Newick.Parse($"(((a:{a},b:1):1,c:1):1,d:1,(e:1,f:12):1);");

        Assert.Equal([0, 1, double.NaN, 0], LongBranches.Count([Gene(1), Gene(30), null, Gene(2)]));
    }

    [Theory]
    [InlineData(9, "better", "misfit")]
    [InlineData(1, "no measurable difference", "")]
    public void Where_the_branching_is_equal_a_different_long_tip_in_each_gene_decides(
        int length, string word, string basis)
    {
        const string Sound = "(((a:1,b:1):1,c:1):1,d:1,(e:1,f:1):1);";
        string?[] stretched = [.. "abcdef".Select(tip => Sound.Replace($"{tip}:1", $"{tip}:{length}"))];
        TreeSet[] sets = [Set("gleaner", Six(Sound)), Set("untouched", stretched)];

        Verdict verdict = Verdict.Of(Compare(sets), sets, 0)!;

        Assert.Equal((word, basis), (verdict.Word, verdict.Basis));
    }

    [Fact]
    public void The_misfit_is_to_the_other_genes_whatever_their_rates()
    {
        static TreeSplits Gene(string text) => Labels.SplitsOf(Newick.Parse(text));
        TreeSplits[] genes = [Gene("((a:1,b:1):1,c:1,d:1);"), Gene("((a:5,b:5):5,c:5,d:5);")];
        TreeSplits other = Gene("((a:1,c:1):1,b:1,d:1);");

        // The distances 2, 3, 3, 3, 3, 2 and 3, 2, 3, 3, 2, 3 have a correlation of -0.5.
        Assert.Equal(0, Misfit.ToOtherGenes([genes], [15, 15])[0][0], 1e-9);
        Assert.Equal(150, Misfit.ToOtherGenes([[.. genes, other]], [15, 15, 15])[0][2], 1e-9);
    }

    [Theory]
    [InlineData("(a,b,(c,'e f'),(x,y));", null)]
    [InlineData("(a,b,(c,dd));", "the nearest")]
    [InlineData("(a,b,(c,d,a));", "'a' more than once")]
    [InlineData("#NEXUS\nbegin trees;", "line 1: expected a tree in Newick format")]
    public void A_reference_is_cut_to_the_taxa_or_refused(string text, string? reason)
    {
        using var scratch = new Scratch();
        Tree Read() => ReferenceTree.Read(
            scratch.Write("my.tre", text), new TaxonLabels(["a", "b", "c", "d", "e_f"]), WorkContext.Default);

        if (reason is null)
        {
            Assert.Equal("(a,b,(c,e_f));", Newick.Write(Read()));
        }
        else
        {
            Assert.Contains(reason, Assert.Throws<InputException>(Read).Message);
        }
    }

    private static string?[] Six(string? tree) => [.. Enumerable.Repeat(tree, 6)];

    private static TreeSet Set(string name, string?[] genes, string? joined = null) => new(
        name,
        [.. genes.Select(gene => new GeneOutcome(
            "gene",
            new MatrixFacts([], 0, 0, 0, [], 0),
            gene is null or Failed ? null : Newick.Parse(gene),
            null,
            gene is null ? null : "folder"))],
        joined is null ? null : Newick.Parse(joined),
        null);

    private static CleaningComparison Compare(TreeSet[] sets) => new(sets, Newick.Parse(Right), null, 1, Labels);
}
