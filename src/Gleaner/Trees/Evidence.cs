using System.Numerics;
using Gleaner.Export.Models;
using Gleaner.Phylogeny;

namespace Gleaner.Trees;

/// <summary>
/// Removes the branches that a program made only because it must resolve every node. It makes the same ones in every
/// gene, so a species tree would take them for evidence.
/// </summary>
internal static class Evidence
{
    // Each of a branch's three arrangements has a third before any gene is seen.
    private const double LeastPosterior = 0.34;

    public static Tree InLikelihoodTree(Tree tree, MatrixFacts matrix, TaxonLabels labels)
    {
        double sites = EmptyBranches.Sites(matrix, tree.Clades().Sum(clade => clade.KnownLength));
        return Without(tree, matrix, labels, branch => branch.Clade.Length * sites < EmptyBranches.FewestChanges);
    }

    public static Tree InSpeciesTree(Tree tree, MatrixFacts matrix, TaxonLabels labels) => Without(
        tree, matrix, labels, branch => branch.Clade.Label.Length > 0 && !(branch.Support >= LeastPosterior));

    private static Tree Without(
        Tree tree, MatrixFacts matrix, TaxonLabels labels, Func<TreeSplits.Branch, bool> isEmpty)
    {
        TreeSplits splits = labels.SplitsOf(tree);
        BigInteger[] equal = [.. matrix.Equal.Select(group => labels.SetOf(group) & splits.Taxa)];
        bool DividesEqualRows(BigInteger below) =>
            equal.Any(group => !(below & group).IsZero && (below & group) != group);

        HashSet<Tree> removed = [.. splits.Branches
            .Where(branch => !branch.Clade.IsTip && (isEmpty(branch) || DividesEqualRows(branch.Below)))
            .Select(branch => branch.Clade)];
        return tree.Collapse(removed.Contains);
    }
}
