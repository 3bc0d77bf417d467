using System.Runtime.InteropServices;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Masking;

namespace Gleaner.Reporting;

/// <summary>A line of <c>masked.tsv</c> in numbers.</summary>
/// <param name="Taxon">Its row's place among the taxa.</param>
/// <param name="Start">Its first column.</param>
/// <param name="End">The column after its last.</param>
/// <param name="Residues">The residues in it, also where it is set apart.</param>
/// <param name="Tenths">Ten times its score.</param>
/// <param name="Reason">A <see cref="MaskReason"/>, or where it is set apart the negative of its group.</param>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct PageStretch(int Taxon, int Start, int End, int Residues, int Tenths, int Reason);

/// <summary>
/// The stretches that are masked or set apart. The page holds them all, however many, since it writes their table anew.
/// </summary>
internal static class StretchData
{
    public static string[] Reasons { get; } = [.. Enum.GetValues<MaskReason>().Select(MaskingText.Word)];

    /// <summary>In the order of the table, each as the six numbers of a <see cref="PageStretch"/>.</summary>
    public static int[] Of(LocusResult locus, Dictionary<string, int> placeOfTaxon)
    {
        PageStretch[] stretches = [.. StretchLists.InOrder(locus.Masked.Concat(locus.Apart)).Select(stretch =>
            new PageStretch(
                placeOfTaxon[locus.Alignment.Names[stretch.Row]],
                stretch.Columns.Start,
                stretch.Columns.End,
                (int)locus.ResiduesIn(stretch),
                (int)Math.Round(10 * stretch.Score, MidpointRounding.AwayFromZero),
                stretch.IsApart ? -stretch.Group : (int)stretch.Reason))];
        return MemoryMarshal.Cast<PageStretch, int>(stretches).ToArray();
    }

    public static ReadOnlySpan<PageStretch> In(PageLocus locus) =>
        MemoryMarshal.Cast<int, PageStretch>(locus.Stretches);

    /// <summary>Whatever is hidden and was not found foreign is a stop codon.</summary>
    public static IEnumerable<RowStretch> Stops(LocusResult locus) => locus.Columns.Hidden.Count > locus.Masked.Count
        ? locus.Columns.Hidden.Except(locus.Masked.Select(stretch => new RowStretch(stretch.Row, stretch.Columns)))
        : [];
}
