using Gleaner.Phylogeny;
using MathNet.Numerics.Statistics;

namespace Gleaner.Trees.Comparing;

/// <summary>Counts the tips that are far longer in one gene than usual, as an error in a row makes them.</summary>
internal static class LongBranches
{
    public const int Factor = 5;

    /// <summary>
    /// A tip's length is taken in units of the mean of its tree's other branches. It is outlying at more than
    /// <see cref="Factor"/> units, and that many times its taxon's median, so that an outgroup is not.
    /// </summary>
    /// <returns>The count for each tree; NaN where there is no tree.</returns>
    public static double[] Count(IReadOnlyList<Tree?> genes)
    {
        (string Taxon, double Length)[]?[] tips =
            [.. genes.Select(gene => gene is null ? null : RelativeLengths(gene))];
        Dictionary<string, double> usual = tips.SelectMany(gene => gene ?? [])
            .GroupBy(tip => tip.Taxon, tip => tip.Length)
            .ToDictionary(taxon => taxon.Key, taxon => Math.Max(1, taxon.Median()));
        return [.. tips.Select(gene => gene?.Count(tip => tip.Length > Factor * usual[tip.Taxon]) ?? double.NaN)];
    }

    private static (string, double)[] RelativeLengths(Tree tree)
    {
        Tree[] tips = [.. tree.Clades().Where(clade => clade.IsTip)];
        double total = tree.Clades().SkipLast(1).Sum(clade => clade.KnownLength);

        // Collapsed branches count too, with no length.
        int others = (2 * tips.Length) - 4;
        return [.. tips.Select(tip => (tip.Label, tip.KnownLength * others / Math.Max(1e-9, total - tip.KnownLength)))];
    }
}
