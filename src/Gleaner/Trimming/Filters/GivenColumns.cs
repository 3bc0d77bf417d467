using Gleaner.Alignments;

namespace Gleaner.Trimming;

/// <summary>The columns that the user or the file names, which go or stay whatever their type.</summary>
internal static class GivenColumns
{
    public static ColumnMask Narrow(ColumnMask candidates, Alignment alignment, TrimOptions options, WorkContext work)
    {
        candidates = options.KeepColumns is { } kept ? candidates.And(kept.In(alignment)) : candidates;
        candidates = options.DropColumns is { } dropped ? candidates.And(dropped.In(alignment).Invert()) : candidates;
        if (!options.DropInserts)
        {
            return candidates;
        }

        IReadOnlyList<ColumnRange> inserts = alignment.InsertColumns();
        if (inserts.Count == 0)
        {
            work.Warn($"{LocusMessage.Opening(alignment.Source)}the alignment marks no insert columns; "
                + "only A2M, A3M and the RF line of Stockholm can");
        }

        return candidates.And(ColumnMask.FromRanges(alignment.ColumnCount, inserts).Invert());
    }
}
