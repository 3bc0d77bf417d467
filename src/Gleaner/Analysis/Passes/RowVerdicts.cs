using Gleaner.Across;
using Gleaner.Alignments;
using Gleaner.Masking;
using Gleaner.Regions;

namespace Gleaner.Analysis;

/// <summary>
/// The middle pass. It sums up each gene in the distances of its rows, compares those summaries, and gives each locus
/// its verdicts: rows to mask whole, and rows to spare.
/// </summary>
internal static class RowVerdicts
{
    /// <summary>The loci with their verdicts, and all findings; none where there was nothing to compare.</summary>
    /// <param name="loci">Loci with their proposed masks, whose names differ.</param>
    /// <param name="choice">What comes of the comparison.</param>
    /// <param name="work">Threads and cancellation.</param>
    public static (IReadOnlyList<LocusResult> Loci, AcrossResult? Found) Give(
        IReadOnlyList<LocusResult> loci, AcrossChoice choice, WorkContext work)
    {
        if (choice == AcrossChoice.None
            || (loci is [var only] && GeneCoverage.GenesOf(only.Alignment).Count < LocusComparison.FewestLoci))
        {
            return (loci, null);
        }

        var summed = new LocusResult[loci.Count];
        var genes = new LocusSurvey[loci.Count][];
        work.Batch("Comparing", loci.Count, sideBySide: true, (index, _) =>
        {
            LocusResult locus = loci[index];
            var summary = LocusSummary.Of(locus);
            genes[index] = [.. summary.Genes];
            summed[index] = locus with
            {
                Summary = locus.Spill is { } file ? summary.SpilledTo(file, locus.Alignment.Names) : summary,
            };
        });
        AcrossResult found = LocusComparison.Compare(
            [.. genes.SelectMany(ofLocus => ofLocus)],
            loci.SelectMany(locus => locus.Alignment.Names.Where((_, row) => locus.IsProtected(row))),
            loci.SelectMany(locus => locus.Alignment.Names.Where((_, row) => locus.IsOutgroup(row))),
            work);
        if (choice == AcrossChoice.Report)
        {
            return (summed, found.OnlyListed());
        }

        ILookup<string, Verdict> toMask = found.Rows.Where(row => row.IsMasked).ToLookup(row => row.Locus);
        return (
            [.. summed.Zip(genes, (locus, own) => locus with { Judged = Judge(locus, own, found, toMask) })], found);
    }

    private static List<MaskedStretch> Judge(
        LocusResult locus, LocusSurvey[] genes, AcrossResult found, ILookup<string, Verdict> toMask)
    {
        List<MaskedStretch> stretches = [.. locus.Proposed];
        foreach ((ColumnRange columns, LocusSurvey survey) in LocusSummary.GenesOf(locus).Zip(genes))
        {
            stretches.RemoveAll(stretch => columns.Contains(stretch.Columns.Start)
                && LocusSummary.MayBeSpared(stretch, locus) && found.IsUsual(survey, stretch.Row));
            foreach (Verdict verdict in toMask[survey.Name])
            {
                stretches.RemoveAll(stretch => columns.Contains(stretch.Columns.Start) && stretch.Row == verdict.Row);
                stretches.Add(new MaskedStretch(verdict.Row, columns, verdict.Score) { Reason = MaskReason.Across });
            }
        }

        return stretches;
    }
}
