using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Phylogeny;

namespace Gleaner.Reporting;

/// <summary>How far the rows of a locus are from each other, outside what is masked or set apart.</summary>
internal sealed class RowDistances
{
    private const int Pivots = 7;
    private const int FewestSharedSites = 30;

    private readonly Alignment _alignment;
    private readonly byte[][] _rows;

    public RowDistances(LocusResult locus)
    {
        _alignment = locus.Alignment;
        _rows = [.. Enumerable.Range(0, _alignment.RowCount).Select(AsItCame)];
        foreach ((int row, ColumnRange columns, _) in locus.Masked.Concat(locus.Apart))
        {
            _rows[row].AsSpan(columns.Start, columns.Length).Clear();
        }
    }

    /// <summary>
    /// A row's nearest, preferring those with residues in some columns. A row that is masked whole is taken as it came.
    /// </summary>
    public IEnumerable<int> Nearest(int row, ColumnRange columns, int count)
    {
        byte[] own = _rows[row].AsSpan().ContainsAnyExcept((byte)0) ? _rows[row] : AsItCame(row);
        return Enumerable.Range(0, _rows.Length).Where(other => other != row)
            .OrderBy(other => EncodedRows.Difference(own, _rows[other])
                + (_rows[other].AsSpan(columns.Start, columns.Length).ContainsAnyExcept((byte)0) ? 0 : 1))
            .Take(count);
    }

    /// <summary>Each row's median distance from a few others, over that of the median row; NaN if unknown.</summary>
    public double[] Remoteness()
    {
        int[] pivots = EvenSample.Below(_rows.Length, Pivots);
        double[] distances = [.. _rows.Select((cells, row) => Median.Of(
            from pivot in pivots
            where pivot != row
            let sites = EncodedRows.Compare(cells, _rows[pivot])
            where sites.Shared >= FewestSharedSites
            select (sites.Differing + 1.0) / sites.Shared))];
        double usual = Median.Of(distances);
        return Array.ConvertAll(distances, distance => distance / usual);
    }

    private byte[] AsItCame(int row) => EncodedRows.Encode(
        _alignment.Row(row), _alignment.Type == SequenceType.Dna ? SequenceType.Dna : SequenceType.Protein);
}
