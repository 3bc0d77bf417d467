using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Regions;
using Gleaner.Splitting;

namespace Gleaner.Analysis;

/// <summary>Chooses a treatment for each region, from its gaps and from what a second alignment makes of it.</summary>
public static class AutoTreatment
{
    /// <summary>One decision for each region, in the same order. The order of the rows changes none.</summary>
    /// <param name="alignment">The alignment.</param>
    /// <param name="regions">Its regions, each of which is judged by itself.</param>
    /// <param name="work">Threads and cancellation.</param>
    /// <exception cref="InputException">A region is not all DNA or all protein.</exception>
    public static IReadOnlyList<RegionDecision> Decide(
        Alignment alignment, IReadOnlyList<AmbiguousRegion> regions, WorkContext? work = null) =>
        DecideInFrame(alignment, regions, FrameChoice.Auto, work);

    /// <summary>The same, where the caller says whether DNA is coding, and in which frame.</summary>
    public static IReadOnlyList<RegionDecision> DecideInFrame(
        Alignment alignment, IReadOnlyList<AmbiguousRegion> regions, FrameChoice frame, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(alignment);
        ArgumentNullException.ThrowIfNull(regions);
        var locus = PreparedLocus.Of(alignment, ReadingFrames.Of(alignment, frame), []);
        return Decide(locus, regions, AutoRule.Default, work ?? WorkContext.Default, (decision, _) => decision);
    }

    /// <summary>
    /// Decisions with all that their treatments need of the second alignment, which is too large to keep until then.
    /// </summary>
    internal static RegionDecision[] DecideAndSplit(
        PreparedLocus locus, IReadOnlyList<AmbiguousRegion> regions, AutoRule rule, WorkContext work) =>
        Decide(locus, regions, rule, work, (decision, second) => decision with
        {
            Split = decision.Treatment.Row().Columns == ColumnFate.Split ? second.Value.Split() : null,
            Gaps = decision.Treatment == Treatment.SplitIndels ? second.Value.Gaps() : null,
        });

    private static RegionDecision[] Decide(
        PreparedLocus locus,
        IReadOnlyList<AmbiguousRegion> regions,
        AutoRule rule,
        WorkContext work,
        Func<RegionDecision, Lazy<SecondAlignment>, RegionDecision> complete)
    {
        // The longest come first, so that no thread is left alone with one at the end.
        int[] order = [.. Enumerable.Range(0, regions.Count).OrderByDescending(index => regions[index].Columns.Length)];
        var decisions = new RegionDecision[regions.Count];
        work.For(order.Length, place =>
        {
            AmbiguousRegion region = regions[order[place]];
            var second = new Lazy<SecondAlignment>(() => locus.Splitter.Align(region.Columns, work));
            decisions[order[place]] = complete(
                rule.Decide(region, GapCensus.Of(locus.Alignment, region.Columns), () => second.Value), second);
        });
        return decisions;
    }
}
