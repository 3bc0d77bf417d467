using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Masking;
using Gleaner.Trimming;

namespace Gleaner.Analysis;

/// <summary>
/// The last pass. It sees one locus and the verdicts on its rows: it masks them, finds the regions, decides and treats
/// each, and then trims the rest.
/// </summary>
internal static class LocusTreatment
{
    public static LocusResult Run(LocusResult input, bool isOnlyLocus, WorkContext work)
    {
        var said = new Remarks();
        work = said.Hearing(work);
        (string name, Alignment alignment, _, _, GleaningOptions options) = input;
        List<MaskedStretch> stretches = StretchesOf(input);
        MaskedStretch[] masked = [.. stretches.Where(stretch => !stretch.IsApart)];
        MaskedStretch[] apart = [.. stretches.Where(stretch => stretch.IsApart)];
        IReadOnlyList<RowStretch> stops =
            options.Trimming.MaskStops is { } code ? StopCodons.Find(alignment, code) : [];
        RowStretch[] hidden =
            [.. masked.Select(stretch => stretch.Cells), .. stops.Where(stop => !input.IsProtected(stop.Row))];

        // What is set apart has no say in the regions either.
        var locus = PreparedLocus.Of(alignment, input.Frames, [.. hidden, .. apart.Select(stretch => stretch.Cells)]);
        List<RegionDecision> wishes = RegionFitting.ToCodons(
            RegionLocator.Locate(locus, name, isOnlyLocus, options, work), locus, options, work);
        IEnumerable<ColumnRange> keptOnRequest =
            [.. wishes.Where(wish => wish.Treatment == Treatment.Keep).Select(wish => wish.Region.Columns)];
        ColumnMask allowed = RegionFitting.ToExclusions(wishes, alignment, options, work)
            .And(RegionFitting.ToGivenColumns(wishes, alignment, options, work));
        RegionResult[] regions = LocusRegions.Treat(input, locus, wishes, work);

        ColumnMask gone = ColumnMask.FromRanges(
            alignment.ColumnCount,
            regions.Where(region => region.Treatment.Row().Columns == ColumnFate.Go).Select(region => region.Columns));
        TrimResult trimmed = Trim(
            ColumnMap.All(alignment.ColumnCount).Hiding(hidden).Apply(alignment),
            locus,
            allowed.And(gone.Invert()),
            keptOnRequest,
            options,
            work);
        LocusResult treated = input with
        {
            Alignment = input.IsTreated
                ? alignment
                : GenePartitions.ByCodon(alignment, input.Frames, options.CodonPartitions, isOnlyLocus ? name : null),
            IsTreated = true,
            Judged = null,
            Regions = regions,
            Masked = masked,
            Apart = apart,
            Stationary = trimmed.Stationary,
            Warnings = [.. input.Warnings, .. said.Warnings.Where(line => !input.Warnings.Contains(line))],
            Notes = [.. input.Notes, .. said.Notes.Where(line => !input.Notes.Contains(line))],
        };
        treated = treated.Showing(trimmed.Kept.And(allowed), hidden)
            .WithoutRows(trimmed.DroppedRows.ToHashSet().Contains, LeftOutRow.LittleOverlap)
            .WithItsDna(isOnlyLocus, work);

        // Counted here, the ledger shares the threads and finds the cells in the cache.
        RowFates.Of(treated, work);
        return treated;
    }

    /// <summary>What is masked or set apart once the other loci and the user have had their say.</summary>
    public static List<MaskedStretch> StretchesOf(LocusResult locus) =>
        StretchLists.Tidy(Overrules.Allowed(locus.Judged ?? locus.Proposed, locus));

    /// <summary>A treated locus as it is, or treated anew where its masks or its protected taxa have changed.</summary>
    public static LocusResult Renew(LocusResult locus, bool isNewlyProtected, WorkContext work)
    {
        IEnumerable<(RowStretch, bool)> Cells(IEnumerable<MaskedStretch> stretches) =>
            StretchLists.InOrder(stretches).Select(stretch => (stretch.Cells, stretch.IsApart));
        List<MaskedStretch> stretches = StretchesOf(locus);
        if (!isNewlyProtected && Cells(stretches).SequenceEqual(Cells(locus.Masked.Concat(locus.Apart))))
        {
            // The same cells may now have another score or reason.
            return locus with { Judged = null, Masked = [.. stretches.Where(stretch => !stretch.IsApart)] };
        }

        // The store keeps each frame's columns, but not how a gene goes on after an insertion.
        WorkContext silent = work with { OnWarning = null, OnNote = null };
        return Run(locus.IsDnaOfProtein ? locus : locus with { Frames = LocusFrames.Of(locus, silent) }, false, work);
    }

    private static TrimResult Trim(
        Alignment shown,
        PreparedLocus locus,
        ColumnMask candidates,
        IEnumerable<ColumnRange> keptOnRequest,
        GleaningOptions options,
        WorkContext work)
    {
        TrimResult trimmed = Trimmer.Trim(shown, options.Trimming, candidates, work);
        ColumnMask kept = ColumnMask.FromRanges(candidates.Length, trimmed.Kept.KeptRanges().Concat(keptOnRequest));
        if (trimmed.Stationary is not null && kept.KeptCount > trimmed.Kept.KeptCount)
        {
            work.Warn("the tests of stationarity do not cover all columns of the regions kept on request; "
                + "`Regions = None` tests them too");
        }

        IReadOnlyList<ColumnRange> removed = candidates.And(kept.Invert()).KeptRanges();
        if (removed.All(range => locus.InWholeCodons(range) == range))
        {
            return trimmed with { Kept = kept };
        }

        if (options.Frame == FrameChoice.Auto)
        {
            work.Warn("trimming by columns cuts codons here; add `Codons` to keep the reading frame");
            return trimmed with { Kept = kept };
        }

        ColumnMask broken = ColumnMask.FromRanges(kept.Length, removed.Select(locus.InWholeCodons));
        return trimmed with { Kept = kept.And(broken.Invert()) };
    }
}
