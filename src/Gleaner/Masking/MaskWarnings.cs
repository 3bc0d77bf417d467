using Gleaner.Alignments;

namespace Gleaner.Masking;

/// <summary>Names the rows and the alignments that lose much, since those point to a bad sample or locus.</summary>
internal static class MaskWarnings
{
    public const double MuchOfRow = 0.25;
    public const double MuchOfAlignment = 0.15;
    public const string CheckLocus = "check whether the locus mixes several genes or is badly aligned";

    public static void Give(Alignment alignment, IReadOnlyList<MaskedStretch> stretches, WorkContext work)
    {
        if (stretches.Count == 0 || work.OnWarning is null)
        {
            return;
        }

        var lost = new long[alignment.RowCount];
        foreach (MaskedStretch stretch in stretches)
        {
            lost[stretch.Row] += ResidueCount.Of(alignment, stretch.Row, stretch.Columns);
        }

        long[] held = ResidueCount.OfRows(alignment);
        string[] rows = [.. Enumerable.Range(0, alignment.RowCount)
            .Where(row => lost[row] > 0 && lost[row] >= MuchOfRow * held[row])
            .OrderByDescending(row => (double)lost[row] / held[row])
            .Select(row => $"'{alignment.Names[row]}' ({100 * lost[row] / held[row]}%)")];
        string place = LocusMessage.Opening(alignment.Source);
        if (rows.Length > 0)
        {
            work.Warn($"{place}a quarter or more was masked of {Prose.Few(rows, 5)}; look for a paralogue, a "
                + "contaminant or an unrelated sequence, and keep a correct one with `Protect`");
        }

        if (lost.Sum() >= MuchOfAlignment * held.Sum())
        {
            work.Warn($"{place}{100 * lost.Sum() / held.Sum()}% of all residues were masked; {CheckLocus}");
        }
    }
}
