using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Trimming;

namespace Gleaner.Reporting;

/// <summary>Gathers what the alignment viewer draws: tracks of a byte to a column, then the rows.</summary>
internal static class ViewerData
{
    /// <summary>Each column's fate and, where trimming scored it, its entropy, smoothed entropy and gaps.</summary>
    public const int TrackCount = 4;

    private const byte Removed = 0;
    private const byte Kept = 1;
    private const byte Recoded = 2;
    private const byte Split = 3;

    /// <summary>Without scores, the page works out curves of its own.</summary>
    public static PageView Of(LocusResult locus, int[] rows, ColumnScores? scores)
    {
        IEnumerable<ColumnRange> recoded =
            from region in locus.Regions
            where region.Treatment.Row() is { Columns: ColumnFate.Go, Coder: not null }
            select region.Columns;
        return Of(locus.Alignment, rows, Fates(locus.Columns, recoded), scores);
    }

    public static PageView Of(Alignment alignment, int rowCount, ColumnMask kept, ColumnScores scores) =>
        Of(alignment, EvenSample.Below(alignment.RowCount, rowCount), Fates(ColumnMap.Of(kept), []), scores);

    /// <summary>An alignment of which the viewer has so many rows.</summary>
    public static PageLocus Outline(string name, Alignment alignment, int kept, int rowCount) => new(
        name, alignment.Type, alignment.RowCount, alignment.ColumnCount, kept, ShareOf(rowCount, alignment.RowCount));

    public static PageShare ShareOf(int shownRows, int rows) =>
        shownRows == 0 ? PageShare.None : shownRows < rows ? PageShare.Part : PageShare.Whole;

    private static PageView Of(Alignment alignment, int[] rows, byte[] fates, ColumnScores? scores)
    {
        ReadOnlyMemory<byte>[] curves = scores is null
            ? []
            : [Levels(scores.Entropy), Levels(scores.SmoothedEntropy), Levels(scores.GapShare)];
        ReadOnlyMemory<byte>[] lines = [fates, .. curves, .. rows.Select(row => alignment.Rows[row])];
        PageSegment[] segments = [.. alignment.Segments.Select(part => new PageSegment(part.Columns.End, part.Type))];
        return new PageView(alignment.Names, rows, segments, scores is not null, lines);
    }

    private static byte[] Fates(ColumnMap columns, IEnumerable<ColumnRange> recoded)
    {
        var fates = new byte[columns.Kept.Length];
        foreach (ColumnRange range in recoded)
        {
            fates.AsSpan(range.Start, range.Length).Fill(Recoded);
        }

        foreach (int column in columns.InputColumns())
        {
            fates[column] = fates[column] is Removed or Recoded ? Kept : Split;
        }

        return fates;
    }

    private static byte[] Levels(IReadOnlyList<double> scores) =>
        [.. scores.Select(score => (byte)Math.Round(Math.Clamp(score, 0, 1) * byte.MaxValue))];
}
