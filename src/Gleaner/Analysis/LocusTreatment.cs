using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Masking;
using Gleaner.Regions;
using Gleaner.Trimming;

namespace Gleaner.Analysis;

/// <summary>
/// The main job for one locus: mask rows, find the regions, decide and treat each, then trim the rest.
/// </summary>
internal static class LocusTreatment
{
    public static LocusResult Run(LocusResult input, bool isOnlyLocus, WorkContext work)
    {
        var said = new Remarks();
        work = said.Hearing(work);
        (string name, Alignment alignment, _, _, GleaningOptions options) = input;
        IReadOnlyList<ReadingFrame> frames = ReadingFrames.Of(alignment, options.Frame, options.Trimming.Codons);
        Describe(alignment, frames, options, work);

        IReadOnlyList<MaskedStretch> masked =
            options.Masking is { } masking ? Masker.Find(alignment, masking, frames, work) : [];
        IReadOnlyList<RowStretch> stops =
            options.Trimming.MaskStops is { } code ? StopCodons.Find(alignment, code) : [];
        var locus = PreparedLocus.Of(
            alignment, frames, [.. masked.Select(stretch => new RowStretch(stretch.Row, stretch.Columns)), .. stops]);

        List<RegionDecision> wishes = RegionFitting.ToCodons(
            RegionLocator.Locate(locus.Alignment, name, isOnlyLocus, options, work), locus, options, work);
        IEnumerable<ColumnRange> keptOnRequest =
            [.. wishes.Where(wish => wish.Treatment == Treatment.Keep).Select(wish => wish.Region.Columns)];
        ColumnMask allowed = RegionFitting.ToExclusions(wishes, alignment, options, work)
            .And(RegionFitting.ToGivenColumns(wishes, alignment, options, work));
        RegionResult[] regions = Treat(name, locus, RegionDecider.Decide(locus, wishes, options, work), options, work);

        ColumnMask gone = ColumnMask.FromRanges(
            alignment.ColumnCount,
            regions.Where(region => region.Treatment.Row().Columns == ColumnFate.Go).Select(region => region.Columns));
        Alignment shown = ColumnMap.All(alignment.ColumnCount).Hiding(locus.Masked).Apply(alignment);
        TrimResult trimmed = Trim(shown, locus, allowed.And(gone.Invert()), keptOnRequest, options, work);
        ColumnMap columns = ColumnMap.Of(trimmed.Kept.And(allowed))
            .Hiding(locus.Masked)
            .Splitting(regions.Select(region => region.Split).OfType<ColumnSplit>());
        LocusResult treated = input with
        {
            Alignment = GenePartitions.ByCodon(alignment, frames, options.CodonPartitions, isOnlyLocus ? name : null),
            Kept = columns.Kept,
            Columns = columns,
            Regions = regions,
            Masked = masked,
            Frames = frames,
            Stationary = trimmed.Stationary,
            Warnings = [.. input.Warnings, .. said.Warnings],
            Notes = [.. input.Notes, .. said.Notes],
        };
        return treated.WithoutRows(trimmed.DroppedRows.ToHashSet().Contains, "it overlaps the other rows too little");
    }

    private static void Describe(
        Alignment alignment, IReadOnlyList<ReadingFrame> frames, GleaningOptions options, WorkContext work)
    {
        if (alignment.PartitionInForce().Description is { } partition)
        {
            work.Note($"the tree programs get {partition}");
        }

        if (frames.Count > 0 && options.Frame == FrameChoice.Auto)
        {
            string where = frames is [{ Columns.Length: var length }] && length + 4 >= alignment.ColumnCount
                ? ""
                : $" in columns {Prose.Few(frames.Select(frame => frame.Columns.ToString()))}";
            work.Note($"the DNA is coding and in frame{where}, so codons stay whole; `Frame = None` overrules that");
        }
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
            work.Warn("trimming by columns cuts codons here; `Codons` trims by whole codons");
            return trimmed with { Kept = kept };
        }

        ColumnMask broken = ColumnMask.FromRanges(kept.Length, removed.Select(locus.InWholeCodons));
        return trimmed with { Kept = kept.And(broken.Invert()) };
    }

    private static RegionResult[] Treat(
        string name, PreparedLocus locus, RegionDecision[] decisions, GleaningOptions options, WorkContext work)
    {
        RegionResult[] regions = [.. decisions.Select((decision, index) =>
            new RegionResult(
                LocusResult.RegionName(name, index), decision.Region.Columns, decision.Treatment, decision.Reason)
            {
                IsTerminal = decision.Region.IsTerminal,
                Evidence = decision.Evidence,
                Split = decision.Split,
                Coding = decision.Gaps,
            })];
        Remarks[] said = Array.ConvertAll(regions, _ => new Remarks());

        // Small regions cannot keep several threads busy, so they run side by side instead.
        bool sideBySide = regions.Length >= 4 * work.Threads && locus.Alignment.RowCount <= 200;
        work.Batch("Treating regions", regions.Length, sideBySide, (index, inner) =>
        {
            ColumnRange columns = regions[index].Columns;
            string place = $"region {columns}: ";
            if (!locus.IsSequence(columns))
            {
                return;
            }

            try
            {
                regions[index] = RegionTreater.Treat(regions[index], new RegionJob(
                    locus.Alignment,
                    columns,
                    locus.Extract(columns),
                    new(() => locus.Splitter.Align(columns, inner)),
                    options,
                    said[index].Hearing(inner, place)));
            }
            catch (InputException error)
            {
                throw new InputException(place + error.Cause, locus.Alignment.Source, inner: error);
            }
        });
        Array.ForEach(said, remarks => remarks.Tell(work));
        return WithEachGapOnce(regions);
    }

    /// <summary>
    /// A gap may reach into several regions. Its character, which is named after it, goes to the first.
    /// </summary>
    private static RegionResult[] WithEachGapOnce(RegionResult[] regions)
    {
        var gaps = new HashSet<string>();
        return Array.ConvertAll(regions, region => region.Coding is { Method: Coding.CodingMethod.Indels } coding
            ? region with
            {
                Coding = coding with { Characters = [.. coding.Characters.Where(gap => gaps.Add(gap.Label))] },
            }
            : region);
    }
}
