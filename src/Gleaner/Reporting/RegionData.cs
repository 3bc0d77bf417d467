using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Coding;

namespace Gleaner.Reporting;

/// <summary>A region as the page shows it.</summary>
internal static class RegionData
{
    private const int RowsOfSplit = 24;

    public static PageRegion Of(LocusResult locus, RegionResult region, int[] shownRows, WorkContext work)
    {
        TreatmentRow treatment = region.Treatment.Row();
        (int start, int end) = region.Columns;
        return new PageRegion(region.Name, start, end, treatment.Word, treatment.Colour, work.Word(region.Reason))
        {
            Written = locus.Columns.CountIn(region.Columns),
            Characters = region.CharacterCount,
            Distinct = region.DistinctStrings,
            Missing = region.MissingRows,
            Evidence = [.. region.Evidence
                .OrderBy(entry => entry.Key, StringComparer.Ordinal)
                .Select(entry => new PageFigure(entry.Key, PageFigure.Finite(Rounded(entry.Value, entry.Value))))],
            Ordination = region.Coding?.Ordination is { Axes.Count: > 0 } axes ? Plot(axes) : null,
            Split = region.Split is { } split ? Sample(locus, region.Columns, split, shownRows) : null,
        };
    }

    /// <summary>With the congruence of the distances that PICS-Ord coded.</summary>
    public static PageRegion WithCongruence(this PageRegion page, CongruenceResult congruence) =>
        congruence.Points.Count > 0 ? page with { Congruence = Plot(congruence) } : page;

    /// <summary>Takes evenly spaced rows among those shown that have residues there and are not masked there.</summary>
    private static PageSplit Sample(LocusResult locus, ColumnRange region, ColumnSplit split, int[] shownRows)
    {
        // The map's split also gives their columns to the stretches that are set apart.
        split = locus.Columns.Splits.FirstOrDefault(final => final.Columns == split.Columns, split);
        HashSet<int> masked = [.. from stretch in locus.Columns.Hidden
                                  where stretch.Columns.Start < region.End && region.Start < stretch.Columns.End
                                  select stretch.Row];
        int[] rows = EvenSample.Of(
            Array.FindAll(shownRows, row => !masked.Contains(row) && ResidueCount.Of(locus.Alignment, row, region) > 0),
            RowsOfSplit);
        var groups = new byte[split.Groups.Count * rows.Length];
        for (int site = 0; site < split.Groups.Count; site++)
        {
            Gather(split.Groups[site], rows, groups.AsSpan(site * rows.Length, rows.Length));
        }

        return new PageSplit(split.Columns.Start, split.SiteWidth, rows, groups);
    }

    /// <summary>Where a group's number is too large for a byte, the groups of the sample are numbered anew.</summary>
    private static void Gather(ushort[] groups, int[] rows, Span<byte> sample)
    {
        int bits = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            bits |= groups[rows[i]];
            sample[i] = (byte)groups[rows[i]];
        }

        if (bits > byte.MaxValue)
        {
            Ranks(groups, rows).CopyTo(sample);
        }
    }

    private static byte[] Ranks(ushort[] groups, int[] rows)
    {
        int[] used = [.. rows.Select(row => (int)groups[row]).Append(0).Distinct().Order()];
        return Array.ConvertAll(rows, row => (byte)Array.IndexOf(used, groups[row]));
    }

    private static PageOrdination Plot(Ordination ordination)
    {
        double[] x = Rounded(ordination.Axes[0].Scores.ToArray());
        double[] y = ordination.Axes.Count > 1 ? Rounded(ordination.Axes[1].Scores.ToArray()) : new double[x.Length];
        int[] numbers = [.. ordination.Axes.Take(2).Select(axis => axis.Number)];
        return new PageOrdination(x, y, numbers, ordination.PointOfRow, ordination.Landmarks);
    }

    private static PageCongruence Plot(CongruenceResult congruence) => new(
        Rounded([.. congruence.Points.Select(pair => pair.Unambiguous)]),
        Rounded([.. congruence.Points.Select(pair => pair.Region)]),
        PageFigure.Finite(congruence.Pearson),
        PageFigure.Finite(congruence.Spearman));

    private static double[] Rounded(double[] values)
    {
        double span = values.Max() - values.Min();
        return Array.ConvertAll(values, value => Rounded(value, span));
    }

    /// <summary>Keeps the digits that show at some scale, which makes the page much smaller.</summary>
    private static double Rounded(double value, double scale) => Math.Round(
        value, double.IsNormal(scale) ? Math.Clamp(3 - (int)Math.Round(Math.Log10(Math.Abs(scale))), 0, 15) : 3);
}
