using Gleaner.Regions;

namespace Gleaner.Analysis;

/// <summary>
/// Settles the treatment of each region: as asked where that can be done, and by the rule where it is open.
/// </summary>
internal static class RegionDecider
{
    /// <summary>The decisions in rising order. No two overlap.</summary>
    public static RegionDecision[] Decide(
        PreparedLocus locus, IReadOnlyList<RegionDecision> asked, GleaningOptions options, WorkContext work)
    {
        bool IsOpen(RegionDecision wish) => wish.Treatment == Treatment.Auto && locus.IsSequence(wish.Region.Columns);

        Dictionary<AmbiguousRegion, RegionDecision> automatic = AutoTreatment
            .DecideAndSplit(locus, [.. asked.Where(IsOpen).Select(wish => wish.Region)], options.Rule, work)
            .ToDictionary(decision => decision.Region);
        return [.. asked.Select(wish => IsOpen(wish) ? automatic[wish.Region] : Follow(wish, locus, options, work))];
    }

    private static RegionDecision Follow(
        RegionDecision wish, PreparedLocus locus, GleaningOptions options, WorkContext work)
    {
        (AmbiguousRegion region, Treatment asked, _) = wish;
        if (!locus.IsSequence(region.Columns) && (asked == Treatment.Auto || asked.Row().NeedsSequences))
        {
            return new(region, Treatment.Keep, "These characters are neither DNA nor protein, so they pass through.");
        }

        if (asked.Row().Coder is null || !region.IsTerminal)
        {
            return wish;
        }

        Treatment instead = asked.Uncoded();
        if (options.Regions != RegionSelection.Auto)
        {
            work.Warn($"region {region.Columns} is {instead.Row().Fate(0)}, not coded: it reaches an end of the locus, "
                + "where a short read looks like a deletion (gleaner code takes a whole file as one region)");
        }

        return new(region, instead, "It lies at an end of the locus and has one flank only, so it cannot be coded.");
    }
}
