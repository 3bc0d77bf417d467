using System.Runtime.CompilerServices;
using Gleaner.Alignments;
using Gleaner.Masking;

namespace Gleaner.Analysis;

/// <summary>What some rows hold: those of one taxon, of one locus, or of a whole result.</summary>
/// <param name="Rows">The rows that have data.</param>
/// <param name="Residues">Their residues before masking.</param>
/// <param name="Masked">Those of the residues that were masked.</param>
/// <param name="Stretches">The masked stretches.</param>
internal readonly record struct Tally(int Rows, long Residues, long Masked, int Stretches)
{
    public double MaskedShare => (double)Masked / Math.Max(1, Residues);

    public static Tally operator +(Tally a, Tally b) =>
        new(a.Rows + b.Rows, a.Residues + b.Residues, a.Masked + b.Masked, a.Stretches + b.Stretches);
}

/// <summary>How much each taxon holds in each locus, and how much of that was masked.</summary>
internal sealed class Census
{
    // It reads every cell, and both the report and the summary for the terminal ask for it.
    private static readonly ConditionalWeakTable<GleaningResult, Census> Taken = [];

    private readonly PartitionedMatrix _matrix;
    private readonly Tally[][] _rows;
    private readonly long[] _medianRow;

    private Census(GleaningResult result)
    {
        _matrix = result.Matrix;
        _rows = [.. result.Loci.Select(CountRows)];
        _medianRow = Array.ConvertAll(_rows, MedianResidues);
        Loci = Array.ConvertAll(_rows, Sum);
        Total = Sum(Loci);
        var taxa = new Tally[_matrix.Taxa.Count];
        for (int locus = 0; locus < _rows.Length; locus++)
        {
            for (int taxon = 0; taxon < taxa.Length; taxon++)
            {
                taxa[taxon] += this[locus, taxon];
            }
        }

        Taxa = taxa;
    }

    /// <summary>For each locus, in the order of the matrix.</summary>
    public IReadOnlyList<Tally> Loci { get; }

    /// <summary>For each taxon, in the order of the matrix.</summary>
    public IReadOnlyList<Tally> Taxa { get; }

    public Tally Total { get; }

    /// <summary>The share of all pairs of a taxon and a locus that have data.</summary>
    public double Occupancy => Total.Rows / Math.Max(1, (double)Loci.Count * Taxa.Count);

    public Tally this[int locus, int taxon] => _matrix.RowOf(locus, taxon) is >= 0 and int row
        ? _rows[locus][row]
        : default;

    public static Census Of(GleaningResult result) => Taken.GetValue(result, key => new Census(key));

    /// <summary>A taxon's residues as a share of the median row's, up to 1.</summary>
    public double Completeness(int locus, int taxon) => _medianRow[locus] == 0
        ? this[locus, taxon].Rows
        : Math.Min(1, (double)this[locus, taxon].Residues / _medianRow[locus]);

    private static Tally[] CountRows(LocusResult locus)
    {
        long[] residues = [.. RowFates.Of(locus).Select(row => row.Read)];
        var rows = new Tally[residues.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] = new Tally(residues[row] > 0 || locus.Alignment.HasData(row) ? 1 : 0, residues[row], 0, 0);
        }

        foreach (MaskedStretch stretch in locus.Masked)
        {
            rows[stretch.Row] += new Tally(0, 0, locus.ResiduesIn(stretch), 1);
        }

        return rows;
    }

    private static long MedianResidues(Tally[] rows)
    {
        long[] lengths = [.. rows.Select(row => row.Residues).Where(residues => residues > 0)];
        Array.Sort(lengths);
        return lengths.Length == 0 ? 0 : lengths[lengths.Length / 2];
    }

    private static Tally Sum(IEnumerable<Tally> tallies) => tallies.Aggregate(default(Tally), (sum, one) => sum + one);
}
