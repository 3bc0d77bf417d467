using System.Numerics;
using Gleaner.Phylogeny;

namespace Gleaner.Trees.Comparing;

/// <summary>How the inner branches of a tree stand to those of a reference, both cut to the same taxa.</summary>
/// <param name="Wanted">The reference's branches.</param>
/// <param name="Found">The tree's branches that the reference has.</param>
/// <param name="Conflicting">The tree's branches that contradict one of the reference.</param>
internal readonly record struct Agreement(int Wanted, int Found, int Conflicting)
{
    /// <summary>The percent of the reference's branches that the tree has; NaN where there is none to find.</summary>
    public double Recovered => 100.0 * Found / Wanted;

    /// <param name="tree">The tree; null counts as one without inner branches.</param>
    /// <param name="reference">The reference.</param>
    /// <param name="taxa">Taxa that both have.</param>
    /// <param name="leastSupport">The support that a branch of the tree needs to count.</param>
    public static Agreement Of(TreeSplits? tree, TreeSplits reference, BigInteger taxa, double leastSupport = 0)
    {
        HashSet<BigInteger> wanted = reference.Splits(taxa);
        HashSet<BigInteger> own = tree?.Splits(taxa, leastSupport) ?? [];
        return new Agreement(
            wanted.Count,
            own.Count(wanted.Contains),
            own.Count(split => !wanted.Contains(split) && wanted.Any(other => TreeSplits.AreInConflict(split, other))));
    }
}
