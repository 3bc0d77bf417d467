using System.Numerics;
using Gleaner.Phylogeny;

namespace Gleaner.Trees;

/// <summary>
/// Gene concordance factors (Minh et al. 2020): of the gene trees that could hold a branch, the percent that do. A
/// gene tree could if it has a taxon from each of the four groups that meet at the branch.
/// </summary>
internal static class Concordance
{
    /// <summary>The factor of each inner branch of an unrooted tree; NaN where no gene could hold it.</summary>
    public static Dictionary<Tree, double> OfGenes(TreeSplits tree, IEnumerable<TreeSplits> genes)
    {
        (BigInteger Taxa, HashSet<BigInteger> Splits)[] known =
            [.. genes.Select(gene => (gene.Taxa & tree.Taxa, gene.Splits(gene.Taxa & tree.Taxa)))];
        Dictionary<Tree, BigInteger> below = tree.Branches.ToDictionary(branch => branch.Clade, branch => branch.Below);
        var factors = new Dictionary<Tree, double>();
        foreach (Tree parent in below.Keys)
        {
            foreach (Tree clade in parent.Children.Where(child => !child.IsTip))
            {
                BigInteger[] within = [.. clade.Children.Select(child => below[child])];
                BigInteger[] beyond =
                    [tree.Taxa ^ below[parent], .. parent.Children.Except([clade]).Select(child => below[child])];
                var decisive = known.Where(gene => HasTwo(gene.Taxa, within) && HasTwo(gene.Taxa, beyond)).ToList();
                int holding = decisive.Count(gene => gene.Splits.Contains(TreeSplits.Side(below[clade], gene.Taxa)));
                factors[clade] = 100.0 * holding / decisive.Count;
            }
        }

        return factors;
    }

    private static bool HasTwo(BigInteger taxa, BigInteger[] groups) =>
        groups.Count(group => !(group & taxa).IsZero) > 1;
}
