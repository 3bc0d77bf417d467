using Gleaner.Alignments;
using Gleaner.Trimming;

namespace Gleaner.Analysis;

/// <summary>
/// Measures a treated locus as the run saw it, after masking. No decision rests on these figures, so they are made
/// only when asked for.
/// </summary>
internal sealed class LocusDiagnostics(LocusResult locus)
{
    private const int RowsToJudgeLength = 16;

    // Cutting one row out of the alignment takes about as long as aligning this many cells.
    private const double RowWork = 2000;

    private readonly Lazy<PreparedLocus> _prepared =
        new(() => PreparedLocus.Of(locus.Alignment, locus.Frames, locus.Columns.Hidden));

    /// <summary>The entropy and the gap share of every input column.</summary>
    public ColumnScores Scores(WorkContext work) => ColumnScores.Of(
        ColumnMap.All(locus.Alignment.ColumnCount).Hiding(locus.Columns.Hidden).Apply(locus.Alignment),
        locus.Options.Trimming,
        work);

    /// <summary>About how many cells of pairwise alignments <see cref="Congruence"/> takes.</summary>
    public double WorkFor(RegionResult region)
    {
        Alignment alignment = locus.Alignment;
        double pairWork = 1 + EvenSample.Below(alignment.RowCount, RowsToJudgeLength)
            .Average(row => Math.Pow(ResidueCount.Of(alignment, row, region.Columns), 2));

        // Congruence aligns from 6 to about 500 pairs, fewer where they are long.
        double pairs = Math.Clamp(3e7 / pairWork, 6, 500);
        return (pairs * pairWork) + (alignment.RowCount * (RowWork + region.Columns.Length)) + alignment.ColumnCount;
    }

    /// <summary>A region's distances against those of the unambiguous columns.</summary>
    public CongruenceResult Congruence(RegionResult region, WorkContext work) => Analysis.Congruence.Measure(
        _prepared.Value.Alignment,
        locus.Unambiguous,
        _prepared.Value.Extract(region.Columns),
        locus.Options.PicsOrd.Distances,
        work);
}
