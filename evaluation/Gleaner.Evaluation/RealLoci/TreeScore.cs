using System.Numerics;
using Gleaner.Phylogeny;
using Gleaner.Trees.Comparing;

namespace Gleaner.Evaluation.RealLoci;

/// <summary>How near a gene tree is to the reference tree, cut to the taxa of the untouched locus.</summary>
/// <param name="Missed">The percent of the reference's splits that it lacks; one lost with a row counts.</param>
/// <param name="Misfit">100 × (1 − Pearson's r) of the path lengths; NaN if the reference has no lengths.</param>
/// <param name="Agreeing">Its well-supported splits that the reference has.</param>
/// <param name="Conflicting">Its well-supported splits that contradict one of the reference.</param>
internal sealed record TreeScore(double Missed, double Misfit, double Agreeing, double Conflicting)
{
    private const double WellSupported = 95;

    public static TreeScore Of(TreeSplits tree, TreeSplits reference, BigInteger taxaOfLocus)
    {
        var supported = Agreement.Of(tree, reference, tree.Taxa, WellSupported);
        double found = Agreement.Of(tree, reference, tree.Taxa).Found;
        return new TreeScore(
            100 * (1 - (found / reference.Splits(taxaOfLocus).Count)),
            reference.HasLengths
                ? Trees.Comparing.Misfit.Of(tree.PathLengths(tree.Taxa), reference.PathLengths(tree.Taxa))
                : double.NaN,
            supported.Found,
            supported.Conflicting);
    }
}
