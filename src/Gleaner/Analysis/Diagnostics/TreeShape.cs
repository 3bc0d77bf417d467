using Gleaner.Alignments;
using Gleaner.Phylogeny;

namespace Gleaner.Analysis;

/// <summary>Three figures of a locus's neighbour-joining tree, after genesortR (Mongiardino Koch 2021).</summary>
/// <param name="Rate">The mean length of the path between two rows, in changes to a site.</param>
/// <param name="Saturation">
/// One less the slope, through the origin, of the rows' observed differences on their paths.
/// </param>
/// <param name="ClockDeviation">
/// The coefficient of variation of the rows' distances from the tree's midpoint. It is 0 under a clock.
/// </param>
internal readonly record struct TreeShape(double Rate, double Saturation, double ClockDeviation)
{
    /// <summary>Measures encoded rows. Fewer than three have no tree.</summary>
    public static TreeShape Of(byte[][] rows, SequenceType type)
    {
        if (rows.Length < 3)
        {
            return new TreeShape(double.NaN, double.NaN, double.NaN);
        }

        float[] observed = Differences(rows);
        float[][] square = Array.ConvertAll(rows, _ => new float[rows.Length]);
        for (int a = 0, pair = 0; a < rows.Length; a++)
        {
            for (int b = 0; b < a; b++, pair++)
            {
                square[a][b] = JukesCantor.Distance(observed[pair], type);
                square[b][a] = square[a][b];
            }
        }

        float[][] paths = new NeighbourJoining(square).PathLengths();
        (double sum, double squares, double products, int first, int second) = (0, 0, 0, 0, 0);
        for (int a = 0, pair = 0; a < rows.Length; a++)
        {
            for (int b = 0; b < a; b++, pair++)
            {
                double path = paths[a][b];
                (sum, squares, products) = (sum + path, squares + (path * path), products + (path * observed[pair]));
                (first, second) = path > paths[first][second] ? (a, b) : (first, second);
            }
        }

        // The midpoint lies halfway along the longest path, and every row's way to the farther end passes it.
        double[] depths = [.. paths.Select(from => Math.Max(from[first], from[second]) - (paths[first][second] / 2.0))];
        double mean = depths.Average();
        double deviation = Math.Sqrt(depths.Average(depth => (depth - mean) * (depth - mean)));
        return new TreeShape(sum / observed.Length, Math.Max(0, 1 - (products / squares)), deviation / mean);
    }

    /// <summary>The lower triangle of the shares of differing sites. Rows that do not overlap get the mean.</summary>
    private static float[] Differences(byte[][] rows)
    {
        var shares = new float[rows.Length * (rows.Length - 1) / 2];
        var comparison = new RowComparison(rows);
        (double allShared, double allDiffering) = (0, 0);
        for (int a = 0, pair = 0; a < rows.Length; a++)
        {
            comparison.Choose(a);
            for (int b = 0; b < a; b++, pair++)
            {
                (int shared, int differing) = comparison.With(b);
                (allShared, allDiffering) = (allShared + shared, allDiffering + differing);
                shares[pair] = shared == 0 ? -1 : (float)differing / shared;
            }
        }

        shares.AsSpan().Replace(-1, (float)(allDiffering / Math.Max(1, allShared)));
        return shares;
    }
}
