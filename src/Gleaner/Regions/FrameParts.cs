using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;

namespace Gleaner.Regions;

internal static class FrameParts
{
    /// <summary>The whole codons of a frame that lie within some columns, which may be none.</summary>
    public static ColumnRange WholeCodonsIn(this ReadingFrame frame, ColumnRange columns)
    {
        int origin = frame.Columns.Start;
        int first = (Math.Max(columns.Start, origin) - origin + 2) / 3;
        int last = (Math.Min(columns.End, frame.Columns.End) - origin) / 3;
        return new ColumnRange(origin + (3 * first), origin + (3 * Math.Max(first, last)));
    }
}
