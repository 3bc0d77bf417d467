using System.Numerics;
using Gleaner.Phylogeny;

namespace Gleaner.Trees;

/// <summary>Where a tree's root came from.</summary>
internal enum RootKind
{
    Outgroup,

    /// <summary>No branch divides the outgroup from the rest, so the nearest to that was taken.</summary>
    NearOutgroup,

    Midpoint,
}

/// <summary>Roots trees on the outgroup, and at their midpoint where they have none of it.</summary>
internal sealed class TreeRoots(IReadOnlyList<string> outgroup, TaxonLabels labels)
{
    private readonly HashSet<string> _outgroup =
        [.. labels.Names.Where(name => outgroup.Contains(labels.TaxonOf(name)))];

    public IReadOnlyList<string> Outgroup => outgroup;

    /// <param name="tree">An unrooted tree.</param>
    /// <param name="genes">Gene trees, whose lengths find the midpoint of a species tree that lacks some.</param>
    public (Tree Tree, RootKind Kind) Root(Tree tree, params IReadOnlyList<Tree> genes)
    {
        string[] tips = tree.Tips();
        if (tips.Any(_outgroup.Contains) && !tips.All(_outgroup.Contains))
        {
            (Tree rooted, bool isExact) = Rooting.OnOutgroup(tree, _outgroup.Contains);
            return (Rooting.Ladderize(rooted), isExact ? RootKind.Outgroup : RootKind.NearOutgroup);
        }

        if (tree.Clades().Any(clade => clade.IsTip && double.IsNaN(clade.Length)))
        {
            HashSet<string> side = [.. Rooting.AtMidpoint(WithLengthsOf(genes, tree)).Children[0].Tips()];
            return (Rooting.Ladderize(Rooting.OnOutgroup(tree, side.Contains).Tree), RootKind.Midpoint);
        }

        return (Rooting.Ladderize(Rooting.AtMidpoint(tree)), RootKind.Midpoint);
    }

    /// <summary>Gives each branch its mean length in the gene trees that have it.</summary>
    private Tree WithLengthsOf(IReadOnlyList<Tree> genes, Tree tree)
    {
        Dictionary<Tree, BigInteger> below =
            labels.SplitsOf(tree).Branches.ToDictionary(branch => branch.Clade, branch => branch.Below);
        (BigInteger Taxa, ILookup<BigInteger, double> Lengths)[] known =
            [.. genes.Select(labels.SplitsOf).Select(gene => (gene.Taxa, gene.Branches.ToLookup(
                branch => TreeSplits.Side(branch.Below, gene.Taxa), branch => branch.Clade.KnownLength)))];
        double MeanLength(Tree clade) => known
            .Select(gene => (gene.Lengths, Split: TreeSplits.Side(below[clade], gene.Taxa)))
            .SelectMany(gene => gene.Split.IsZero ? [] : gene.Lengths[gene.Split])
            .DefaultIfEmpty().Average();

        return tree.Fold<Tree>((clade, within) => new Tree(clade.Label, MeanLength(clade), within));
    }
}
