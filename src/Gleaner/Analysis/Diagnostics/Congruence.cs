using Gleaner.Alignments;
using Gleaner.Distances;
using Gleaner.Phylogeny;
using MathNet.Numerics.Statistics;

namespace Gleaner.Analysis;

/// <summary>
/// Sets the pair distances of a region against those of the unambiguous columns (Lücking et al. 2011).
/// </summary>
public static class Congruence
{
    private const int MostRows = 32;
    private const int FewestRows = 4;
    private const int MostColumns = 2000;

    // The cells of all pair alignments together, which makes long regions use fewer rows.
    private const double MostCells = 3e7;

    /// <summary>
    /// Measures all pairs among at most 32 evenly spaced rows that are not missing in the region, on at most 2,000
    /// evenly spaced unambiguous columns of the region's type. Pairs that share no such column are left out.
    /// </summary>
    public static CongruenceResult Measure(
        Alignment alignment,
        ColumnMask unambiguous,
        SequenceSet region,
        DistanceOptions options,
        WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(alignment);
        ArgumentNullException.ThrowIfNull(unambiguous);
        ArgumentNullException.ThrowIfNull(region);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentOutOfRangeException.ThrowIfNotEqual(unambiguous.Length, alignment.ColumnCount);
        ArgumentOutOfRangeException.ThrowIfNotEqual(region.Count, alignment.RowCount);

        int[] rows = SampleRows(region);
        IEnumerable<ColumnRange> sameType = alignment.Segments
            .Where(segment => segment.Type == region.Alphabet.Type)
            .Select(segment => segment.Columns);
        int[] columns = EvenSample.Of(
            unambiguous.And(ColumnMask.FromRanges(unambiguous.Length, sameType)).KeptColumns(), MostColumns);
        byte[][] residues = Array.ConvertAll(rows, row => Residues(alignment.Row(row), columns, region.Alphabet.Type));
        var sample = new SequenceSet(
            [.. rows.Select(row => region.Names[row])],
            [.. rows.Select(region.Sequence)],
            region.Alphabet.Type,
            _ => false);
        DistanceMatrix distances =
            PairDistances.Compute(sample, options, (work ?? WorkContext.Default) with { Progress = null });

        var points = new List<CongruencePoint>();
        for (int first = 0; first < rows.Length; first++)
        {
            for (int second = first + 1; second < rows.Length; second++)
            {
                if (EncodedRows.Compare(residues[first], residues[second]) is ( > 0 and int shared, int differing))
                {
                    double outside = (double)differing / shared;
                    points.Add(new CongruencePoint(rows[first], rows[second], outside, distances[first, second]));
                }
            }
        }

        double[] x = [.. points.Select(point => point.Unambiguous)];
        double[] y = [.. points.Select(point => point.Region)];
        return points.Count < 3 || x.Min() == x.Max() || y.Min() == y.Max()
            ? new CongruenceResult(double.NaN, double.NaN, points)
            : new CongruenceResult(Correlation.Pearson(x, y), Correlation.Spearman(x, y), points);
    }

    private static int[] SampleRows(SequenceSet region)
    {
        int[] present = [.. Enumerable.Range(0, region.Count).Where(row => !region.IsMissing(row))];
        double meanLength = present.Select(row => region.Sequence(row).Length).DefaultIfEmpty().Average();
        int most = (int)Math.Clamp(Math.Sqrt(2 * MostCells) / (meanLength + 1), FewestRows, MostRows);
        return EvenSample.Of(present, most);
    }

    private static byte[] Residues(ReadOnlySpan<byte> row, int[] columns, SequenceType type)
    {
        var symbols = new byte[columns.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            symbols[i] = row[columns[i]];
        }

        return EncodedRows.Encode(symbols, type);
    }
}
