using System.Numerics;
using Gleaner.Phylogeny;

namespace Gleaner.Trees.Comparing;

/// <summary>
/// How badly the distances along a gene tree fit others: 100 × (1 − Pearson's r). A wrong stretch in one row seldom
/// changes the branching, but it shows here.
/// </summary>
internal static class Misfit
{
    public static double Of(IReadOnlyList<double> paths, IReadOnlyList<double> usual)
    {
        (double meanX, double meanY) = (paths.DefaultIfEmpty().Average(), usual.DefaultIfEmpty().Average());
        double spread =
            Math.Sqrt(paths.Sum(x => (x - meanX) * (x - meanX)) * usual.Sum(y => (y - meanY) * (y - meanY)));
        return 100 * (1 - (spread > 0 ? paths.Zip(usual, (x, y) => (x - meanX) * (y - meanY)).Sum() / spread : 0));
    }

    /// <summary>Each gene tree's misfit to the mean distances of the other genes under all cleanings.</summary>
    /// <param name="genes">The trees, by cleaning and gene.</param>
    /// <param name="taxa">For each gene, the taxa to compare.</param>
    /// <returns>By cleaning and gene; NaN for a gene that has no tree with lengths under some cleaning.</returns>
    public static double[][] ToOtherGenes(TreeSplits?[][] genes, BigInteger[] taxa)
    {
        // Genes evolve at their own rates, so each tree's distances are in units of their mean.
        double[][]? Relative(int gene)
        {
            double[]?[] paths = [.. genes.Select(trees => trees[gene]?.PathLengths(taxa[gene]))];
            return paths.All(own => own is { Length: > 3 } && own.Sum() > 0)
                ? [.. paths.OfType<double[]>().Select(InUnitsOfMean)]
                : null;
        }

        var totals = new Dictionary<(int, int), (double Sum, int Genes)>();
        for (int gene = 0; gene < taxa.Length; gene++)
        {
            if (Relative(gene) is { } paths)
            {
                foreach ((int place, (int, int) pair) in Pairs(taxa[gene]).Index())
                {
                    (double sum, int count) = totals.GetValueOrDefault(pair);
                    totals[pair] = (sum + paths.Average(own => own[place]), count + 1);
                }
            }
        }

        double[][] misfits = [.. genes.Select(_ => Enumerable.Repeat(double.NaN, taxa.Length).ToArray())];
        for (int gene = 0; gene < taxa.Length; gene++)
        {
            double[][] paths = Relative(gene) ?? [];
            (int Place, double Usual)[] known = paths is [] ? [] :
            [
                .. from pair in Pairs(taxa[gene]).Index()
                   let total = totals[pair.Item]
                   where total.Genes > 1
                   select (pair.Index, (total.Sum - paths.Average(own => own[pair.Index])) / (total.Genes - 1)),
            ];
            double[] usual = Array.ConvertAll(known, pair => pair.Usual);
            for (int cleaning = 0; cleaning < paths.Length && known.Length > 3; cleaning++)
            {
                misfits[cleaning][gene] = Of(Array.ConvertAll(known, pair => paths[cleaning][pair.Place]), usual);
            }
        }

        return misfits;
    }

    private static double[] InUnitsOfMean(double[] paths)
    {
        double mean = paths.Average();
        return Array.ConvertAll(paths, path => path / mean);
    }

    /// <summary>The pairs in the order of <see cref="TreeSplits.PathLengths"/>.</summary>
    private static IEnumerable<(int, int)> Pairs(BigInteger taxa)
    {
        int[] members = [.. TreeSplits.Members(taxa)];
        return members.SelectMany((_, place) => members.Take(place), (first, second) => (first, second));
    }
}
