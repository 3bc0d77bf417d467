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

        var genes = new Gene[loci.Count][];
        work.Batch("Comparing", loci.Count, sideBySide: true, (index, _) => genes[index] = Survey(loci[index]));
        AcrossResult found = LocusComparison.Compare(
            [.. genes.SelectMany(ofLocus => ofLocus, (_, gene) => gene.Survey)],
            loci.SelectMany(locus => locus.Alignment.Names.Where((_, row) => locus.IsProtected(row))),
            loci.SelectMany(locus => locus.Alignment.Names.Where((_, row) => locus.IsOutgroup(row))),
            work);
        if (choice == AcrossChoice.Report)
        {
            return (loci, found.OnlyListed());
        }

        ILookup<string, Verdict> toMask = found.Rows.Where(row => row.IsMasked).ToLookup(row => row.Locus);
        return ([.. loci.Zip(genes, (locus, own) => locus with { Judged = Judge(locus, own, found, toMask) })], found);
    }

    /// <summary>A row that masking would take whole stays in sight, since the other loci may spare it.</summary>
    private static Gene[] Survey(LocusResult locus)
    {
        // A taxon's further copies are paralogues by intent, and not the same lineage from locus to locus.
        IEnumerable<RowStretch> copies = Enumerable.Range(0, locus.Alignment.RowCount).Where(locus.IsFurtherCopy)
            .Select(row => new RowStretch(row, new ColumnRange(0, locus.Alignment.ColumnCount)));
        Alignment shown = ColumnMap.All(locus.Alignment.ColumnCount)
            .Hiding(locus.Proposed.Where(stretch => !MayBeSpared(stretch, locus)).Select(stretch => stretch.Cells)
                .Concat(copies))
            .Apply(locus.Alignment);
        return GeneCoverage.GenesOf(locus.Alignment) is [_, _, ..] several
            ? [.. several.Select(gene =>
                new Gene(gene.Columns, LocusSurvey.Of($"{locus.Name}:{gene.Columns}", shown.Slice(gene.Columns))))]
            : [new Gene(new ColumnRange(0, shown.ColumnCount), LocusSurvey.Of(locus.Name, shown))];
    }

    private static bool MayBeSpared(MaskedStretch stretch, LocusResult locus) =>
        stretch.Reason == MaskReason.Row && locus.Options.MaskTable is null;

    private static List<MaskedStretch> Judge(
        LocusResult locus, Gene[] genes, AcrossResult found, ILookup<string, Verdict> toMask)
    {
        List<MaskedStretch> stretches = [.. locus.Proposed];
        foreach ((ColumnRange columns, LocusSurvey survey) in genes)
        {
            stretches.RemoveAll(stretch => columns.Contains(stretch.Columns.Start)
                && MayBeSpared(stretch, locus) && found.IsUsual(survey, stretch.Row));
            foreach (Verdict verdict in toMask[survey.Name])
            {
                stretches.RemoveAll(stretch => columns.Contains(stretch.Columns.Start) && stretch.Row == verdict.Row);
                stretches.Add(new MaskedStretch(verdict.Row, columns, verdict.Score) { Reason = MaskReason.Across });
            }
        }

        return stretches;
    }

    private sealed record Gene(ColumnRange Columns, LocusSurvey Survey);
}
