using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Regions;
using Gleaner.Splitting;

namespace Gleaner.Analysis;

/// <summary>Decides and treats the regions of one locus.</summary>
internal static class LocusRegions
{
    /// <summary>
    /// An automatic decision sees only the region's gene and the rows that were sequenced for it, as if the gene had
    /// come as a file. A treatment that the user named sees the whole alignment.
    /// </summary>
    public static RegionResult[] Treat(
        LocusResult input, PreparedLocus locus, List<RegionDecision> wishes, WorkContext work)
    {
        var regions = new List<RegionResult>();
        foreach (IGrouping<GeneCoverage?, RegionDecision> alike in
            wishes.GroupBy(wish => wish.IsAutomatic ? locus.GeneHolding(wish.Region.Columns) : null))
        {
            GeneCoverage? gene = alike.Key;
            PreparedLocus seen = gene is null ? locus : locus.Of(gene);
            RegionDecision[] decisions = RegionDecider.Decide(seen, [.. alike], input.Options, work);
            RegionResult[] treated = Treat(seen, decisions, gene is not null, input.Options, work);
            Bound(treated, seen, gene, input, work);
            if (gene is not null && ScarceIndels.Reason(treated, gene, input.Options.Rule, work) is { } why)
            {
                treated = [.. treated.Zip(alike, (region, wish) =>
                    wish.Treatment == Treatment.Auto && region.Coding is not null
                        ? AutoRule.Uncoded(region, why)
                        : region)];
            }

            int absent = locus.Alignment.RowCount - seen.Alignment.RowCount;
            regions.AddRange(treated.Select(region => (absent == 0 ? region : region.WithRows(gene!.PlaceOfRow)) with
            {
                IsAutomatic = gene is not null,
                MissingRows = region.MissingRows + absent,
            }));
        }

        return WithEachGapOnce([.. regions.OrderBy(region => region.Columns.Start)
            .Select((region, index) => region with { Name = LocusResult.RegionName(input.Name, index) })]);
    }

    /// <summary>What a run that masks nothing decides. Whether gaps are coded depends on the whole gene.</summary>
    public static RegionDecision[] Decisions(
        Alignment alignment, IReadOnlyList<AmbiguousRegion> regions, FrameChoice frame, WorkContext work)
    {
        var input = new LocusResult("", alignment, ColumnMask.All(alignment.ColumnCount), [], new GleaningOptions());
        RegionResult[] treated = Treat(
            input,
            PreparedLocus.Of(alignment, ReadingFrames.Of(alignment, frame), []),
            [.. regions.Select(region => new RegionDecision(region, Treatment.Auto, "") { IsAutomatic = true })],
            work);
        return [.. regions.Zip(treated, (region, done) => new RegionDecision(region, done.Treatment, done.Reason))];
    }

    /// <summary>
    /// Gives back what splitting took from protected rows, and under auto from any row that lost much.
    /// </summary>
    private static void Bound(
        RegionResult[] regions, PreparedLocus seen, GeneCoverage? gene, LocusResult input, WorkContext work)
    {
        if (gene is not null || input.Options.Protect.Count > 0)
        {
            double usual = gene is null ? 1 : input.Options.Rule.MostSplitOff;
            SplitBound.Apply(
                [.. regions.Select(region => region.Split).OfType<ColumnSplit>()],
                seen.Alignment,
                row => input.IsProtected(gene?.Rows[row] ?? row) ? 0 : usual,
                work);
        }
    }

    private static RegionResult[] Treat(
        PreparedLocus locus, RegionDecision[] decisions, bool isAutomatic, GleaningOptions options, WorkContext work)
    {
        RegionResult[] regions = [.. decisions.Select(decision =>
            new RegionResult("", decision.Region.Columns, decision.Treatment, decision.Reason)
            {
                IsTerminal = decision.Region.IsTerminal,
                Evidence = decision.Evidence,
                Split = decision.Split,
                Coding = decision.Gaps,
            })];
        Remarks[] said = Array.ConvertAll(regions, _ => new Remarks());

        // Only the pairs of a large region can keep several threads busy, so other regions run side by side instead.
        bool sideBySide = (isAutomatic && !regions.Any(region => region.Treatment.Row().AlignsPairs))
            || (regions.Length >= 4 * work.Threads && locus.Alignment.RowCount <= 200);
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
                    new(() => locus.Splitter.Align(columns, inner, isAutomatic)),
                    options,
                    said[index].Hearing(inner, place)));
            }
            catch (InputException error)
            {
                throw new InputException(place + error.Cause, locus.Alignment.Source, inner: error);
            }
        });
        Array.ForEach(said, remarks => remarks.Tell(work));
        return regions;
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
