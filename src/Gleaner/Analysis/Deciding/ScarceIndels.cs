using Gleaner.Alignments;
using Gleaner.Coding;
using Gleaner.Regions;
using Gleaner.Trimming;

namespace Gleaner.Analysis;

/// <summary>
/// Indel characters need a partition of their own, and IQ-TREE takes a fifth to a half longer beside one, however
/// small it is. So the automatic rule codes no gap of a gene whose sites say nearly all that there is to say.
/// </summary>
internal static class ScarceIndels
{
    /// <summary>Why the gaps of a gene are not worth coding; null if they are.</summary>
    public static string? Reason(RegionResult[] regions, GeneCoverage gene, AutoRule rule, WorkContext work)
    {
        // A gap may reach into several regions.
        CodedCharacter[] gaps = [.. regions
            .SelectMany(region => region.Coding is { Method: CodingMethod.Indels } coding ? coding.Characters : [])
            .DistinctBy(gap => gap.Label)];
        if (gaps.Length == 0)
        {
            return null;
        }

        int informative = gaps.Count(gap => gap.States.Span.Count((byte)0) > 1 && gap.States.Span.Count((byte)1) > 1);
        long sites = InformativeSites(gene.Alignment.Slice(gene.Columns), work);
        return informative >= rule.FewestIndels * sites
            ? null
            : $"beside {Prose.Count(sites, "informative site")} the gene has "
                + $"{Prose.Count(informative, "informative indel")}, too few to code";
    }

    private static long InformativeSites(Alignment gene, WorkContext work) =>
        new ColumnContents(ScoredSegment.Split(gene, AutoSettings.Trimming, work), gene.ColumnCount, work)
            .Under(ColumnMask.All(gene.ColumnCount)).Informative;
}
