using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Masking;

namespace Gleaner.Reporting;

/// <summary>The stretches that are masked or set apart, as the page lists and marks them.</summary>
internal static class StretchData
{
    /// <summary>At most so many, the masked ones first, by falling score.</summary>
    public static PageStretch[] Of(LocusResult locus, int most)
    {
        IEnumerable<PageStretch> masked = locus.Masked.OrderByDescending(stretch => stretch.Score).Select(stretch =>
            Describe(locus, stretch, Math.Round(stretch.Score, 1), MaskingText.Word(stretch.Reason)));
        IEnumerable<PageStretch> stops = Stops(locus).Select(stop =>
            Describe(locus, new MaskedStretch(stop.Row, stop.Columns, 0), null, "stop"));
        IEnumerable<PageStretch> apart = locus.Apart.OrderByDescending(stretch => stretch.Score).Select(stretch =>
            Describe(locus, stretch, Math.Round(stretch.Score, 1), "apart") with { Residues = 0 });
        return [.. masked.Concat(stops).Concat(apart).Take(most)];
    }

    /// <summary>Whatever is hidden and was not found foreign is a stop codon.</summary>
    public static IEnumerable<RowStretch> Stops(LocusResult locus) => locus.Columns.Hidden.Count > locus.Masked.Count
        ? locus.Columns.Hidden.Except(locus.Masked.Select(stretch => new RowStretch(stretch.Row, stretch.Columns)))
        : [];

    private static PageStretch Describe(LocusResult locus, MaskedStretch stretch, double? score, string reason) => new(
        stretch.Row,
        locus.Alignment.Names[stretch.Row],
        stretch.Columns.Start,
        stretch.Columns.End,
        locus.ResiduesIn(stretch),
        score,
        reason);
}
