using Gleaner.Alignments;
using Gleaner.Coding;
using Gleaner.Trimming;

namespace Gleaner.Analysis;

/// <summary>The measurements by which people judge a region.</summary>
/// <param name="Ordination">Its sequences on one or two axes; null where all are at distance 0.</param>
/// <param name="IsSampled">Whether the ordination holds only a sample of the rows.</param>
/// <param name="Congruence">Its distances against those of the unambiguous columns.</param>
internal sealed record RegionDiagnosis(Ordination? Ordination, bool IsSampled, CongruenceResult Congruence);

/// <summary>
/// Measures a treated locus as the run saw it, after masking. No decision rests on these figures, so they are made
/// only when asked for.
/// </summary>
internal sealed class LocusDiagnostics(LocusResult locus)
{
    // A region that PICS-Ord did not code is ordinated only for show, on a sample that shrinks as sequences grow.
    private const int MostSampledRows = 64;
    private const int FewestSampledRows = 8;
    private const double SampleWork = 5e6;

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

    /// <summary>About how many cells of pairwise alignments <see cref="Diagnose"/> takes.</summary>
    public double WorkFor(RegionResult region)
    {
        double pairWork = PairWork(region);
        double ordinated =
            region.Coding?.Ordination is null ? Math.Min(SampledRows(pairWork), region.DistinctStrings) : 0;
        // Congruence aligns from 6 to about 500 pairs, fewer where they are long.
        double pairs = (ordinated * ordinated / 2) + Math.Clamp(3e7 / pairWork, 6, 500);
        Alignment alignment = locus.Alignment;
        return (pairs * pairWork) + (alignment.RowCount * (RowWork + region.Columns.Length)) + alignment.ColumnCount;
    }

    public RegionDiagnosis Diagnose(RegionResult region, WorkContext work)
    {
        SequenceSet sequences = _prepared.Value.Extract(region.Columns);
        CongruenceResult congruence = Congruence.Measure(
            _prepared.Value.Alignment, locus.Unambiguous, sequences, locus.Options.PicsOrd.Distances, work);
        if (region.Coding?.Ordination is { Axes.Count: >= 2 } coded)
        {
            return new RegionDiagnosis(coded, IsSampled: false, congruence);
        }

        int most = SampledRows(PairWork(region));
        bool isSampled = region.DistinctStrings > most;
        int[] present = [.. Enumerable.Range(0, sequences.Count).Where(row => !sequences.IsMissing(row))];
        Ordination? ordination = Ordinate(sequences, [.. isSampled ? EvenSample.Of(present, most) : present], work);
        return new RegionDiagnosis(ordination, isSampled, congruence);
    }

    private static int SampledRows(double pairWork) =>
        Math.Clamp((int)Math.Sqrt(2 * SampleWork / pairWork), FewestSampledRows, MostSampledRows);

    private double PairWork(RegionResult region) => 1 + EvenSample.Below(locus.Alignment.RowCount, RowsToJudgeLength)
        .Average(row => Math.Pow(ResidueCount.Of(locus.Alignment, row, region.Columns), 2));

    private Ordination? Ordinate(SequenceSet sequences, HashSet<int> chosen, WorkContext work)
    {
        var sample = new SequenceSet(
            sequences.Names,
            [.. sequences.Names.Select((_, row) => chosen.Contains(row) ? sequences.Sequence(row) : default)],
            sequences.Alphabet.Type,
            row => !chosen.Contains(row));
        // With the finest bins, a narrow second axis still counts as varying and is kept.
        var options = new PicsOrdOptions
        {
            States = CodedCharacter.MaxStates,
            MaxAxes = 2,
            Distances = locus.Options.PicsOrd.Distances,
        };
        return PicsOrd.Code(sample, options, work).Ordination is { Axes.Count: > 0 } ordination ? ordination : null;
    }
}
