using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Masking;

namespace Gleaner.Reporting;

/// <summary>
/// The stretches that are masked or set apart. The page holds them all, however many, since it writes their table anew.
/// </summary>
internal static class StretchData
{
    public static string[] Reasons { get; } = [.. Enum.GetValues<MaskReason>().Select(MaskingText.Word)];

    /// <summary>
    /// Six numbers for each line of the table: the taxon's place, the start, the end, the residues (also where they are
    /// set apart), ten times the score, and the <see cref="MaskReason"/> or else the negative of the group.
    /// </summary>
    public static int[] Of(LocusResult locus, Dictionary<string, int> placeOfTaxon) =>
    [
        .. StretchLists.InOrder(locus.Masked.Concat(locus.Apart)).SelectMany(stretch => (int[])
        [
            placeOfTaxon[locus.Alignment.Names[stretch.Row]],
            stretch.Columns.Start,
            stretch.Columns.End,
            (int)locus.ResiduesIn(stretch),
            (int)Math.Round(10 * stretch.Score, MidpointRounding.AwayFromZero),
            stretch.IsApart ? -stretch.Group : (int)stretch.Reason,
        ]),
    ];

    /// <summary>Whatever is hidden and was not found foreign is a stop codon.</summary>
    public static IEnumerable<RowStretch> Stops(LocusResult locus) => locus.Columns.Hidden.Count > locus.Masked.Count
        ? locus.Columns.Hidden.Except(locus.Masked.Select(stretch => new RowStretch(stretch.Row, stretch.Columns)))
        : [];
}
